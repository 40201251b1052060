#pragma once

#include "core/settings/settings.h"

namespace frontlab {

// The keys "region.NAME.span" and "region.NAME.KEY", for each KEY of a side. Their middle word is free, so
// they are not among `keys()`. None has a default.

inline constexpr std::size_t mostRegions = 64;

/// The name must be in lower case.
bool isRegionKey(std::string_view name);
/// The key of such a name, which lives as long as the program. Throws BadInput with the likely key.
const Key& regionKeyNamed(std::string_view name);
/// "region.NAME.leaf"
std::string regionKey(const std::string& name, const std::string& leaf);

/// The middle words of the region keys that are set.
std::vector<std::string> regionNames(const Settings& settings);
/// Those keys, in the order in which files list them.
std::vector<const Key*> regionKeysOf(const Settings& settings);
void removeRegion(Settings& settings, const std::string& name);

} // namespace frontlab
