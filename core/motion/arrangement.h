#pragma once

#include "core/gas/lines.h"
#include "core/gas/uniform_sort.h"

#include <span>

namespace frontlab {

/// Where the lines are at one time, and which of them carry the particles around the interface.
class Arrangement {
public:
    /// Finds `reach` particles on each side of the interface, or all that a side has, by narrowing a bracket,
    /// without sorting the rest. Rods are placed where the gas is exact, and their points are in `observed`.
    void arrange(const Lines& lines, double t, std::size_t reach, Interval observed = {-infinity, infinity});

    /// By line. They always rise with the particles' order, and for rods they are those of the points.
    std::span<const double> positions() const { return positions_; }
    /// Where the particle on each line is. Rods that were not placed are at ±∞.
    std::span<const double> centres() const { return rodLength_ == 0 ? positions_ : centres_; }
    /// A stretch of x such that the positions of all particles left of it are left of `points`, and likewise
    /// on the right.
    Interval centresOver(Interval points) const;
    /// The position that parts the particles left of x from the others. Not for rods of negative length.
    double pointAt(double x) const;
    /// Rods of negative length may be out of order. Along the rising positions, these are all the places at
    /// which the particles change from left of x to right of it, and back, in turn.
    std::vector<double> pointsAt(double x) const;
    /// The lines of the particles that were found, from left to right, and how many of them are on the left.
    std::span<const std::uint64_t> nearInterface() const { return near_; }
    std::size_t nearOnTheLeft() const { return nearOnTheLeft_; }
    /// Those of the particles k = −15.5, …, 15.5, which the reach must have included.
    std::span<const std::uint64_t> aroundInterface() const {
        return nearInterface().subspan(nearOnTheLeft_ - interfaceReach, 2 * interfaceReach);
    }
    /// Whether the particle now on this line is one of those that started on the left.
    bool leftOfInterface(std::size_t line) const { return positions_[line] <= lastLeftPosition_; }

    /// The lines whose particles are in an interval, in no useful order. Valid until the next call.
    std::span<const std::uint64_t> linesIn(Interval interval);

private:
    /// The lines of the particles from `begin` to before `end` in the order.
    std::span<std::uint64_t> findParticles(const Lines& lines, double t, std::size_t begin, std::size_t end);
    void placeRods(const Lines& lines, double t, Interval points);

    std::vector<double> positions_;
    std::vector<std::uint64_t> chosen_;
    std::vector<std::uint64_t> near_;
    UniformSort sort_;
    std::size_t nearOnTheLeft_ = 0;
    double lastLeftPosition_ = 0;
    Interval stretch_; ///< Where the last search ended, and the hint for the next.

    double rodLength_ = 0;
    std::vector<double> centres_;
    std::vector<std::uint64_t> placed_; ///< The lines of the rods that were placed, in order.
    std::vector<double> highestUpTo_;   ///< The highest centre of each placed rod and those before it.
    std::vector<double> lowestFrom_;    ///< The lowest of it and those after it. Both always rise.
    std::size_t firstPlaced_ = 0;       ///< In the order of all particles.
    double endOfPlaced_ = 0;
};

} // namespace frontlab
