#include "core/platform/platform.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>
// After windows.h.
#include <psapi.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cwchar>
#include <iostream>
#include <limits>
#include <memory>
#include <system_error>
#include <vector>

/// The C library's splitting of the command line, which no header of MinGW declares.
extern "C" int __wgetmainargs(int* argc, wchar_t*** argv, wchar_t*** environment, int wildcards, int* mode);

/// GCC 12.2 makes a path from a string with mbrtowc, which knows no UTF-8 here, so the linker puts this in
/// its place. A letter of four bytes comes out as its two surrogates, for two bytes each.
extern "C" std::size_t __wrap_mbrtowc(wchar_t* letter, const char* bytes, std::size_t size,
                                      std::mbstate_t* /*state*/) {
    const auto lead = static_cast<unsigned char>(bytes[0]);
    const std::size_t needed = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : 3;
    if (size < needed)
        return static_cast<std::size_t>(-1);
    const auto tail = [&](std::size_t place) { return bytes[place] & 0x3f; };
    int unit = lead;
    if (lead >= 0xf0)
        unit = 0xd7c0 + ((lead & 7) << 8 | tail(1) << 2 | tail(2) >> 4);
    else if (lead >= 0xe0)
        unit = (lead & 0xf) << 12 | tail(1) << 6 | tail(2);
    else if (lead >= 0xc0)
        unit = (lead & 0x1f) << 6 | tail(1);
    else if (lead >= 0x80)
        unit = 0xdc00 | (lead & 0xf) << 6 | tail(1);
    if (letter != nullptr)
        *letter = static_cast<wchar_t>(unit);
    return lead == 0 ? 0 : lead >= 0xf0 ? 2 : needed;
}

namespace frontlab::platform {
namespace {

std::atomic<bool> signalled = false;

/// With the words of the other systems, except where Windows says more.
[[noreturn]] void failWith(DWORD error) {
    const std::error_code own(static_cast<int>(error), std::system_category());
    if (error == ERROR_NO_DATA || error == ERROR_BROKEN_PIPE || error == ERROR_PIPE_NOT_CONNECTED)
        throw std::system_error(std::make_error_code(std::errc::broken_pipe));
    const std::error_condition common = own.default_error_condition();
    const bool ownSaysMore = error == ERROR_SHARING_VIOLATION || error == ERROR_INVALID_NAME;
    throw std::system_error(ownSaysMore ? own : std::error_code(common.value(), common.category()));
}

using Handle = std::unique_ptr<void, decltype([](HANDLE handle) { CloseHandle(handle); })>;

/// Null if it fails. Others may still do anything to the file, as they may on other systems.
Handle tryToOpen(const Path& path, DWORD access, DWORD creation = OPEN_EXISTING,
                 SECURITY_ATTRIBUTES* security = nullptr) {
    constexpr DWORD shareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    HANDLE handle = CreateFileW(path.c_str(), access, shareAll, security, creation, 0, nullptr);
    return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle);
}

Handle opened(Handle handle) {
    if (!handle)
        failWith(GetLastError());
    return handle;
}

bool isConsole(HANDLE handle) {
    DWORD mode = 0;
    return GetConsoleMode(handle, &mode) != 0;
}

/// A console is given UTF-16, which it shows whatever its code page.
bool writeAll(HANDLE handle, std::string_view bytes) {
    DWORD written = 0;
    if (isConsole(handle)) {
        std::wstring text(bytes.size(), L'\0');
        const int size = static_cast<int>(bytes.size());
        const int length = MultiByteToWideChar(CP_UTF8, 0, bytes.data(), size, text.data(), size);
        return WriteConsoleW(handle, text.data(), length, &written, nullptr) != 0;
    }
    for (; !bytes.empty(); bytes.remove_prefix(written))
        if (!WriteFile(handle, bytes.data(), std::min<std::size_t>(bytes.size(), 1 << 24), &written, nullptr))
            return false;
    return true;
}

/// Writes each text at once, so that no letter is cut in two.
class StandardStream : public std::streambuf {
public:
    explicit StandardStream(DWORD which) : which_(which) {}

private:
    std::streamsize xsputn(const char* text, std::streamsize size) override {
        return writeAll(GetStdHandle(which_), {text, static_cast<std::size_t>(size)}) ? size : 0;
    }
    int_type overflow(int_type letter) override {
        const char text = traits_type::to_char_type(letter);
        return letter == traits_type::eof() || xsputn(&text, 1) == 1 ? 0 : traits_type::eof();
    }

