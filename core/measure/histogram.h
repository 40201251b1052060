#pragma once

#include "core/measure/configuration.h"
#include "core/measure/plan.h"

namespace frontlab {

/// The cells of a row that holds every observable on a grid, bin by bin, as totals over the bin.
inline std::size_t histogramCells(const Grid& grid, const Species& species) {
    return grid.bins * observablesOf(species).size();
}

/// Adds the observables of one configuration on a grid to a row of sums.
class Histogram {
public:
    explicit Histogram(const Plan& plan) : plan_(plan) {}

    /// The spins less those of the reflective gas on the same lines, if the plan has a control variate.
    /// Valid until the next call.
    MeanSpins lessControl(MeanSpins spins, const Configuration& gas, std::size_t snapshot);
    /// `speciesTotals`, if there is one, also gets each bin's count of each species.
    void add(MeanSpins spins, const Configuration& gas, const Grid& grid, Accumulator& sums, std::size_t row,
             double* speciesTotals = nullptr);

private:
    const Plan& plan_;
    std::vector<double> leftShareOnLine_;
    std::vector<double> differences_;
    std::vector<double> bins_; ///< This configuration's totals; all zero between calls.
};

} // namespace frontlab
