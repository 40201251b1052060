#pragma once

#include "core/measure/estimate.h"

namespace frontlab {

/// How far the two gases' spins have mixed by one time.
struct Mixing {
    double t = 0;
    /// The mean net spin that has crossed the interface, over μ̂_L − μ̂_R. It is 0 if spins always reflect.
    Estimate passed;
    /// d ln(passed)/d ln t since the time `since`: ½ for diffusion, and 1 for ballistic transport.
    Estimate exponent;
    double since = notANumber;
};

enum class MixingOf : std::uint8_t {
    OwnSpins,
    DrawnTwin, ///< Only beside quantum spins: drawn outcomes on the same lines.
};

/// The snapshots must be in rising time. Each exponent reaches back to the last of them at t/2 or before, or
/// failing that to the first.
std::vector<Mixing> mixingOf(const Measurement& measurement, std::span<const std::size_t> snapshots,
                             MixingOf which = MixingOf::OwnSpins);

/// `Mixing::passed` alone, from the sums of the plan or of its run at half the bond.
Estimate passedSpin(const Plan& plan, const Sums& sums, std::size_t snapshot,
                    MixingOf which = MixingOf::OwnSpins);
/// The spin that truncation has made or lost on the two sides of the interface, over |μ̂_L − μ̂_R|.
double driftOfTotalSpin(const Sums& sums, std::size_t snapshot);

} // namespace frontlab
