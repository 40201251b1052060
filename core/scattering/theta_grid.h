#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <vector>

namespace frontlab {

/// The rapidity differences at which a table has rows, with a look-up that is quick however uneven they are.
class ThetaGrid {
public:
    /// A value there is (1 − fraction) times that of `node`, plus `fraction` times that of the next.
    struct Place {
        std::size_t node;
        double fraction;
    };

    /// At least one, rising, and none negative. A single one gets a neighbour, so that there is always a
    /// next.
    explicit ThetaGrid(std::vector<double> thetas);

    std::size_t size() const { return thetas_.size(); }
    double operator[](std::size_t node) const { return thetas_[node]; }
    const std::vector<double>& thetas() const { return thetas_; }

    /// Beyond the ends, it is the place of the end.
    Place locate(double theta) const {
        theta = std::min(std::max(theta, thetas_.front()), thetas_.back());
        const std::size_t cell = cellOf(theta);
        std::size_t node = firstNodes_[cell];
        node += theta > thetas_[node + 1] ? 1 : 0;
        if (theta > thetas_[node + 1]) [[unlikely]]
            node = search(theta, node, firstNodes_[cell + 1]);
        return {node, (theta - thetas_[node]) / (thetas_[node + 1] - thetas_[node])};
    }

private:
    /// Cells are equal steps of a double's bits, 128 to an octave, over the θ that gases can have.
    static constexpr int cellShift = 45;
    static constexpr double lowestCell = 0x1p-10;
    static constexpr double highestCell = 0x1p22;

    static std::size_t cellOf(double theta) {
        const double inside = std::min(std::max(theta, lowestCell), highestCell);
        return (std::bit_cast<std::uint64_t>(inside) - std::bit_cast<std::uint64_t>(lowestCell)) >> cellShift;
    }
    std::size_t search(double theta, std::size_t first, std::size_t last) const;

    std::vector<double> thetas_;
    /// For each cell, the last node in an earlier cell.
    std::vector<std::uint32_t> firstNodes_;
};

/// Whether interpolating from `low` to `high` is good enough at the given fraction of the way.
using InterpolationTest = std::function<bool(double low, double high, double fraction)>;

/// The same θ and more: each step is halved until it passes the test, but no more than `mostHalvings` times.
std::vector<double> refinedThetas(const std::vector<double>& thetas, int mostHalvings,
                                  const InterpolationTest& goodEnough);

} // namespace frontlab
