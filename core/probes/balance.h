#pragma once

#include "core/probes/interface.h"
#include "core/theory/detailed_balance.h"

/// Equilibration at the front, from the sums of the probes "front" and "interface".
namespace frontlab {

/// At a fixed place, or counted in particles from each configuration's own interface.
enum class Viewpoint : std::uint8_t { Laboratory, Interface };

/// The details "front_middle" and "front_balance", or "interface_middle" and "interface_balance".
std::vector<Table> balanceTables(Viewpoint frame);

/// In the bin on x = v*t, or of the two particles k = ±½ together.
Shares frontPopulations(const Measurement& measurement, std::size_t snapshot, Viewpoint frame);

struct BalancePoint {
    double place = 0;  ///< x in the laboratory, k at the interface.
    Estimate opposite; ///< p₊p₋
    Estimate zeros;    ///< c·p₀², with c = 1 for rules that have none.
};

/// The two sides of detailed balance across the front. Empty unless the spins are +1, 0 and −1.
std::vector<BalancePoint> balanceAcrossFront(const Measurement& measurement, std::size_t snapshot,
                                             Viewpoint frame);

} // namespace frontlab
