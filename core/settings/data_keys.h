#pragma once

#include "core/settings/keys.h"

namespace frontlab {

inline constexpr Interval anyCoordinate{-1e150, 1e150};
inline constexpr double mostDataRows = 1'000'000;

/// The keys of a user's data set, with NAME for its name.
void addDataKeys(std::vector<Key>& all);

} // namespace frontlab
