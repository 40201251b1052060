#pragma once

#include "core/gas/random.h"
#include "core/particles/band.h"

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

/// Whether the particles are born in pairs (p, −p), and how the spins of two partners go together.
enum class Pairs : std::uint8_t { None, Independent, Opposite, Singlet };

inline bool haveOppositeSpins(Pairs pairs) {
    return pairs == Pairs::Opposite || pairs == Pairs::Singlet;
}

/// One configuration's world lines as they start, in their order at t = 0.
struct Lines {
    RandomStream random;
    std::shared_ptr<const Band> band;
    std::vector<double> x;
    std::vector<double> p;
    std::vector<double> v;
    std::vector<double> energy;
    /// Only where the initial spins are given or go with the momenta; otherwise empty.
    std::vector<std::uint8_t> species;
    /// With pairs, each line of an even number and the next are partners.
    Pairs pairs = Pairs::None;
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
    /// See `Band::theta`.
    double theta(std::size_t line) const { return band->theta({p[line], energy[line], v[line]}); }
    /// Whether its first spin is the opposite of that of the line before it.
    bool opposesPrevious(std::size_t line) const { return line % 2 == 1 && haveOppositeSpins(pairs); }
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
    void countAtWalls(std::span<const double> walls);
    /// Fills in `v` and `energy` from `p`.
    void setKinematics(const std::shared_ptr<const Band>& own);
};

} // namespace frontlab
