#pragma once

#include "core/measure/histogram.h"

namespace frontlab {

/// The bins of a histogram that lie beyond the front, where every mean spin is still that of one gas. All of
/// a bin's observables then follow from n, jn, e and je, so only those four are summed, and no spin is read.
class OuterBins {
public:
    explicit OuterBins(const Plan& plan);

    /// Adds one configuration's outer bins, and returns the bins that are left for `Histogram::add`.
    BinRange add(Configuration& gas, const Grid& grid, std::size_t snapshot, double* speciesTotals);
    /// Adds all that has been summed to rows of `histogramCells`, one for each snapshot, and starts anew.
    void moveTo(Accumulator& sums);

private:
    /// For each bin that was once on this side, the sums and the squares of what it carried.
    struct OuterSide {
        std::vector<double> sum;
        std::vector<double> square;
    };

    Interval disturbedIn(const Configuration& gas) const;
    std::span<double> count(Configuration& gas, const Grid& grid);
    void expand(OuterSide& outer, const Populations& spin, double* sum, double* square) const;

    const Plan& plan_;
    std::array<Populations, 2> spins_{}; ///< Of the left and the right side, less the control variate's.
    std::vector<std::array<OuterSide, 2>> outer_; ///< By snapshot.
    std::vector<double> totals_;                  ///< Zero between calls.
};

} // namespace frontlab
