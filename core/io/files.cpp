#include "core/io/files.h"

#include "core/model/bad_input.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <random>

namespace frontlab {
namespace {

namespace fs = std::filesystem;

std::string lastError() {
    return std::generic_category().message(errno);
}

class Descriptor {
public:
    Descriptor(const Path& path, int flags) : number_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() {
        if (isOpen())
            ::close(number_);
    }

    bool isOpen() const { return number_ >= 0; }
    int number() const { return number_; }
    bool write(std::string_view bytes) const {
        while (!bytes.empty()) {
            const ssize_t written = ::write(number_, bytes.data(), bytes.size());
            if (written < 0 && errno != EINTR)
                return false;
            bytes.remove_prefix(std::max<ssize_t>(written, 0));
        }
        return true;
    }

private:
    int number_;
};

/// Devices and pipes cannot be replaced, only written to.
bool isStream(const Path& path) {
    std::error_code ignored;
    return fs::is_other(path, ignored) || path.string().starts_with("/dev/std") ||
           path.string().starts_with("/dev/fd/");
}

Path behindLinks(const Path& path) {
    std::error_code error;
    const Path target = fs::weakly_canonical(path, error);
    return error ? path : target;
}

/// Machines of a cluster share folders but not process numbers, hence the random name.
Path draftBeside(const Path& path) {
    return path.parent_path() / (".frontlab-" + std::to_string(std::random_device()()) + ".part");
}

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
    const Descriptor file(path, O_RDONLY);
    std::string bytes;
    std::array<char, 1 << 16> buffer{};
    for (;;) {
        const ssize_t count = file.isOpen() ? ::read(file.number(), buffer.data(), buffer.size()) : -1;
        if (count == 0)
            return bytes;
        if (count < 0 && errno != EINTR)
            throw refuse(lastError() + ". Check the file's name and permissions.");
        bytes.append(buffer.data(), std::max<ssize_t>(count, 0));
        if (bytes.size() > limit)
            throw refuse(tooLarge);
    }
}

void checkWritable(const Path& path) {
    const auto refuse = [&](const std::string& why) {
        return BadInput("Cannot write " + path.string() + ": " + why +
                        ". Choose a file in a folder that you can write to.");
    };
    std::error_code error;
    if (!path.has_filename() || fs::is_directory(path, error))
        throw refuse("that is not the name of a file");
    if (::access(path.c_str(), W_OK) != 0 && errno != ENOENT)
        throw refuse(lastError());
    if (isStream(path))
        return;
    const Path draft = draftBeside(behindLinks(path));
    const Descriptor file(draft, O_WRONLY | O_CREAT | O_EXCL);
    const bool writable = file.isOpen() && file.write("\n");
    const std::string cause = lastError();
    fs::remove(draft, error);
    if (!writable)
        throw refuse(cause);
}

void replaceFile(const Path& path, std::string_view bytes) {
    const auto failure = [&] { return "Cannot write " + path.string() + ": " + lastError() + "."; };
    if (isStream(path)) {
        if (const Descriptor stream(path, O_WRONLY | O_APPEND); !stream.isOpen() || !stream.write(bytes))
            throw std::runtime_error(failure());
        return;
    }
    const Path target = behindLinks(path);
    const Path draft = draftBeside(target);
    const Descriptor file(draft, O_WRONLY | O_CREAT | O_EXCL);
    std::error_code ignored;
    if (const auto old = fs::status(target, ignored); file.isOpen() && fs::exists(old))
        fs::permissions(draft, old.permissions(), ignored);
    if (file.isOpen() && file.write(bytes) && ::fsync(file.number()) == 0 &&
        ::rename(draft.c_str(), target.c_str()) == 0)
        return;
    const std::string message = failure();
    fs::remove(draft, ignored);
    throw std::runtime_error(message +
                             (fs::exists(target, ignored) ? " The earlier file is unchanged." : ""));
}

} // namespace frontlab
