#pragma once

#include <bitset>
#include <filesystem>
#include <functional>
#include <mutex>
#include <string_view>

/// Every call to the operating system: posix.cpp serves Linux and macOS, and windows.cpp serves Windows.
/// Text is UTF-8, and a failure is a std::system_error.
namespace frontlab::platform {

// Files

using Path = std::filesystem::path;

/// Hands over the bytes piece by piece, up to the end of the file or pipe.
void readFile(const Path& path, const std::function<void(std::string_view)>& take);
/// Throws if something is there that may not be written.
void checkWritePermission(const Path& path);
/// False for another user's file in a sticky folder, such as /tmp.
bool folderLetsReplace(const Path& path);
/// Where the path leads, even if no file is there yet.
Path behindLinks(Path path);
/// Creates the file, with the owner and permissions of `model` as far as it may, and waits until it is on
/// disk.
void writeNewFile(const Path& path, std::string_view bytes, const Path& model);
/// In one step, so that `target` is always either the old file or the new one.
void renameOver(const Path& source, const Path& target);

/// Whether it is a device or a pipe, which cannot be replaced but only written to.
bool isStream(const Path& path);
bool isStandardOutput(const Path& path);
/// These two wait for a pipe's reader. Giving up on it is std::errc::no_such_device_or_address.
void writeToStream(const Path& path, std::string_view bytes);
void writeStandardOutput(std::string_view bytes);
/// For a program that has been told to end: from now on, it waits two seconds at most for a pipe's reader.
void stopWaitingForReaders();

// The machine

using CoreSet = std::bitset<1024>;

/// The cores that this process is bound to, and those of the process that started it.
CoreSet coresOfProcess();
CoreSet coresOfLauncher();
/// For a new thread. It would inherit a binding to one core that OpenMP has made for its own ends.
void useCoresOfProcess();
/// In bytes.
double physicalMemory();
/// The bytes that this process may still map under `ulimit -v` and `ulimit -d`.
double addressSpaceLeft();

/// Of the calling thread. Above 0, it gives way to other threads.
int threadNiceness();
void setThreadNiceness(int niceness);

/// A function of any library that is loaded, or null.
void* loadedFunction(const char* name);

/// What all threads share, in the order in which one thread may lock them.
enum class Shared { Hdf5, Keys };
/// A fork waits for these mutexes, so that the child finds them free and what they guard whole.
std::recursive_mutex& mutexOf(Shared what);

// The process. These change all of it, so they are for a program's own code, and never for a library's.

/// To be called first. The arguments, std::cout and std::cerr are then UTF-8, and a write to a closed pipe or
/// beyond `ulimit -f` fails instead of ending the program.
void startProgram(int& argc, char**& argv);
/// Whether standard error leads to a terminal, a pipe or a file.
bool errorsAreRead();
/// Whether standard error is a terminal that obeys escape codes.
bool errorsGoToTerminal();
/// Ends in silence, as other programs do under `| head`.
[[noreturn]] void endOnBrokenPipe();

/// From this call until `releaseStopSignals`, Ctrl-C, a request to end and a closed terminal only make
/// `stopSignalled` true.
void catchStopSignals();
bool stopSignalled();
void releaseStopSignals();

} // namespace frontlab::platform
