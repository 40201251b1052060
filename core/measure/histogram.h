#pragma once

#include "core/measure/configuration.h"
#include "core/measure/plan.h"

namespace frontlab {

/// The cells of a row that holds every observable on a grid, bin by bin, as totals over the bin.
inline std::size_t histogramCells(const Grid& grid, const Species& species) {
    return grid.bins * observablesOf(species).size();
}

/// The bin that holds a position within a grid's span.
class BinFinder {
public:
    explicit BinFinder(const Grid& grid)
        : low_(grid.span.low), binsPerLength_(grid.bins / grid.span.width()),
          lastBin_(static_cast<std::int64_t>(grid.bins - 1)) {}

    std::size_t operator()(double x) const {
        return std::clamp<std::int64_t>(static_cast<std::int64_t>((x - low_) * binsPerLength_), 0, lastBin_);
    }

private:
    double low_;
    double binsPerLength_;
    std::int64_t lastBin_;
};

/// The part of a grid's span that surely holds these bins, whatever the rounding.
inline Interval spanOf(BinRange bins, const Grid& grid) {
    const double margin = grid.binWidth() / 64;
    return {std::max(grid.span.low, grid.edge(bins.first) - margin),
            std::min(grid.span.high, grid.edge(bins.end) + margin)};
}

/// Adds the observables of one configuration on a grid to a row of sums.
class Histogram {
public:
    explicit Histogram(const Species& species) : species_(species) {}

    /// The lines must be in the grid's span. Those outside the bins are left out. `speciesTotals`, if there
    /// is one, also gets each bin's count of each species.
    void add(MeanSpins spins, const Configuration& gas, const Grid& grid, BinRange bins, Accumulator& sums,
             std::size_t row, double* speciesTotals);

private:
    const Species& species_;
    std::vector<double> totals_; ///< Zero between calls.
};

} // namespace frontlab
