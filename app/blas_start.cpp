// As it is loaded, OpenBLAS maps 128 MB for each core of the machine, and under `ulimit -v` it retries for
// ever. We never use its threads, but it reads their number before main(). So under such a limit, the program
// starts itself again with OMP_NUM_THREADS=1, before any library has been initialised.
#ifdef __linux__

#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <string_view>

namespace {

bool addressSpaceIsLimited() {
    rlimit all{};
    rlimit data{};
    return getrlimit(RLIMIT_AS, &all) == 0 && getrlimit(RLIMIT_DATA, &data) == 0 &&
           (all.rlim_cur != RLIM_INFINITY || data.rlim_cur != RLIM_INFINITY);
}

void restartWithOneBlasThread(int /*count*/, char** arguments, char** environment) {
    constexpr std::string_view setting = "OMP_NUM_THREADS=1";
    if (!addressSpaceIsLimited() || (*environment != nullptr && *environment == setting))
        return;
    // Of two settings of a name, the first counts. The last place stays null.
    std::array<const char*, 4096> changed{setting.begin()};
    for (std::size_t place = 1; *environment != nullptr; ++place) {
        if (place + 1 == changed.size())
            return;
        changed[place] = *environment++;
    }
    // Started as /proc/self/exe, the process would be called "exe".
    std::array<char, 4096> program{};
    if (readlink("/proc/self/exe", program.data(), program.size() - 1) > 0)
        execve(program.data(), arguments, const_cast<char**>(changed.data()));
}

[[gnu::used, gnu::section(".preinit_array")]] const auto beforeTheLibraries = &restartWithOneBlasThread;

} // namespace

#endif
