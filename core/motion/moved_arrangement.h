#pragma once

#include "core/motion/arrangement.h"

#include <ranges>

namespace frontlab {

/// Particles whose centres are not their positions, and need not even rise with their order.
class MovedArrangement : public Arrangement {
public:
    std::span<const double> centres() const override { return centres_; }
    Interval centresOver(Interval points) const override;
    double pointAt(double x) const override;
    std::vector<double> pointsAt(double x) const override;

protected:
    /// Puts the particles of some lines, which follow each other in the order from number `first` on, at
    /// `centreOf(0)`, `centreOf(1)`, …. Their positions are below `end`. `rising` promises that the centres
    /// rise too.
    template <class Order, class Centre>
    void placeInOrder(const Order& lines, std::size_t first, double end, bool rising, Centre centreOf) {
        placed_.assign(lines.begin(), lines.end());
        firstPlaced_ = first;
        endOfPlaced_ = end;
        centres_.resize(positions().size());
        highestUpTo_.resize(placed_.size());
        lowestFrom_.resize(placed_.size());
        double highest = -infinity;
        for (std::size_t i = 0; i < placed_.size(); ++i) {
            const double centre = centreOf(i);
            lowestFrom_[i] = centres_[placed_[i]] = centre;
            highestUpTo_[i] = highest = std::max(highest, centre);
        }
        if (rising)
            return;
        for (double lowest = infinity; double& centre : std::views::reverse(lowestFrom_))
            centre = lowest = std::min(lowest, centre);
    }
    /// Puts all particles at ±∞, on their side of a position.
    void sendAwayFrom(double position);

private:
    Interval pointsUnder(Interval interval) const override;
    std::span<std::uint64_t> findParticles(const Lines& lines, double t, std::size_t begin,
                                           std::size_t end) override;

    std::vector<double> centres_;
    std::vector<std::uint64_t> placed_; ///< The lines of the particles that were placed, in order.
    std::vector<double> highestUpTo_;   ///< The highest centre of each of those and the ones before it.
    std::vector<double> lowestFrom_;    ///< The lowest of it and the ones after it. Both always rise.
    std::size_t firstPlaced_ = 0;       ///< In the order of all particles.
    double endOfPlaced_ = 0;
};

} // namespace frontlab