    DWORD which_;
};

BOOL WINAPI noteStop(DWORD event) {
    signalled = true;
    // When its console closes, the program ends as soon as this returns, and it has yet to save.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        Sleep(INFINITE);
    return TRUE;
}

} // namespace

void readFile(const Path& path, const std::function<void(std::string_view)>& take) {
    if (std::error_code ignored; std::filesystem::is_directory(path, ignored))
        throw std::system_error(std::make_error_code(std::errc::is_a_directory));
    const Handle file = opened(tryToOpen(path, GENERIC_READ));
    std::array<char, 1 << 16> buffer{};
    for (DWORD count = 0; ReadFile(file.get(), buffer.data(), buffer.size(), &count, nullptr);) {
        if (count == 0)
            return;
        take({buffer.data(), count});
    }
    if (const DWORD error = GetLastError(); error != ERROR_BROKEN_PIPE)
        failWith(error);
}

void checkWritePermission(const Path& path) {
    // Opening a pipe would use up its reader.
    if (!isStream(path) && !tryToOpen(path, GENERIC_WRITE))
        if (const DWORD error = GetLastError(); error != ERROR_FILE_NOT_FOUND)
            failWith(error);
}

bool folderLetsReplace(const Path& /*path*/) {
    return true;
}

Path behindLinks(Path path) {
    const DWORD attributes = GetFileAttributesW(path.c_str());
    if (attributes == INVALID_FILE_ATTRIBUTES || (attributes & FILE_ATTRIBUTE_REPARSE_POINT) == 0)
        return path;
    std::wstring name(1 << 15, L'\0');
    const Handle file = tryToOpen(path, 0);
    name.resize(file ? GetFinalPathNameByHandleW(file.get(), name.data(), name.size(), 0) : 0);
    return name.empty() ? path : Path(name);
}

void writeNewFile(const Path& path, std::string_view bytes, const Path& model) {
    std::vector<char> permissions(1 << 16);
    DWORD size = 0;
    const bool known = GetFileSecurityW(model.c_str(), DACL_SECURITY_INFORMATION, permissions.data(),
                                        permissions.size(), &size) != 0;
    SECURITY_ATTRIBUTES security{sizeof security, known ? permissions.data() : nullptr, FALSE};
    const Handle file = opened(tryToOpen(path, GENERIC_WRITE, CREATE_NEW, &security));
    if (!writeAll(file.get(), bytes) || !FlushFileBuffers(file.get()))
        failWith(GetLastError());
}

void renameOver(const Path& source, const Path& target) {
    // A file that is open cannot be replaced, and readers and virus scanners soon let go.
    constexpr DWORD how = MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH;
    for (int tries = 1; !MoveFileExW(source.c_str(), target.c_str(), how); ++tries) {
        if (const DWORD error = GetLastError();
            error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION)
            failWith(error);
        if (const DWORD attributes = GetFileAttributesW(target.c_str());
            attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_READONLY) != 0)
            failWith(ERROR_ACCESS_DENIED);
        if (tries == 100) {
            checkWritePermission(target);
            failWith(ERROR_SHARING_VIOLATION);
        }
        Sleep(20);
    }
}

bool isStream(const Path& path) {
    // In full, NUL is \\.\NUL, as a pipe is \\.\pipe\NAME.
    std::array<wchar_t, MAX_PATH> name{};
    GetFullPathNameW(path.c_str(), name.size(), name.data(), nullptr);
    return std::wstring_view(name.data()).starts_with(LR"(\\.\)");
}

bool isStandardOutput(const Path& path) {
    BY_HANDLE_FILE_INFORMATION named{};
    BY_HANDLE_FILE_INFORMATION output{};
    return !isStream(path) && GetFileInformationByHandle(tryToOpen(path, 0).get(), &named) &&
           GetFileInformationByHandle(GetStdHandle(STD_OUTPUT_HANDLE), &output) &&
           named.dwVolumeSerialNumber == output.dwVolumeSerialNumber &&
           named.nFileIndexHigh == output.nFileIndexHigh && named.nFileIndexLow == output.nFileIndexLow;
}

