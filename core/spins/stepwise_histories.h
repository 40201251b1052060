#pragma once

#include "core/spins/scatterers.h"

namespace frontlab {

/// The same 64 histories as `HistoriesBy` gives, one crossing at a time, for any species and any rule.
class StepwiseHistories {
public:
    /// The lines must outlive this.
    StepwiseHistories(const Scenario& scenario, const Lines& lines);

    /// Goes back to t = 0, with the random numbers that the lines have now.
    void restart() { initial_.fill(*lines_, spins_); }
    void cross(const Crossing& crossing);

    std::span<const SpeciesLanes> spins() const { return spins_; }
    /// In the history that the plain estimator counts.
    std::size_t speciesOn(std::size_t line) const { return spins_[line].speciesIn(0); }

private:
    const Lines* lines_;
    InitialSpins initial_;
    AnyScatterer scatterer_;
    std::vector<SpeciesLanes> spins_;
};

} // namespace frontlab
