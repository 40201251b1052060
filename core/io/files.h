#pragma once

#include "core/platform/platform.h"
#include "core/storage/reading.h"

#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>

namespace frontlab {

/// An output that could not be written. Like bad input, it is the user's to mend.
struct WriteFailure : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Throws BadInput, with the cause, unless `replaceFile` can be expected to work. Changes nothing.
void checkWritable(const Path& path);

using platform::isStandardOutput;
using platform::isStream;

/// Writes beside the file and then renames, so that a crash or a full disk leaves the old file whole, and a
/// program that has it open is not disturbed. It follows symbolic links, and keeps the file's owner, group
/// and permissions as far as it may. Throws WriteFailure with the cause.
void replaceFile(const Path& path, std::string_view bytes);
/// For programs only: if the reader has gone, as under `| head`, the process ends in silence.
void writeStandardOutput(std::string_view bytes);

} // namespace frontlab
