#pragma once

#include "core/platform/platform.h"

#include <filesystem>
#include <string>
#include <string_view>

namespace frontlab {

using Path = std::filesystem::path;

/// The whole file. Throws BadInput if it cannot be read, or is larger than the limit.
std::string readBytes(const Path& path, std::uintmax_t limit);

/// Throws BadInput, with the cause, unless `replaceFile` can be expected to work. Changes nothing.
void checkWritable(const Path& path);

using platform::isStandardOutput;
using platform::isStream;

/// Writes beside the file and then renames, so that a crash or a full disk leaves the old file whole, and a
/// program that has it open is not disturbed. It follows symbolic links, and keeps the file's owner, group
/// and permissions as far as it may. Throws std::runtime_error with the cause.
void replaceFile(const Path& path, std::string_view bytes);
/// For programs only: if the reader has gone, as under `| head`, the process ends in silence.
void writeStandardOutput(std::string_view bytes);

} // namespace frontlab
