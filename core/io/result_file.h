#pragma once

#include "core/io/files.h"
#include "core/run/result.h"

namespace frontlab {

inline constexpr int resultFormat = 2;

std::string_view programVersion();

/// Replaces the file in one step.
/// Throws WriteFailure if it cannot, and leaves the earlier file whole.
void saveResult(const Result& result, const Path& path);
/// For a run whose output has failed: saves it under a new name, beside that output, in the current folder or
/// among the temporary files. It gives a sentence that says where.
std::string rescueResult(const Result& result, const Path& failedOutput);
/// Reads the whole file and lets go of it. Throws BadInput if it is missing, damaged, foreign or newer.
Result loadResult(const Path& path);
/// Whether it is an HDF5 file.
bool looksLikeResult(const Path& path);
/// Whether it is an HDF5 file, and not plainly another program's.
bool isResultFile(const Path& path);

/// A result file's bytes without its tables, to send to another process.
std::string packResult(const Result& result);
Result unpackResult(std::string_view bytes, const std::string& source);

} // namespace frontlab
