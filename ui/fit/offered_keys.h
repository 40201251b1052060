#pragma once

#include "core/scenario/scenario.h"

namespace frontlab::ui {

/// The keys that the window offers to a fit: the numbers that this scenario is about, each in the form in
/// which it is given, and those that place and scale each profile.
std::vector<std::string> keysOfferedToFit(const Scenario& scenario);

} // namespace frontlab::ui
