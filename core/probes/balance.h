#pragma once

#include "core/probes/interface.h"

/// Equilibration at the front, from the sums of the probes "front" and "interface".
namespace frontlab {

/// At a fixed place, or counted in particles from each configuration's own interface.
enum class Viewpoint : std::uint8_t { Laboratory, Interface };

/// In the bin on x = v*t, or of the two particles k = ±½ together.
Shares frontPopulations(const Measurement& measurement, std::size_t snapshot, Viewpoint frame);

/// The c of detailed balance, p₊p₋ = c·p₀²: 1 under o3 and ½ under o3-published. None unless the spins are
/// +1, 0 and −1, and (+,−) ↔ (0,0) happens.
std::optional<double> balanceFactor(const Scenario& scenario);
/// The populations in detailed balance at a given p₊ − p₋.
Populations balancedPopulations(double polarization, double balanceFactor);
/// Those that the middle of the front tends to, where the polarization is the mean of the two gases'.
std::optional<Populations> balanceAtFront(const Scenario& scenario);

struct BalancePoint {
    double place = 0;  ///< x in the laboratory, k at the interface.
    Estimate opposite; ///< p₊p₋
    Estimate zeros;    ///< c·p₀², with c = 1 for rules that have none.
};

/// The two sides of detailed balance across the front. Empty unless the spins are +1, 0 and −1.
std::vector<BalancePoint> balanceAcrossFront(const Measurement& measurement, std::size_t snapshot,
                                             Viewpoint frame);

} // namespace frontlab
