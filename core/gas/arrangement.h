#pragma once

#include "core/gas/lines.h"
#include "core/gas/uniform_sort.h"

#include <span>

namespace frontlab {

/// Where the lines are at one time, and which of them carry the particles around the interface.
class Arrangement {
public:
    /// Finds `reach` particles on each side of the interface, or all that a side has, by bisection and
    /// without sorting the rest.
    void arrange(const Lines& lines, double t, std::size_t reach);

    std::span<const double> positions() const { return positions_; }
    /// The lines of the particles that were found, from left to right, and how many of them are on the left.
    std::span<const std::uint64_t> nearInterface() const { return near_; }
    std::size_t nearOnTheLeft() const { return nearOnTheLeft_; }
    /// Those of the particles k = −15.5, …, 15.5, which the reach must have included.
    std::span<const std::uint64_t> aroundInterface() const {
        return nearInterface().subspan(nearOnTheLeft_ - interfaceReach, 2 * interfaceReach);
    }
    /// Whether the particle now on this line is one of those that started on the left.
    bool leftOfInterface(std::size_t line) const { return positions_[line] <= lastLeftPosition_; }

    /// The lines in an interval, in no useful order. Valid until the next call.
    std::span<const std::uint64_t> linesIn(Interval interval);

private:
    std::vector<double> positions_;
    std::vector<std::uint64_t> chosen_;
    std::vector<std::uint64_t> near_;
    UniformSort sort_;
    std::size_t nearOnTheLeft_ = 0;
    double lastLeftPosition_ = 0;
};

} // namespace frontlab
