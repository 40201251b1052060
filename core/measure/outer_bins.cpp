#include "core/measure/outer_bins.h"

#include "core/gas/kernels.h"

namespace frontlab {

OuterBins::OuterBins(const Plan& plan) : plan_(plan), outer_(plan.snapshots().size()) {
    if (!plan.layout().controlVariate)
        spins_ = {plan.scenario().initial.left().populations, plan.scenario().initial.right().populations};
}

BinRange OuterBins::add(Configuration& gas, const Grid& grid, std::size_t snapshot, double* speciesTotals) {
    const BinFinder binAt(grid);
    const Interval disturbed = disturbedIn(gas);
    const BinRange rest{binAt(std::clamp(disturbed.low, grid.span.low, grid.span.high)),
                        binAt(std::clamp(disturbed.high, grid.span.low, grid.span.high)) + 1};
    // Narrow outer bins do not pay, and neither do bins that are nearly all empty or too many for the cache.
    if (3 * (rest.end - rest.first) > 2 * grid.bins ||
        grid.bins > std::min<std::size_t>(4 * gas.lines().size(), 4096))
        return {0, grid.bins};

    count(gas, grid);
    std::fill(bins_.data() + rest.first * carried, bins_.data() + rest.end * carried, 0);
    const std::array ranges{BinRange{0, rest.first}, BinRange{rest.end, grid.bins}};
    for (std::size_t side = 0; side < ranges.size(); ++side) {
        const auto [first, end] = ranges[side];
        if (speciesTotals != nullptr && !plan_.layout().controlVariate)
            withSpeciesCount(plan_.scenario().species.count(),
                             [&, range = ranges[side], spin = spins_[side]](auto species) {
                                 for (std::size_t bin = range.first; bin < range.end; ++bin)
                                     for (std::size_t s = 0; s < species; ++s)
                                         speciesTotals[bin * species + s] += spin[s] * bins_[bin * carried];
                             });
        OuterSide& outer = outer_[snapshot][side];
        outer.sum.resize(grid.bins * carried);
        outer.square.resize(grid.bins * carried);
        kernels::fold({bins_.data() + first * carried, (end - first) * carried},
                      outer.sum.data() + first * carried, outer.square.data() + first * carried);
    }
    return rest;
}

Interval OuterBins::disturbedIn(const Configuration& gas) const {
    if (!plan_.layout().controlVariate)
        return gas.disturbed();
    const auto near = gas.now().nearInterface();
    if (near.empty())
        return {-infinity, infinity};
    const auto positions = gas.now().positions();
    return hull(gas.disturbed(), gas.now().centresOver({positions[near.front()], positions[near.back()]}));
}

void OuterBins::count(Configuration& gas, const Grid& grid) {
    bins_.resize(grid.bins * carried);
    const BinFinder binAt(grid);
    const double* centres = gas.now().centres().data();
    const double* velocities = gas.lines().v.data();
    const double* energies = gas.lines().energy.data();
    double* bins = bins_.data();
    for (const std::uint64_t line : gas.linesIn(grid.span)) {
        const double v = velocities[line];
        const double energy = energies[line];
        double* totals = bins + binAt(centres[line]) * carried;
        totals[0] += 1;
        totals[1] += v;
        totals[2] += energy;
        totals[3] += energy * v;
    }
}

void OuterBins::moveTo(Accumulator& sums) {
    for (std::size_t row = 0; row < outer_.size(); ++row)
        for (std::size_t side = 0; side < spins_.size(); ++side)
            expand(outer_[row][side], spins_[side], &sums.sum[row * sums.columns],
                   &sums.square[row * sums.columns]);
}

void OuterBins::expand(OuterSide& outer, const Populations& spin, double* sum, double* square) const {
    const Species& species = plan_.scenario().species;
    const double charge = species.meanCharge(spin);
    const std::size_t width = firstSpeciesObservable + species.count();
    for (std::size_t from = 0; from < outer.sum.size(); from += carried, sum += width, square += width) {
        if (outer.sum[from] == 0)
            continue;
        const auto add = [&](Observable q, double factor, Observable source) {
            const std::size_t cell =
                from + static_cast<std::size_t>(source) - static_cast<std::size_t>(Observable::N);
            sum[static_cast<std::size_t>(q)] += factor * outer.sum[cell];
            square[static_cast<std::size_t>(q)] += factor * factor * outer.square[cell];
        };
        add(Observable::M, charge, Observable::N);
        add(Observable::Jm, charge, Observable::Jn);
        for (const Observable q : {Observable::N, Observable::Jn, Observable::E, Observable::Je})
            add(q, 1, q);
        for (std::size_t s = 0; s < species.count(); ++s)
            add(densityOf(s), spin[s], Observable::N);
    }
    outer.sum.clear();
    outer.square.clear();
}

} // namespace frontlab
