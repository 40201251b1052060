#include "core/io/files.h"

#include "core/base/bad_input.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <array>
#include <atomic>
#include <climits>
#include <random>
#include <thread>

namespace frontlab {
namespace {

namespace fs = std::filesystem;

std::atomic<bool> waitingForReaders = true;

std::string lastError() {
    return errno == ETIMEDOUT && !waitingForReaders ? "nothing is reading it"
                                                    : std::generic_category().message(errno);
}

/// Counts the steps of one wait for a pipe's reader.
class ReaderTimeout {
public:
    static constexpr std::chrono::milliseconds step{20};

    bool lasts() {
        waited_ += waitingForReaders ? std::chrono::milliseconds(0) : step;
        errno = ETIMEDOUT;
        return waited_ < std::chrono::seconds(2);
    }

private:
    std::chrono::milliseconds waited_{0};
};

bool awaitRoom(int descriptor) {
    pollfd wanted{descriptor, POLLOUT, 0};
    for (ReaderTimeout patience; ::poll(&wanted, 1, ReaderTimeout::step.count()) <= 0;)
        if (!patience.lasts())
            return false;
    return true;
}

bool writeAll(int descriptor, std::string_view bytes) {
    // A pipe that has any room takes this much without blocking.
    struct stat status{};
    const bool regular = ::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    const std::size_t portion = regular ? bytes.size() : PIPE_BUF;
    while (!bytes.empty()) {
        if (!regular && !awaitRoom(descriptor))
            return false;
        const ssize_t written = ::write(descriptor, bytes.data(), std::min(portion, bytes.size()));
        if (written < 0 && errno != EINTR && errno != EAGAIN)
            return false;
        bytes.remove_prefix(std::max<ssize_t>(written, 0));
    }
    return true;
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

private:
    int number_;
};

bool writeToStream(const Path& path, std::string_view bytes) {
    for (ReaderTimeout patience; patience.lasts(); std::this_thread::sleep_for(ReaderTimeout::step)) {
        std::error_code ignored;
        const bool namedPipe = fs::is_fifo(path, ignored);
        const Descriptor stream(path, O_WRONLY | O_APPEND | O_NONBLOCK);
        if (stream.isOpen() || errno != ENXIO || !namedPipe)
            return stream.isOpen() && writeAll(stream.number(), bytes);
    }
    return false;
}

/// Where the path leads, even if no file is there yet.
Path behindLinks(Path path) {
    constexpr int mostLinks = 40;
    std::error_code ignored;
    for (int links = 0; links < mostLinks && fs::is_symlink(path, ignored); ++links)
        path = path.parent_path() / fs::read_symlink(path, ignored);
    return path;
}

/// Only root may keep another's ownership, and others only a group that they are in.
void copyAccess(const Path& original, int draft) {
    struct stat old{};
    if (::stat(original.c_str(), &old) != 0)
        return;
    if (::fchown(draft, old.st_uid, old.st_gid) != 0)
        std::ignore = ::fchown(draft, static_cast<uid_t>(-1), old.st_gid);
    ::fchmod(draft, old.st_mode & 07777);
#ifdef __linux__
    constexpr const char* accessList = "system.posix_acl_access";
    std::array<char, 4096> entries{};
    if (const ssize_t size = ::getxattr(original.c_str(), accessList, entries.data(), entries.size());
        size > 0)
        ::fsetxattr(draft, accessList, entries.data(), size, 0);
#endif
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

bool isStream(const Path& path) {
    std::error_code ignored;
    const std::string name = path.string();
    return fs::is_other(path, ignored) || name.starts_with("/dev/std") || name.starts_with("/dev/fd/") ||
           name.starts_with("/proc/self/fd/");
}

bool isStandardOutput(const Path& path) {
    struct stat named{};
    struct stat output{};
    return ::stat(path.c_str(), &named) == 0 && ::fstat(STDOUT_FILENO, &output) == 0 &&
           named.st_dev == output.st_dev && named.st_ino == output.st_ino;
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
    const bool writable = file.isOpen() && writeAll(file.number(), "\n");
    const std::string cause = lastError();
    fs::remove(draft, error);
    if (!writable)
        throw refuse(cause);
}

void replaceFile(const Path& path, std::string_view bytes) {
    const auto failure = [&] { return "Cannot write " + path.string() + ": " + lastError() + "."; };
    if (isStream(path)) {
        if (!writeToStream(path, bytes))
            throw std::runtime_error(failure());
        return;
    }
    const Path target = behindLinks(path);
    const Path draft = draftBeside(target);
    const Descriptor file(draft, O_WRONLY | O_CREAT | O_EXCL);
    std::error_code ignored;
    if (file.isOpen())
        copyAccess(target, file.number());
    if (file.isOpen() && writeAll(file.number(), bytes) && ::fsync(file.number()) == 0 &&
        ::rename(draft.c_str(), target.c_str()) == 0)
        return;
    const std::string message = failure();
    fs::remove(draft, ignored);
    throw std::runtime_error(message +
                             (fs::exists(target, ignored) ? " The earlier file is unchanged." : ""));
}

void writeStandardOutput(std::string_view bytes) {
    if (!writeAll(STDOUT_FILENO, bytes))
        throw std::system_error(errno, std::generic_category(), "Cannot write to standard output");
}

void stopWaitingForReaders() {
    waitingForReaders = false;
}

} // namespace frontlab
