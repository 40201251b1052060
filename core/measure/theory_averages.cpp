#include "core/measure/theory_averages.h"

#include "core/theory/crossing_number.h"

namespace frontlab {

TheoryAverages::TheoryAverages(std::shared_ptr<const Theory> theory, std::vector<Snapshot> snapshots)
    : theory_(std::move(theory)), snapshots_(std::move(snapshots)), derived_(snapshots_.size()) {}

const std::vector<Densities>& TheoryAverages::exactOn(std::size_t snapshot, Region region) const {
    const Snapshot& when = snapshots_[snapshot];
    return derived_[snapshot].exact[static_cast<std::size_t>(region)].get(
        [&] { return theory_->averagesOn(when.grid(region), when.t, 0); });
}

const std::vector<Densities>& TheoryAverages::controlOn(std::size_t snapshot, Region region) const {
    const Snapshot& when = snapshots_[snapshot];
    if (when.smearing == 0)
        return exactOn(snapshot, region);
    return derived_[snapshot].control[static_cast<std::size_t>(region)].get(
        [&] { return theory_->averagesOn(when.grid(region), when.t, when.smearing); });
}

const std::vector<double>& TheoryAverages::leftShares(std::size_t snapshot) const {
    return derived_[snapshot].leftShares.get([&] { return leftSpinShares(snapshots_[snapshot].smearing); });
}

} // namespace frontlab
