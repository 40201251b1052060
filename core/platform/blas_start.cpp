// BLAS brings threads of its own, which we never use, and its libraries set them up before main(). So this
// runs before any library has been initialised. Only programs link this file.
#ifdef __linux__

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <string>
#include <vector>

namespace {

bool addressSpaceIsLimited() {
    rlimit all{};
    rlimit data{};
    return getrlimit(RLIMIT_AS, &all) == 0 && getrlimit(RLIMIT_DATA, &data) == 0 &&
           (all.rlim_cur != RLIM_INFINITY || data.rlim_cur != RLIM_INFINITY);
}

/// Each word ends in a zero. Unlike argv, it has the loader and its flags, if ld.so was asked to run us.
std::string wholeCommandLine() {
    std::string words;
    std::array<char, 4096> buffer{};
    const int file = open("/proc/self/cmdline", O_RDONLY);
    for (ssize_t count = 0; (count = read(file, buffer.data(), buffer.size())) > 0;)
        words.append(buffer.data(), count);
    close(file);
    return words;
}

/// With these variables, OpenMP would bind the first thread to one core, and all our threads with it.
void dropOpenMpBinding(char** environment) {
    static auto unbound = std::to_array("OMP_PROC_BIND=false");
    for (; *environment != nullptr; ++environment)
        for (const char* name : {"OMP_PROC_BIND=", "OMP_PLACES=", "GOMP_CPU_AFFINITY=", "KMP_AFFINITY="})
            if (std::string_view(*environment).starts_with(name))
                *environment = unbound.data();
}

/// OpenBLAS maps 128 MB for each of its threads, and under `ulimit -v` it dies or retries for ever. So under
/// such a limit, the program starts itself again with one.
void restartWithOneBlasThread(char** environment) {
    if (!addressSpaceIsLimited())
        return;
    // Of two settings of a name, the first counts.
    std::vector<const char*> changed{"OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1"};
    for (; *environment != nullptr; ++environment)
        changed.push_back(*environment);
    if (changed.size() > 3 && std::string_view(changed[2]) == changed[0] &&
        std::string_view(changed[3]) == changed[1])
        return;
    changed.push_back(nullptr);

    std::string words = wholeCommandLine();
    std::vector<char*> arguments;
    for (std::size_t start = 0; start < words.size(); start += std::string_view(&words[start]).size() + 1)
        arguments.push_back(&words[start]);
    arguments.push_back(nullptr);
    // Started as /proc/self/exe, the process would be called "exe".
    std::array<char, 4096> program{};
    if (!words.empty() && readlink("/proc/self/exe", program.data(), program.size() - 1) > 0)
        execve(program.data(), arguments.data(), const_cast<char**>(changed.data()));
}

void prepareForBlas(int /*count*/, char** /*arguments*/, char** environment) {
    dropOpenMpBinding(environment);
    restartWithOneBlasThread(environment);
}

[[gnu::used, gnu::section(".preinit_array")]] const auto beforeTheLibraries = &prepareForBlas;

} // namespace

#endif
