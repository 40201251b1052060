#include "core/measure/histogram.h"

namespace frontlab {

std::span<double> BinTotals::count(std::span<const double> centres, const double* rows, std::size_t width,
                                   const Grid& grid, BinRange bins) {
    slots_ = roomIn(room_, centres.size());
    const std::span totals = roomIn(totals_, (kernels::spareSlots + bins.size()) * width);
    kernels::slotsOf(centres, grid, bins, width, slots_.data());
    kernels::addRows(slots_, rows, width, totals.data());
    return totals.last(bins.size() * width);
}

void Histogram::add(const LineObservables& lines, const Grid& grid, BinRange bins, Accumulator& sums,
                    std::size_t row, double* speciesTotals) {
    if (lines.centres().empty())
        return;
    const std::size_t width = lines.width();
    const std::span totals = totals_.count(lines.centres(), lines.rows(), width, grid, bins);
    if (speciesTotals != nullptr)
        withSpeciesCount(width - firstSpeciesObservable, [&](auto species) {
            for (std::size_t bin = 0; bin < bins.size(); ++bin)
                for (std::size_t s = 0; s < species; ++s)
                    speciesTotals[(bins.first + bin) * species + s] +=
                        totals[bin * (firstSpeciesObservable + species) + firstSpeciesObservable + s];
        });

    const auto fold = [&](std::size_t bin, std::size_t count) {
        const std::size_t cell = row * sums.columns + (bins.first + bin) * width;
        kernels::fold(totals.subspan(bin * width, count * width), &sums.sum[cell], &sums.square[cell]);
    };
    if (bins.size() < 4 * lines.centres().size())
        fold(0, bins.size());
    else // A bin with two lines is empty the second time, and adds nothing.
        totals_.forEachLine(width, [&](std::size_t bin) { fold(bin, 1); });
}

} // namespace frontlab
