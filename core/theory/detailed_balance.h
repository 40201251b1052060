#pragma once

#include "core/scenario/scenario.h"

namespace frontlab {

/// The c of detailed balance, p₊p₋ = c·p₀²: 1 under o3 and ½ under o3-published. None unless the spins are
/// +1, 0 and −1, and (+,−) ↔ (0,0) happens.
std::optional<double> balanceFactor(const Scenario& scenario);
/// The populations in detailed balance at a given p₊ − p₋.
Populations balancedPopulations(double polarization, double balanceFactor);
/// Those that the middle of the front tends to, where the polarization is the mean of the two gases'.
std::optional<Populations> balanceAtFront(const Scenario& scenario);

} // namespace frontlab
