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

std::string readBytes(const Path& path, std::uintmax_t limit) {
    const auto refuse = [&](const std::string& why) {
        return BadInput("Cannot read " + path.string() + ": " + why);
    };
    const auto tooLarge =
        "it is larger than the limit of " + std::to_string(limit >> 20) + " MB. Check the file name.";
    std::error_code unknown;
    if (const auto size = fs::file_size(path, unknown); !unknown && size > limit)
        throw refuse(tooLarge);
    std::string bytes;
    try {
        platform::readFile(path, [&](std::string_view piece) {
            if (bytes.append(piece).size() > limit)
                throw refuse(tooLarge);
        });
    } catch (const std::system_error& failure) {
        throw refuse(failure.code().message() + ". Check the file's name and permissions.");
    }
    return bytes;
}

void checkWritable(const Path& path) {
    const auto refuse = [&](const std::string& why) {
        return BadInput("Cannot write " + path.string() + ": " + why +
                        ". Choose a file in a folder that you can write to.");
    };
    if (std::error_code ignored; !path.has_filename() || fs::is_directory(path, ignored))
        throw refuse("that is not the name of a file");
    try {
        platform::checkWritePermission(path);
        if (!isStream(path))
            platform::writeNewFile(DraftFile(platform::behindLinks(path)).path(), "\n", {});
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
        throw std::runtime_error(
            "Cannot write " + path.string() + ": " + causeOf(failure) + "." +
            (!stream && fs::exists(path, ignored) ? " The earlier file is unchanged." : ""));
    }
}

void writeStandardOutput(std::string_view bytes) {
    try {
        platform::writeStandardOutput(bytes);
    } catch (const std::system_error& failure) {
        if (failure.code() == std::errc::broken_pipe)
            platform::endOnBrokenPipe();
        throw std::runtime_error("Cannot write to standard output: " + causeOf(failure) + ".");
    }
}

} // namespace frontlab
