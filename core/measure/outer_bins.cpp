#include "core/measure/outer_bins.h"

#include "core/base/buffers.h"
#include "core/gas/kernels.h"

namespace frontlab {
namespace {

/// n, jn, e and je, which follow each other among the observables.
constexpr std::size_t spinlessObservables = 4;

void addSpecies(const double* spinlessTotals, BinRange bins, const Populations& spin,
                std::size_t speciesCount, double* speciesTotals) {
    withSpeciesCount(speciesCount, [&](auto species) {
        PerSpecies<double> shares;
        std::copy_n(spin.begin(), std::size_t{species}, shares.begin());
        double* total = speciesTotals + bins.first * species;
        for (std::size_t bin = bins.first; bin < bins.end; ++bin) {
            const double count = spinlessTotals[bin * spinlessObservables];
            for (std::size_t s = 0; s < species; ++s)
                *total++ += shares[s] * count;
        }
    });
}

} // namespace

OuterBins::OuterBins(const Plan& plan) : plan_(plan), outer_(plan.snapshots().size()) {
    if (!plan.layout().controlVariate)
        spins_ = {plan.scenario().initial.left().populations, plan.scenario().initial.right().populations};
}

BinRange OuterBins::add(Configuration& gas, const Grid& grid, std::size_t snapshot, double* speciesTotals) {
    const BinFinder binAt(grid);
    const Interval disturbed = disturbedIn(gas);
    const BinRange inner{binAt(std::clamp(disturbed.low, grid.span.low, grid.span.high)),
                         binAt(std::clamp(disturbed.high, grid.span.low, grid.span.high)) + 1};
    // Narrow outer bins do not pay, and neither do bins that are nearly all empty or too many for the cache.
    if (3 * inner.size() > 2 * grid.bins || grid.bins > std::min<std::size_t>(4 * gas.lines().size(), 4096))
        return {0, grid.bins};

    const std::span totals = count(gas, grid);
    std::ranges::fill(totals.subspan(inner.first * spinlessObservables, inner.size() * spinlessObservables),
                      0);
    const std::array ranges{BinRange{0, inner.first}, BinRange{inner.end, grid.bins}};
    for (std::size_t side = 0; side < ranges.size(); ++side) {
        const auto [first, end] = ranges[side];
        if (speciesTotals != nullptr && !plan_.layout().controlVariate)
            addSpecies(totals.data(), ranges[side], spins_[side], plan_.scenario().species.count(),
                       speciesTotals);
        OuterSide& outer = outer_[snapshot][side];
        outer.sum.resize(grid.bins * spinlessObservables);
        outer.square.resize(grid.bins * spinlessObservables);
        kernels::fold(totals.subspan(first * spinlessObservables, (end - first) * spinlessObservables),
                      outer.sum.data() + first * spinlessObservables,
                      outer.square.data() + first * spinlessObservables);
    }
    return inner;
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

std::span<double> OuterBins::count(Configuration& gas, const Grid& grid) {
    const std::span totals = roomIn(totals_, grid.bins * spinlessObservables);
    const BinFinder binAt(grid);
    const auto centres = gas.now().centres();
    for (const std::uint64_t line : gas.linesIn(grid.span)) {
        const double v = gas.lines().v[line];
        const double energy = gas.lines().energy[line];
        double* bin = &totals[binAt(centres[line]) * spinlessObservables];
        bin[0] += 1;
        bin[1] += v;
        bin[2] += energy;
        bin[3] += energy * v;
    }
    return totals;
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
    for (std::size_t from = 0; from < outer.sum.size();
         from += spinlessObservables, sum += width, square += width) {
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
