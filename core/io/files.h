#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace frontlab {

using Path = std::filesystem::path;

/// The whole file. Throws BadInput if it cannot be read, or is larger than the limit.
std::string readBytes(const Path& path, std::uintmax_t limit);

/// Throws BadInput, with the cause, unless `replaceFile` can be expected to work. Changes nothing.
void checkWritable(const Path& path);

/// Devices and pipes cannot be replaced, only written to, so they can take no checkpoints.
bool isStream(const Path& path);
bool isStandardOutput(const Path& path);

/// Writes beside the file and then renames, so that a crash or a full disk leaves the old file whole, and a
/// program that has it open is not disturbed. It follows symbolic links, and keeps the file's owner, group
/// and permissions as far as it may. Throws std::runtime_error with the cause.
void replaceFile(const Path& path, std::string_view bytes);
/// Throws std::system_error.
void writeStandardOutput(std::string_view bytes);

/// For a program that has been told to end: from now on, a pipe that nobody reads for two seconds is a
/// failure.
void stopWaitingForReaders();

} // namespace frontlab
