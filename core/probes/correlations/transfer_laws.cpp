#include "core/probes/correlations/transfer_laws.h"

#include "core/probes/correlations/history_kernels.h"

#include <numeric>

namespace frontlab {
namespace {

void prefetch(const IntegerLaw& law, std::int64_t low, std::int64_t high) {
    constexpr std::int64_t inCacheLine = 8;
    for (std::int64_t value = std::max(low, law.first); value < std::min(high + inCacheLine, law.end());
         value += inCacheLine)
        __builtin_prefetch(&law.probabilities[value - law.first], 1);
}

/// How many centres of the grid's bins are at or left of x.
std::size_t centresUpTo(const Grid& grid, double binsPerLength, double x) {
    const double count = (x - grid.span.low) * binsPerLength + 0.5;
    return static_cast<std::size_t>(std::clamp(count, 0.0, static_cast<double>(grid.bins)));
}

} // namespace

TransferSample transferSampleOf(const Scenario& scenario) {
    if (scenario.quantum())
        return TransferSample::QuantumLaw;
    if (scenario.estimator.isPlain())
        return TransferSample::OneHistory;
    const bool keepsOrder =
        scenario.scattering->outcome() == Outcome::AlwaysReflects && scenario.motion->keepsOrder();
    return keepsOrder && scenario.estimator.hasExactMeans() ? TransferSample::ParticleCount
                                                            : TransferSample::Histories;
}

std::vector<SumShape> TransferLaws::shapes(const Scenario& scenario, std::size_t places) {
    std::vector<SumShape> all{{"vertex", Pooling::Counts, places}};
    if (isALaw(transferSampleOf(scenario)))
        for (const char* name : {"vertex_differences", "vertex_pair_sums"})
            all.push_back({name, Pooling::Counts, places});
    return all;
}

void TransferLaws::begin(Sums& sums) {
    laws_ = &sums.counts.at("vertex");
    if (isALaw(sample_)) {
        differences_ = &sums.counts.at("vertex_differences");
        pairSums_ = &sums.counts.at("vertex_pair_sums");
    }
}

void TransferLaws::start(const Configuration& gas) {
    allLines_.resize(gas.lines().size());
    std::iota(allLines_.begin(), allLines_.end(), 0);
    moveTo(gas);
    startedRight_ = {};
    for (std::size_t line = 0; line < charges_.size(); ++line)
        if (gas.now().centres()[line] >= 0)
            kernels::addCharges(charges_[line], startedRight_);
}

// Lines beyond the exact region have wrong spins, but the right sum on each side.
void TransferLaws::moveTo(const Configuration& gas) {
    if (sample_ == TransferSample::ParticleCount || sample_ == TransferSample::QuantumLaw)
        return;
    charges_.resize(allLines_.size());
    gas.histories().readCharges(gas.now(), allLines_, charges_);
}

void TransferLaws::add(const Configuration& gas, const Grid& grid, std::size_t firstPlace) {
    const auto positions = gas.now().centres();
    const double binsPerLength = 1 / grid.binWidth();
    if (sample_ == TransferSample::QuantumLaw) {
        for (std::size_t bin = 0; bin < grid.bins; ++bin)
            addLaw(gas.spins().lawOfTransferPast(gas.now(), gas.now().pointAt(grid.centre(bin))).value(),
                   firstPlace + bin);
    } else if (sample_ == TransferSample::ParticleCount) {
        linesBetweenPlaces_.assign(grid.bins + 1, 0);
        for (const double x : positions)
            ++linesBetweenPlaces_[centresUpTo(grid, binsPerLength, x)];
        auto passed = static_cast<std::int64_t>(gas.lines().leftCount);
        for (std::size_t bin = 0; bin < grid.bins; ++bin) {
            passed -= linesBetweenPlaces_[bin];
            (*laws_)[firstPlace + bin].add(passed, 1);
        }
    } else {
        betweenPlaces_.assign(grid.bins + 1, {});
        for (std::size_t line = 0; line < positions.size(); ++line)
            if (const std::size_t gap = centresUpTo(grid, binsPerLength, positions[line]); gap > 0)
                kernels::addCharges(charges_[line], betweenPlaces_[gap]);
        Totals transferred;
        std::ranges::transform(startedRight_, transferred.begin(), std::negate());
        for (std::size_t bin = grid.bins; bin-- > 0;) {
            const auto [lowest, highest] = kernels::addTotals(betweenPlaces_[bin + 1], transferred);
            if (sample_ == TransferSample::OneHistory)
                (*laws_)[firstPlace + bin].add(transferred.front(), 1);
            else
                addHistories(transferred, lowest, highest, firstPlace + bin);
        }
    }
}

TransferLaws::Cells TransferLaws::cellsOf(std::size_t place, std::int64_t lowest, std::int64_t highest) {
    const auto covering = [](IntegerLaw& law, std::int64_t low, std::int64_t high) {
        law.cover(low, high);
        return &law.probabilities[low - law.first];
    };
    return {covering((*laws_)[place], lowest, highest), covering((*differences_)[place], 0, highest - lowest),
            covering((*pairSums_)[place], 2 * lowest, 2 * highest)};
}

void TransferLaws::addHistories(const Totals& transferred, std::int32_t lowest, std::int32_t highest,
                                std::size_t place) {
    // The places together outgrow the cache. The next one is to the left, and has much the same law.
    if (place > 0) {
        prefetch((*laws_)[place - 1], lowest, highest);
        prefetch((*differences_)[place - 1], 0, highest - lowest);
        prefetch((*pairSums_)[place - 1], std::int64_t{2} * lowest, std::int64_t{2} * highest);
    }
    const std::size_t values = highest - lowest + 1;
    tally_.assign(values, 0);
    std::uint8_t* const tally = tally_.data();
    for (const std::int32_t value : transferred)
        ++tally[value - lowest];
    shares_.resize(std::max(shares_.size(), values + 2 * kernels::zerosAroundShares));
    const std::span shares(&shares_[kernels::zerosAroundShares], values);
    std::fill_n(shares.data() + values, kernels::zerosAroundShares, 0);
    const Cells cells = cellsOf(place, lowest, highest);
    for (std::size_t i = 0; i < values; ++i)
        cells.law[i] += shares[i] = static_cast<float>(tally[i]) / laneCount;
    kernels::addPairs(shares, cells.differences, cells.pairSums);
}

void TransferLaws::addLaw(const IntegerLaw& law, std::size_t place) {
    const Cells cells = cellsOf(place, law.first, law.end() - 1);
    for (std::size_t one = 0; one < law.probabilities.size(); ++one) {
        const double probability = law.probabilities[one];
        cells.law[one] += probability;
        cells.differences[0] += probability * probability;
        cells.pairSums[2 * one] += probability * probability;
        for (std::size_t lower = 0; lower < one; ++lower) {
            const double both = 2 * probability * law.probabilities[lower];
            cells.differences[one - lower] += both;
            cells.pairSums[one + lower] += both;
        }
    }
}

} // namespace frontlab
