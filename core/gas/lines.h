#pragma once

#include "core/gas/random.h"
#include "core/particles/dispersion.h"

#include <algorithm>
#include <span>
#include <vector>

namespace frontlab {

/// The particles on each side of the interface that count as observed, wherever they are.
inline constexpr std::size_t interfaceReach = 16;

/// Lines that follow each other in their order at t = 0.
struct LineRange {
    std::size_t first = 0;
    std::size_t end = 0;

    std::size_t size() const { return end - first; }
    LineRange joined(LineRange other) const {
        return {std::min(first, other.first), std::max(end, other.end)};
    }
    std::span<const double> of(std::span<const double> byLine) const { return byLine.subspan(first, size()); }
};

/// One configuration's world lines as they start, in their order at t = 0.
struct Lines {
    RandomStream random;
    std::vector<double> x;
    std::vector<double> p;
    std::vector<double> v;
    std::vector<double> energy;
    /// Only where the initial spins are given or go with the momenta; otherwise empty.
    std::vector<std::uint8_t> species;
    std::size_t leftCount = 0; ///< The lines that start left of x = 0.
    /// The lines that start left of each wall of the initial state.
    std::vector<std::size_t> countsAtWalls;
    /// No line, drawn or not, has a velocity outside this.
    Interval velocityLimits;
    /// The stretch of t = 0 on which all lines are here.
    Interval drawn{-infinity, infinity};

    std::size_t size() const { return x.size(); }
    /// For straight lines.
    double positionAt(std::size_t line, double t) const { return x[line] + v[line] * t; }
    /// The number of the gas in which a line starts.
    std::size_t gasOf(std::size_t line) const {
        if (countsAtWalls.size() == 1)
            return line < countsAtWalls.front() ? 0 : 1;
        return std::ranges::upper_bound(countsAtWalls, line) - countsAtWalls.begin();
    }
    /// Counts outwards from x = 0, so a line keeps its identity however many others are drawn.
    std::uint32_t identity(std::size_t line) const { return static_cast<std::uint32_t>(line - leftCount); }
    /// Where the gas is that of the infinite system: nothing left out can have had an effect there.
    Interval exactAt(double t) const {
        return {drawn.low + velocityLimits.high * t, drawn.high + velocityLimits.low * t};
    }

    /// All lines that start in a stretch, and perhaps a few more on each side.
    LineRange startingIn(Interval stretch) const;

    // Lines are made outwards from x = 0: first the left side, and then the right one.
    void clear();
    void endLeftSide();
    /// Fills in `v` and `energy` from `p`.
    void setKinematics(Dispersion dispersion);
};

/// The rapidity of a line, from its momentum and energy.
inline double rapidityOf(const Lines& lines, std::size_t line, Dispersion dispersion) {
    const double p = lines.p[line];
    return dispersion.relativistic ? std::copysign(std::log(std::abs(p) + lines.energy[line]), p) : p;
}

} // namespace frontlab
