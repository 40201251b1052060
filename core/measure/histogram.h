#pragma once

#include "core/measure/bin_kernels.h"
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

/// One configuration's totals in some bins of a grid, on their way into the sums.
class BinTotals {
public:
    /// Adds up a row of `width` values for each line. Those outside the bins are left out. All totals must be
    /// zero again before the next call, as `kernels::fold` leaves them.
    std::span<double> count(std::span<const double> centres, const double* rows, std::size_t width,
                            const Grid& grid, BinRange bins);
    /// Calls `visit(number)` for the bin of each line, counted from the first of the range.
    template <class Visit>
    void forEachLine(std::size_t width, Visit visit) const {
        for (const std::size_t slot : slots_)
            if (slot >= kernels::spareSlots * width)
                visit(slot / width - kernels::spareSlots);
    }

private:
    std::vector<std::int32_t> room_;
    std::span<std::int32_t> slots_;
    AlignedDoubles totals_;
};

/// Adds the observables of one configuration on a grid to a row of sums.
class Histogram {
public:
    /// `speciesTotals`, if there is one, also gets each bin's count of each species.
    void add(const LineObservables& lines, const Grid& grid, BinRange bins, Accumulator& sums,
             std::size_t row, double* speciesTotals);

private:
    BinTotals totals_;
};

} // namespace frontlab
