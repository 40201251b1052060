#pragma once

#include "core/base/on_first_use.h"
#include "core/measure/layout.h"
#include "core/theory/theory.h"

namespace frontlab {

/// The reflective theory on the grids of a run, computed on first use. Safe to share between threads.
class TheoryAverages {
public:
    TheoryAverages(std::shared_ptr<const Theory> theory, std::vector<Snapshot> snapshots);

    const Theory& theory() const { return *theory_; }
    /// The exact bin averages, at about 5 µs a bin.
    const std::vector<Densities>& exactOn(std::size_t snapshot, Region region) const;
    /// The exact means of what the control variate subtracts.
    const std::vector<Densities>& controlOn(std::size_t snapshot, Region region) const;
    /// In the control variate, the probability that each particle around the interface has a left spin, from
    /// left to right. Half of them are on each side.
    const std::vector<double>& leftShares(std::size_t snapshot) const;

private:
    struct Derived {
        std::array<OnFirstUse<std::vector<Densities>>, 2> exact; ///< By region.
        std::array<OnFirstUse<std::vector<Densities>>, 2> control;
        OnFirstUse<std::vector<double>> leftShares;
    };

    std::shared_ptr<const Theory> theory_;
    std::vector<Snapshot> snapshots_;
    std::vector<Derived> derived_; ///< By snapshot.
};

} // namespace frontlab
