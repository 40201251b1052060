#include "core/measure/theory_averages.h"

#include "core/theory/crossing_number.h"

namespace frontlab {

TheoryAverages::TheoryAverages(Theory theory, std::vector<Snapshot> snapshots)
    : theory_(std::move(theory)), snapshots_(std::move(snapshots)), derived_(snapshots_.size()) {}

const std::vector<Densities>& TheoryAverages::exactOn(std::size_t snapshot, Region region) const {
    const Snapshot& when = snapshots_[snapshot];
    return derived_[snapshot].exact[static_cast<std::size_t>(region)].get(
        [&] { return theory_.averagesOn(when.grid(region), when.t); });
}

const std::vector<Densities>& TheoryAverages::controlOn(std::size_t snapshot, Region region) const {
    const Snapshot& when = snapshots_[snapshot];
    return derived_[snapshot].control[static_cast<std::size_t>(region)].get(
        [&] { return theory_.averagesOn(when.grid(region), when.t, when.smearing); });
}

const std::vector<double>& TheoryAverages::leftShares(std::size_t snapshot) const {
    return derived_[snapshot].leftShares.get([&] {
        const IntegerLaw shift = crossingNumber(snapshots_[snapshot].smearing, snapshots_[snapshot].smearing);
        // The right half, from the far end: P(shift > k), while that is above rounding.
        std::vector<double> tail;
        double beyond = 0;
        for (std::int64_t whole = shift.end(); whole > 0; --whole) {
            beyond += shift.at(whole);
            if (beyond > 1e-13 || whole == 1)
                tail.push_back(beyond);
        }
        std::vector<double> shares(tail.size());
        std::ranges::transform(tail, shares.begin(), [](double share) { return 1 - share; });
        shares.insert(shares.end(), tail.rbegin(), tail.rend());
        return shares;
    });
}

} // namespace frontlab
