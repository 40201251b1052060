#include "core/probes/correlations/pair_counter.h"

#include "core/base/buffers.h"
#include "core/measure/histogram.h"

#include <numeric>

namespace frontlab {
namespace {

/// Looking up the edge of a bin costs about as much as pairing this many origins.
constexpr std::size_t originsPerBin = 24;

} // namespace

void PairCounter::start(const Pairing& pairing) {
    const auto charges = pairing.initialCharges();
    initial_.resize(charges.size());
    checkpoints_.resize(charges.size() / checkpointStep + 1);
    spinBefore_.assign(charges.size() + 1, 0);
    kernels::PerHistory<std::int32_t> sum{};
    for (std::size_t line = 0; line < charges.size(); ++line) {
        std::ranges::copy(charges[line], initial_[line].begin());
        std::ranges::transform(sum, initial_[line], sum.begin(), std::plus());
        spinBefore_[line + 1] = spinBefore_[line] + pairing.initialSpin(line);
        if ((line + 1) % checkpointStep == 0)
            checkpoints_[(line + 1) / checkpointStep] = sum;
    }
}

std::span<const Correlators<double>> PairCounter::count(const Pairing& pairing, double length,
                                                        const Grid& grid) {
    bins_.assign(grid.bins, {});
    if (pairing.time() == 0) {
        addEqualTimes(pairing, grid);
    } else {
        addOwnLines(pairing, grid);
        if (!sampling_.averagesSpins())
            addAllPairs(pairing, grid);
    }
    const double scale = 1 / (length * grid.binWidth());
    for (auto& [m, n, e] : bins_) {
        m *= scale;
        n *= scale;
        e *= scale;
    }
    return bins_;
}

// All the weight is at x = 0. If that is the edge of a bin, each line counts on the side to which it moves.
void PairCounter::addEqualTimes(const Pairing& pairing, const Grid& grid) {
    std::array<std::optional<std::size_t>, 2> binByDirection;
    for (std::size_t bin = 0; bin < grid.bins; ++bin) {
        if (grid.edge(bin) < 0 && grid.edge(bin + 1) >= 0)
            binByDirection[0] = bin;
        if (grid.edge(bin) <= 0 && grid.edge(bin + 1) > 0)
            binByDirection[1] = bin;
    }
    const Lines& lines = pairing.lines();
    for (const std::uint64_t line : pairing.targets()) {
        const auto bin = binByDirection[lines.v[line] < 0 ? 0 : 1];
        if (!bin)
            continue;
        bins_[*bin].m += pairing.initialSquare(line);
        bins_[*bin].n += 1;
        bins_[*bin].e += lines.energy[line] * lines.energy[line];
    }
}

void PairCounter::addOwnLines(const Pairing& pairing, const Grid& grid) {
    const Lines& lines = pairing.lines();
    const UniformGas& gas = sampling_.gas();
    const BinFinder binOf(grid);
    for (const std::uint64_t line : pairing.targets()) {
        if (const double flown = lines.v[line] * pairing.time(); grid.span.contains(flown)) {
            Correlators<double>& bin = bins_[binOf(flown)];
            bin.m += gas.meanSpin() * pairing.initialSpin(line);
            bin.n += 1;
            bin.e += lines.energy[line] * lines.energy[line];
        }
        if (!sampling_.averagesSpins())
            continue;
        if (const double moved = pairing.positionOf(line) - lines.x[pairing.sourceOf(line)];
            grid.span.contains(moved))
            bins_[binOf(moved)].m += gas.spinVariance();
    }
}

void PairCounter::addAllPairs(const Pairing& pairing, const Grid& grid) {
    const Interval reach{std::max(grid.span.low, sampling_.cone().low * pairing.time()),
                         std::min(grid.span.high, sampling_.cone().high * pairing.time())};
    if (reach.width() <= 0)
        return;
    const BinFinder binOf(grid);
    const std::size_t firstBin = binOf(reach.low);
    const std::size_t endBin = binOf(reach.high) + 1;
    const UniformGas& gas = sampling_.gas();
    double excess = 0;
    WideCharges target;
    for (std::size_t i = 0; i < pairing.targets().size(); ++i) {
        std::ranges::copy(pairing.targetCharges()[i], target.begin());
        excess +=
            std::accumulate(target.begin(), target.end(), 0) * sampling_.step() / laneCount - gas.meanSpin();
        const double x = pairing.positionOf(pairing.targets()[i]);
        const auto origins = pairing.originsIn({x - reach.high, x - reach.low});
        if (origins.second - origins.first > originsPerBin * (endBin - firstBin))
            addBinByBin(pairing, target, x, origins, grid);
        else
            addOriginByOrigin(pairing, target, x, origins, grid);
    }
    // The origins' mean spin adds nothing on average, and much noise.
    for (std::size_t bin = firstBin; bin < endBin; ++bin)
        bins_[bin].m -= excess * gas.density() * gas.meanSpin() *
                        (std::min(reach.high, grid.edge(bin + 1)) - std::max(reach.low, grid.edge(bin)));
}

void PairCounter::addOriginByOrigin(const Pairing& pairing, const WideCharges& target, double x,
                                    std::pair<std::size_t, std::size_t> origins, const Grid& grid) {
    const auto [first, end] = origins;
    kernels::overlaps(target, {initial_.data() + first, end - first}, roomIn(overlaps_, end - first).data());
    const BinFinder binOf(grid);
    const double unit = sampling_.step() * sampling_.step() / laneCount;
    const double mean = sampling_.gas().meanSpin();
    const double* starts = pairing.lines().x.data();
    for (std::size_t origin = first; origin < end; ++origin)
        bins_[binOf(x - starts[origin])].m +=
            unit * overlaps_[origin - first] - mean * (spinBefore_[origin + 1] - spinBefore_[origin]);
}

void PairCounter::addBinByBin(const Pairing& pairing, const WideCharges& target, double x,
                              std::pair<std::size_t, std::size_t> origins, const Grid& grid) {
    const double* starts = pairing.lines().x.data();
    const BinFinder binOf(grid);
    auto [first, end] = origins;
    for (double before = productBefore(target, first); first < end;) {
        const std::size_t bin = binOf(x - starts[first]);
        first = std::partition_point(starts + first, starts + end,
                                     [&](double start) { return binOf(x - start) == bin; }) -
                starts;
        const double after = productBefore(target, first);
        bins_[bin].m += after - before;
        before = after;
    }
}

double PairCounter::productBefore(const WideCharges& target, std::size_t line) const {
    const std::size_t rest = line % checkpointStep;
    std::array<std::int32_t, checkpointStep> overlaps{};
    kernels::overlaps(target, {initial_.data() + line - rest, rest}, overlaps.data());
    const auto& checkpoint = checkpoints_[line / checkpointStep];
    std::int64_t sum = std::accumulate(overlaps.begin(), overlaps.end(), 0);
    for (std::size_t lane = 0; lane < laneCount; ++lane)
        sum += std::int64_t{target[lane]} * checkpoint[lane];
    return static_cast<double>(sum) * sampling_.step() * sampling_.step() / laneCount -
           sampling_.gas().meanSpin() * spinBefore_[line];
}

Correlators<double> eventSizes(const CorrelationSampling& sampling, double length, Interval bin, double t) {
    const Interval cone{sampling.cone().low * t, sampling.cone().high * t};
    if (t == 0 ? !bin.contains(0) : bin.high <= cone.low || bin.low >= cone.high)
        return {};
    const UniformGas& gas = sampling.gas();
    const double pair = 1 / (length * bin.width());
    const double spin = gas.meanSpin() * gas.meanSpin() + sampling.squareOfOneSpin();
    const Interval rays = raysThrough(bin, t);
    const double lines = gas.sumOver(rays, [](double, double) { return 1.0; });
    if (lines == 0)
        return {pair * spin, 0, 0};
    return {pair * spin, pair,
            pair * gas.sumOver(rays, [](double, double energy) { return energy * energy; }) / lines};
}

} // namespace frontlab
