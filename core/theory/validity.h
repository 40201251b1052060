#pragma once

#include "core/scenario/scenario.h"

namespace frontlab {

/// Up to this occupation, a real chain is close to the gas.
inline constexpr double diluteOccupation = 0.5;

/// One line for a gas that is too full to be trusted, with what exclusion does to its front where that is
/// known.
std::optional<std::string> occupationWarning(const Scenario& scenario);

} // namespace frontlab
