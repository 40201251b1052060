#include "core/measure/histogram.h"

#include "core/gas/kernels.h"

namespace frontlab {

MeanSpins Histogram::lessControl(MeanSpins spins, const Configuration& gas, std::size_t snapshot) {
    if (!plan_.layout().controlVariate)
        return spins;
    differences_.resize(std::max(differences_.size(), spins.shares.size()));
    if (plan_.scenario().initial.isJunction())
        subtractSmearedJunction(spins, gas, snapshot);
    else
        subtractGasesInOrder(spins, gas);
    return {spins.lines, {differences_.data(), spins.shares.size()}};
}

void Histogram::subtractGasesInOrder(MeanSpins spins, const Configuration& gas) {
    const auto gases = plan_.scenario().initial.gases();
    const Lines& lines = gas.lines();
    gasOfParticle_.resize(lines.size());
    for (std::size_t number = 0, first = 0; number < gases.size(); ++number) {
        const std::size_t end = number + 1 < gases.size() ? lines.countsAtWalls[number] : lines.size();
        std::fill(gasOfParticle_.data() + first, gasOfParticle_.data() + end, &gases[number].populations);
        first = end;
    }
    withSpeciesCount(plan_.scenario().species.count(), [&](auto species) {
        for (std::size_t i = 0; i < spins.lines.size(); ++i) {
            const Populations& own = *gasOfParticle_[gas.now().placeOf(spins.lines[i])];
            for (std::size_t s = 0; s < species; ++s)
                differences_[i * species + s] = spins.shares[i * species + s] - own[s];
        }
    });
}

void Histogram::subtractSmearedJunction(MeanSpins spins, const Configuration& gas, std::size_t snapshot) {
    const Arrangement& now = gas.now();
    leftShareOnLine_.resize(gas.lines().size());
    for (const std::uint64_t line : spins.lines)
        leftShareOnLine_[line] = now.leftOfInterface(line) ? 1 : 0;
    const std::vector<double>& shares = plan_.averages().leftShares(snapshot);
    const auto near = now.nearInterface();
    for (std::size_t i = 0; i < near.size(); ++i)
        if (const std::size_t particle = i + shares.size() / 2 - now.nearOnTheLeft();
            particle < shares.size())
            leftShareOnLine_[near[i]] = shares[particle];

    const Populations left = plan_.scenario().initial.left().populations;
    const Populations right = plan_.scenario().initial.right().populations;
    withSpeciesCount(plan_.scenario().species.count(), [&](auto species) {
        for (std::size_t i = 0; i < spins.lines.size(); ++i) {
            const double share = leftShareOnLine_[spins.lines[i]];
            for (std::size_t s = 0; s < species; ++s)
                differences_[i * species + s] =
                    spins.shares[i * species + s] - (share * left[s] + (1 - share) * right[s]);
        }
    });
}

void Histogram::add(MeanSpins spins, const Configuration& gas, const Grid& grid, Accumulator& sums,
                    std::size_t row, double* speciesTotals, std::optional<BinRange> only) {
    const BinRange range = only.value_or(BinRange{0, grid.bins});
    const std::size_t binCount = range.end - range.first;
    const double* positions = gas.now().centres().data();
    // Counted from the start of the range. One more bin takes the lines outside it, and is never read.
    const auto binOf = [=, binAt = BinFinder(grid)](std::uint64_t line) {
        return std::min(binAt(positions[line]) - range.first, binCount);
    };
    const Species& kinds = plan_.scenario().species;
    const std::size_t width = firstSpeciesObservable + kinds.count();
    bins_.resize(std::max(bins_.size(), (grid.bins + 1) * width));
    PerSpecies<double> charges{};
    std::ranges::copy(kinds.charges(), charges.begin());
    withSpeciesCount(kinds.count(), [&](auto species) {
        const std::size_t stride = firstSpeciesObservable + species;
        const double* shares = spins.shares.data();
        const double* velocities = gas.lines().v.data();
        const double* energies = gas.lines().energy.data();
        double* bins = bins_.data();
        for (const std::uint64_t line : spins.lines) {
            PerSpecies<double> own;
            double mean = 0;
            for (std::size_t s = 0; s < species; ++s)
                mean += charges[s] * (own[s] = *shares++);
            const double v = velocities[line];
            const double energy = energies[line];
            const std::array<double, firstSpeciesObservable> carried{mean, mean * v, 1,
                                                                     v,    energy,   energy * v};
            double* totals = bins + binOf(line) * stride;
            for (std::size_t q = 0; q < carried.size(); ++q)
                totals[q] += carried[q];
            for (std::size_t s = 0; s < species; ++s)
                totals[firstSpeciesObservable + s] += own[s];
        }
        for (std::size_t bin = 0; speciesTotals != nullptr && bin < binCount; ++bin)
            for (std::size_t s = 0; s < species; ++s)
                speciesTotals[(range.first + bin) * species + s] +=
                    bins[bin * stride + firstSpeciesObservable + s];
    });
    std::fill_n(&bins_[binCount * width], width, 0);

    const auto fold = [&](std::size_t bin, std::size_t count) {
        const std::size_t cell = row * sums.columns + (range.first + bin) * width;
        kernels::fold({&bins_[bin * width], count * width}, &sums.sum[cell], &sums.square[cell]);
    };
    if (binCount < grid.bins || binCount < 4 * spins.lines.size()) {
        fold(0, binCount);
        return;
    }
    // A bin with two lines is empty the second time, and adds nothing.
    for (const std::uint64_t line : spins.lines)
        fold(binOf(line), 1);
}

} // namespace frontlab
