#include "core/io/files.h"

#include "core/base/bad_input.h"

#include <random>
#include <system_error>

namespace frontlab {
namespace {

namespace fs = std::filesystem;

std::string causeOf(const std::system_error& failure) {
    return failure.code() == std::errc::no_such_device_or_address ? "nothing is reading it"
                                                                  : failure.code().message();
}

/// A name beside a file, under which nothing is left behind.
class DraftFile {
public:
    /// Machines of a cluster share folders but not process numbers, hence the random name.
    explicit DraftFile(const Path& target)
        : path_(target.parent_path() / (".frontlab-" + std::to_string(std::random_device()()) + ".part")) {}
    DraftFile(const DraftFile&) = delete;
    DraftFile& operator=(const DraftFile&) = delete;
    ~DraftFile() {
        std::error_code ignored;
        fs::remove(path_, ignored);
    }

    const Path& path() const { return path_; }

private:
    Path path_;
};

} // namespace

void checkWritable(const Path& path) {
    const auto refuse = [&](const std::string& why) {
        return BadInput("Cannot write " + path.string() + ": " + why +
                        ". Choose a file in a folder that you can write to.");
    };
    if (std::error_code ignored; !path.has_filename() || fs::is_directory(path, ignored))
        throw refuse("that is not the name of a file");
    try {
        platform::checkWritePermission(path);
        if (isStream(path))
            return;
        const Path target = platform::behindLinks(path);
        platform::writeNewFile(DraftFile(target).path(), "\n", {});
        if (!platform::folderLetsReplace(target))
            throw refuse("it is another user's, in a folder where only its owner may replace it");
    } catch (const std::system_error& failure) {
        throw refuse(causeOf(failure));
    }
}

void replaceFile(const Path& path, std::string_view bytes) {
    const bool stream = isStream(path);
    try {
        if (stream) {
            platform::writeToStream(path, bytes);
            return;
        }
        const Path target = platform::behindLinks(path);
        const DraftFile draft(target);
        platform::writeNewFile(draft.path(), bytes, target);
        platform::renameOver(draft.path(), target);
    } catch (const std::system_error& failure) {
        std::error_code ignored;
        throw WriteFailure("Cannot write " + path.string() + ": " + causeOf(failure) + "." +
                           (!stream && fs::exists(path, ignored) ? " The earlier file is unchanged." : ""));
    }
}

void writeStandardOutput(std::string_view bytes) {
    try {
        platform::writeStandardOutput(bytes);
    } catch (const std::system_error& failure) {
        if (failure.code() == std::errc::broken_pipe)
            platform::endOnBrokenPipe();
        throw WriteFailure("Cannot write to standard output: " + causeOf(failure) + ".");
    }
}

} // namespace frontlab
