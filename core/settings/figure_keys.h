#pragma once

#include "core/settings/keys.h"

namespace frontlab {

// The keys of the figure and of the user's data: "figure.height", "figure.PLOT.x_range", "data.NAME.file".
// Their middle word is free, so they are not among `keys()`. None is physics, and none has a default.

/// Whether the name starts with "figure." or "data.". It must be in lower case.
bool isFigureKey(std::string_view name);
/// The key of such a name, which lives as long as the program. Throws BadInput with the likely key.
const Key& figureKeyNamed(std::string_view name);
/// One key of each kind, with PLOT and NAME for the middle word, in the order in which files list them.
const std::vector<Key>& figureKeyPatterns();
/// The figure's keys among these names, in the order in which files list them.
std::vector<const Key*> figureKeysAmong(const std::vector<std::string>& names);

} // namespace frontlab
