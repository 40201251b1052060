#include "core/platform/platform.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <algorithm>
#include <array>
#include <atomic>
#include <climits>
#include <csignal>
#include <fstream>
#include <limits>
#include <memory>
#include <system_error>
#include <thread>
#include <tuple>
#include <vector>

namespace frontlab::platform {
namespace {

std::atomic<bool> waitingForReaders = true;
std::atomic<bool> signalled = false;

[[noreturn]] void failWith(int error) {
    throw std::system_error(error, std::generic_category());
}

class Descriptor {
public:
    /// Takes what open() has returned.
    explicit Descriptor(int number) : number_(number) {
        if (number < 0)
            failWith(errno);
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { ::close(number_); }

    int number() const { return number_; }

private:
    int number_;
};

/// Counts the steps of one wait for a pipe's reader.
class ReaderTimeout {
public:
    static constexpr std::chrono::milliseconds step{20};

    void count() {
        if (waitingForReaders)
            return;
        waited_ += step;
        if (waited_ >= std::chrono::seconds(2))
            failWith(ENXIO);
    }

private:
    std::chrono::milliseconds waited_{0};
};

void awaitRoom(int descriptor) {
    pollfd wanted{descriptor, POLLOUT, 0};
    for (ReaderTimeout timeout; ::poll(&wanted, 1, ReaderTimeout::step.count()) <= 0;)
        timeout.count();
}

void writeAll(int descriptor, std::string_view bytes) {
    struct stat status{};
    const bool regular = ::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    // A pipe that has any room takes PIPE_BUF without blocking, and macOS refuses more than INT_MAX at once.
    const std::size_t portion = regular ? INT_MAX : PIPE_BUF;
    while (!bytes.empty()) {
        if (!regular)
            awaitRoom(descriptor);
        const ssize_t written = ::write(descriptor, bytes.data(), std::min(portion, bytes.size()));
        if (written < 0 && errno != EINTR && errno != EAGAIN)
            failWith(errno);
        bytes.remove_prefix(std::max<ssize_t>(written, 0));
    }
}

/// Only root may keep another's ownership, and others only a group that they are in.
void copyAccess(const Path& model, int file) {
    struct stat old{};
    if (::stat(model.c_str(), &old) != 0)
        return;
    if (::fchown(file, old.st_uid, old.st_gid) != 0)
        std::ignore = ::fchown(file, static_cast<uid_t>(-1), old.st_gid);
    ::fchmod(file, old.st_mode & 07777);
#ifdef __linux__
    constexpr const char* accessList = "system.posix_acl_access";
    std::array<char, 4096> entries{};
    if (const ssize_t size = ::getxattr(model.c_str(), accessList, entries.data(), entries.size()); size > 0)
        ::fsetxattr(file, accessList, entries.data(), size, 0);
#endif
}

CoreSet coresOf([[maybe_unused]] pid_t process) {
    CoreSet cores;
#ifdef __linux__
    if (cpu_set_t allowed; sched_getaffinity(process, sizeof allowed, &allowed) == 0) {
        for (std::size_t core = 0; core < cores.size(); ++core)
            cores[core] = CPU_ISSET(core, &allowed);
        return cores;
    }
#endif
    const std::size_t count = std::clamp<std::size_t>(std::thread::hardware_concurrency(), 1, cores.size());
    return cores.set() >> (cores.size() - count);
}

/// Under OMP_PROC_BIND or OMP_PLACES, libgomp binds the thread that loads it to the first of its places. If
/// that is how these cores came about, it gives those of all the places.
CoreSet withoutOpenMpBinding(const CoreSet& own) {
    auto* const places = reinterpret_cast<int (*)()>(loadedFunction("omp_get_num_places"));
    auto* const sizeOf = reinterpret_cast<int (*)(int)>(loadedFunction("omp_get_place_num_procs"));
    auto* const coresIn = reinterpret_cast<void (*)(int, int*)>(loadedFunction("omp_get_place_proc_ids"));
    // LLVM's library binds a thread only when it is called, so it must not be asked.
    if (!places || !sizeOf || !coresIn || loadedFunction("__kmpc_fork_call"))
        return own;
    CoreSet all;
    for (int place = 0; place < places(); ++place) {
        std::vector<int> cores(sizeOf(place));
        coresIn(place, cores.data());
        for (const int core : cores)
            all |= CoreSet(1) << core;
        if (place == 0 && all != own)
            return own;
    }
    return all | own;
}

double bytesOfPages(double pages) {
    return pages * static_cast<double>(sysconf(_SC_PAGESIZE));
}

std::array<std::recursive_mutex, 2> sharedMutexes;

[[maybe_unused]] const int forkHandlers =
    pthread_atfork([] { std::ranges::for_each(sharedMutexes, &std::recursive_mutex::lock); },
                   [] { std::ranges::for_each(sharedMutexes, &std::recursive_mutex::unlock); },
                   // The child's thread has another number, so it could not unlock them.
                   [] { std::ranges::uninitialized_value_construct(sharedMutexes); });

} // namespace

void readFile(const Path& path, const std::function<void(std::string_view)>& take) {
    const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    std::array<char, 1 << 16> buffer{};
    while (const ssize_t count = ::read(file.number(), buffer.data(), buffer.size())) {
        if (count > 0)
            take({buffer.data(), static_cast<std::size_t>(count)});
        else if (errno != EINTR)
            failWith(errno);
    }
}

void checkWritePermission(const Path& path) {
    if (::access(path.c_str(), W_OK) != 0 && errno != ENOENT)
        failWith(errno);
}

bool folderLetsReplace(const Path& path) {
    struct stat file{};
    struct stat folder{};
    const uid_t user = ::geteuid();
    return ::stat(path.c_str(), &file) != 0 || ::stat((path.parent_path() / ".").c_str(), &folder) != 0 ||
           (folder.st_mode & S_ISVTX) == 0 || user == 0 || user == file.st_uid || user == folder.st_uid;
}

Path behindLinks(Path path) {
    constexpr int mostLinks = 40;
    std::error_code ignored;
    for (int links = 0; links < mostLinks && std::filesystem::is_symlink(path, ignored); ++links)
        path = path.parent_path() / std::filesystem::read_symlink(path, ignored);
    return path;
}

void writeNewFile(const Path& path, std::string_view bytes, const Path& model) {
    const Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    copyAccess(model, file.number());
    writeAll(file.number(), bytes);
    if (::fsync(file.number()) != 0)
        failWith(errno);
}

void renameOver(const Path& source, const Path& target) {
    if (::rename(source.c_str(), target.c_str()) != 0)
        failWith(errno);
}

bool isStream(const Path& path) {
    std::error_code ignored;
    const std::string name = path.string();
    return std::filesystem::is_other(path, ignored) || name.starts_with("/dev/std") ||
           name.starts_with("/dev/fd/") || name.starts_with("/proc/self/fd/");
}

bool isStandardOutput(const Path& path) {
    struct stat named{};
    struct stat output{};
    return ::stat(path.c_str(), &named) == 0 && ::fstat(STDOUT_FILENO, &output) == 0 &&
           named.st_dev == output.st_dev && named.st_ino == output.st_ino;
}

void writeToStream(const Path& path, std::string_view bytes) {
    std::error_code ignored;
    const bool namedPipe = std::filesystem::is_fifo(path, ignored);
    for (ReaderTimeout timeout;; timeout.count()) {
        const int opened = ::open(path.c_str(), O_WRONLY | O_APPEND | O_NONBLOCK | O_CLOEXEC);
        if (opened >= 0 || errno != ENXIO || !namedPipe) {
            writeAll(Descriptor(opened).number(), bytes);
            return;
        }
        std::this_thread::sleep_for(ReaderTimeout::step);
    }
}

void writeStandardOutput(std::string_view bytes) {
    writeAll(STDOUT_FILENO, bytes);
}

void stopWaitingForReaders() {
    waitingForReaders = false;
}

CoreSet coresOfProcess() {
    return withoutOpenMpBinding(coresOf(0));
}

void useCoresOfProcess() {
#ifdef __linux__
    const CoreSet cores = coresOfProcess();
    if (cores == coresOf(0))
        return;
    cpu_set_t allowed;
    CPU_ZERO(&allowed);
    for (std::size_t core = 0; core < cores.size(); ++core)
        if (cores[core])
            CPU_SET(core, &allowed);
    sched_setaffinity(0, sizeof allowed, &allowed);
#endif
}

CoreSet coresOfLauncher() {
    return coresOf(getppid());
}

double physicalMemory() {
    return bytesOfPages(static_cast<double>(sysconf(_SC_PHYS_PAGES)));
}

double addressSpaceLeft() {
    // On Linux, the first and sixth of these are the pages that count against the two limits.
    std::array<double, 6> used{};
    std::ifstream numbers("/proc/self/statm");
    for (double& pages : used)
        numbers >> pages;
    double left = std::numeric_limits<double>::infinity();
    for (const auto& [resource, pages] : {std::pair{RLIMIT_AS, used[0]}, std::pair{RLIMIT_DATA, used[5]}})
        if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            left = std::min(left, static_cast<double>(limit.rlim_cur) - bytesOfPages(pages));
    return left;
}

int threadNiceness() {
    return getpriority(PRIO_PROCESS, 0);
}

void setThreadNiceness([[maybe_unused]] int niceness) {
#ifdef __linux__ // Elsewhere this would hold for all threads.
    // Niceness alone would let the thread take a core from the window whenever it wakes.
    if (const sched_param usual{}; niceness > threadNiceness() && sched_getscheduler(0) == SCHED_OTHER)
        sched_setscheduler(0, SCHED_BATCH, &usual);
    setpriority(PRIO_PROCESS, 0, niceness);
#endif
}

void* loadedFunction(const char* name) {
    return dlsym(RTLD_DEFAULT, name);
}

std::recursive_mutex& mutexOf(Shared what) {
    return sharedMutexes.at(static_cast<std::size_t>(what));
}

void startProgram(int& /*argc*/, char**& /*argv*/) {
    std::signal(SIGXFSZ, SIG_IGN);
    // Ctrl-C also ends a `tee` that reads the messages, and the run has yet to save.
    std::signal(SIGPIPE, SIG_IGN);
}

bool errorsAreRead() {
    struct stat status{};
    return errorsGoToTerminal() || (::fstat(STDERR_FILENO, &status) == 0 && !S_ISCHR(status.st_mode));
}

bool errorsGoToTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

void endOnBrokenPipe() {
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
    std::_Exit(1);
}

void catchStopSignals() {
    for (const int number : {SIGINT, SIGTERM, SIGHUP})
        // What nohup has told us to ignore stays ignored.
        if (std::signal(number, [](int) { signalled = true; }) == SIG_IGN && number == SIGHUP)
            std::signal(number, SIG_IGN);
}

bool stopSignalled() {
    return signalled;
}

void releaseStopSignals() {
    std::signal(SIGINT, SIG_DFL);
    std::signal(SIGTERM, SIG_DFL);
}

} // namespace frontlab::platform