void writeToStream(const Path& path, std::string_view bytes) {
    const Handle stream = opened(tryToOpen(path, GENERIC_WRITE));
    if (!writeAll(stream.get(), bytes))
        failWith(GetLastError());
}

void writeStandardOutput(std::string_view bytes) {
    if (!writeAll(GetStdHandle(STD_OUTPUT_HANDLE), bytes))
        failWith(GetLastError());
}

/// Here a pipe exists only while its reader does.
void stopWaitingForReaders() {}

CoreSet coresOfProcess() {
    DWORD_PTR own = 0;
    DWORD_PTR all = 0;
    if (GetProcessAffinityMask(GetCurrentProcess(), &own, &all) && own != 0)
        return own;
    // The process spans several groups of 64 cores.
    return CoreSet().set() >> (CoreSet().size() - GetActiveProcessorCount(ALL_PROCESSOR_GROUPS));
}

void useCoresOfProcess() {}

CoreSet coresOfLauncher() {
    return coresOfProcess();
}

double physicalMemory() {
    MEMORYSTATUSEX status{};
    status.dwLength = sizeof status;
    GlobalMemoryStatusEx(&status);
    return static_cast<double>(status.ullTotalPhys);
}

double addressSpaceLeft() {
    return std::numeric_limits<double>::infinity();
}

int threadNiceness() {
    return -GetThreadPriority(GetCurrentThread());
}

void setThreadNiceness(int niceness) {
    SetThreadPriority(GetCurrentThread(),
                      niceness > 0 ? THREAD_PRIORITY_BELOW_NORMAL : THREAD_PRIORITY_NORMAL);
}

void* loadedFunction(const char* name) {
    std::array<HMODULE, 1024> modules{};
    DWORD size = 0;
    K32EnumProcessModules(GetCurrentProcess(), modules.data(), sizeof modules, &size);
    for (HMODULE module : modules)
        if (const FARPROC function = module != nullptr ? GetProcAddress(module, name) : nullptr)
            return reinterpret_cast<void*>(function);
    return nullptr;
}

std::recursive_mutex& mutexOf(Shared what) {
    static std::array<std::recursive_mutex, 2> mutexes;
    return mutexes.at(static_cast<std::size_t>(what));
}

void startProgram(int& argc, char**& argv) {
    // The window has no console of its own, but --help and --export should speak in the one that started it.
    if (!errorsAreRead())
        AttachConsole(ATTACH_PARENT_PROCESS);
    // These outlive the program, since the streams are flushed last of all.
    std::cout.rdbuf(new StandardStream(STD_OUTPUT_HANDLE));
    std::cerr.rdbuf(new StandardStream(STD_ERROR_HANDLE));

    // Windows' shells leave *.h5 for the program to expand.
    wchar_t** wide = nullptr;
    wchar_t** environment = nullptr;
    int mode = 0;
    __wgetmainargs(&argc, &wide, &environment, 1, &mode);
    argv = new char* [argc + 1] {};
    for (int place = 0; place < argc; ++place) {
        const int size = WideCharToMultiByte(CP_UTF8, 0, wide[place], -1, nullptr, 0, nullptr, nullptr);
        argv[place] = new char[size];
        WideCharToMultiByte(CP_UTF8, 0, wide[place], -1, argv[place], size, nullptr, nullptr);
    }
}

bool errorsAreRead() {
    return GetFileType(GetStdHandle(STD_ERROR_HANDLE)) != FILE_TYPE_UNKNOWN;
}

bool errorsGoToTerminal() {
    HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
    DWORD mode = 0;
    return GetConsoleMode(errors, &mode) && SetConsoleMode(errors, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

void endOnBrokenPipe() {
    std::_Exit(1);
}

void catchStopSignals() {
    SetConsoleCtrlHandler(noteStop, TRUE);
}

bool stopSignalled() {
    return signalled;
}

void releaseStopSignals() {
    SetConsoleCtrlHandler(noteStop, FALSE);
}

} // namespace frontlab::platform
