#pragma once

#include "core/io/files.h"
#include "core/settings/settings.h"

namespace frontlab {

/// The files of the scenario's tables, and of the user's data.
std::vector<Path> filesReadBy(const Settings& settings);

/// The guard that every output passes, before any work is done. Throws BadInput if it cannot be written, or
/// would replace a file that the settings read or one of the other inputs, under whatever name.
void checkSafeToWrite(const Path& output, const Settings& settings,
                      const std::vector<Path>& otherInputs = {});

} // namespace frontlab
