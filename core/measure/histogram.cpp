#include "core/measure/histogram.h"

#include "core/base/buffers.h"
#include "core/gas/kernels.h"

namespace frontlab {

void Histogram::add(MeanSpins spins, const Configuration& gas, const Grid& grid, BinRange bins,
                    Accumulator& sums, std::size_t row, double* speciesTotals) {
    const std::size_t width = firstSpeciesObservable + species_.count();
    // Counted from the first of the bins. One more takes the lines outside them, and is never read.
    const auto binOf = [=, centres = gas.now().centres(), binAt = BinFinder(grid)](std::uint64_t line) {
        return std::min(binAt(centres[line]) - bins.first, bins.size());
    };
    const std::span totals = roomIn(totals_, (bins.size() + 1) * width);
    PerSpecies<double> charges{};
    std::ranges::copy(species_.charges(), charges.begin());
    withSpeciesCount(species_.count(), [&](auto species) {
        const std::size_t stride = firstSpeciesObservable + species;
        const double* shares = spins.shares.data();
        for (const std::uint64_t line : spins.lines) {
            PerSpecies<double> own;
            double mean = 0;
            for (std::size_t s = 0; s < species; ++s)
                mean += charges[s] * (own[s] = *shares++);
            const double v = gas.lines().v[line];
            const double energy = gas.lines().energy[line];
            const std::array<double, firstSpeciesObservable> carried{mean, mean * v, 1,
                                                                     v,    energy,   energy * v};
            double* bin = &totals[binOf(line) * stride];
            for (std::size_t q = 0; q < carried.size(); ++q)
                bin[q] += carried[q];
            for (std::size_t s = 0; s < species; ++s)
                bin[firstSpeciesObservable + s] += own[s];
        }
        for (std::size_t bin = 0; speciesTotals != nullptr && bin < bins.size(); ++bin)
            for (std::size_t s = 0; s < species; ++s)
                speciesTotals[(bins.first + bin) * species + s] +=
                    totals[bin * stride + firstSpeciesObservable + s];
    });
    std::ranges::fill(totals.last(width), 0);

    const auto fold = [&](std::size_t bin, std::size_t count) {
        const std::size_t cell = row * sums.columns + (bins.first + bin) * width;
        kernels::fold(totals.subspan(bin * width, count * width), &sums.sum[cell], &sums.square[cell]);
    };
    if (bins.size() < grid.bins || bins.size() < 4 * spins.lines.size())
        fold(0, bins.size());
    else // A bin with two lines is empty the second time, and adds nothing.
        for (const std::uint64_t line : spins.lines)
            fold(binOf(line), 1);
}

} // namespace frontlab
