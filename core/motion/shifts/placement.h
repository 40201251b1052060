#pragma once

#include "core/gas/lines.h"
#include "core/motion/shifts/phase_shift.h"

#include <optional>
#include <span>
#include <stop_token>

namespace frontlab {

/// Turns Poisson points y into lines that shift each other, outwards from the junction. The next line is the
/// one with the least y_i + Σ a_ij over the lines j that are already placed, and it sits a_ii/2 further out.
///
/// The sum is kept on a grid of rapidities, and a point is looked at again only once it might have come
/// first. So N lines cost N log N. Safe to share between threads.
class Placement {
public:
    /// How far the lines of one side must reach from x = 0.
    struct Reach {
        double fromJunction;
        double pastInterface; ///< From the last of the `interfaceReach` particles.
    };

    /// All lines have their rapidities in `support`.
    Placement(PhaseShift phase, std::shared_ptr<const Band> band, Interval support);

    /// Appends the lines of the side that lies in the direction −1 or 1, and returns how far they reach.
    /// Returns nothing if points beyond those that were drawn could be among them, or if it was stopped.
    std::optional<double> placeSide(const Lines& points, int direction, Reach reach, Lines& lines,
                                    const std::stop_token& stop) const;

private:
    /// The first of the six nodes around a rapidity.
    std::size_t cellOf(double rapidity) const;
    /// The first node at which the sum must be kept, and the end of them.
    std::pair<std::size_t, std::size_t> nodesThatMatterTo(std::span<const double> rapidities) const;
    /// Σ φ(θ − θ_j), between the nodes at which it is known.
    double interpolated(const std::vector<double>& sums, double rapidity) const;

    PhaseShift phase_;
    std::shared_ptr<const Band> band_;
    std::vector<double> nodes_;
    double nodesPerRapidity_;
    double longestDelay_; ///< The most by which one more line can bring a point closer.
};

} // namespace frontlab
