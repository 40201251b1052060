#include "core/probes/correlations/transfer_laws.h"

#include <numeric>

namespace frontlab {
namespace {

template <class Charges>
void addLaneByLane(std::array<std::int32_t, laneCount>& totals, Charges charges) {
    for (std::size_t lane = 0; lane < laneCount; ++lane)
        totals[lane] += charges[lane];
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
            addLaneByLane(startedRight_, charges_[line]);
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
        for (std::size_t bin = 0; bin < grid.bins; ++bin) {
            const IntegerLaw law =
                gas.spins().lawOfTransferPast(gas.now(), gas.now().pointAt(grid.centre(bin))).value();
            outcomes_.clear();
            for (std::int64_t value = law.first; value < law.end(); ++value)
                outcomes_.emplace_back(value, law.at(value));
            addLaw(firstPlace + bin);
        }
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
                addLaneByLane(betweenPlaces_[gap], charges_[line]);
        Totals transferred;
        std::ranges::transform(startedRight_, transferred.begin(), std::negate());
        for (std::size_t bin = grid.bins; bin-- > 0;) {
            addLaneByLane(transferred, betweenPlaces_[bin + 1]);
            addHistories(transferred, firstPlace + bin);
        }
    }
}

void TransferLaws::addHistories(const Totals& transferred, std::size_t place) {
    if (sample_ == TransferSample::OneHistory) {
        (*laws_)[place].add(transferred.front(), 1);
        return;
    }
    // The laws of all frames do not fit into the cache, and the places are taken from right to left.
    for (const Counts* all : {laws_, differences_, pairSums_}) {
        const std::vector<double>& next = (*all)[place - std::min<std::size_t>(place, 1)].probabilities;
        for (std::size_t cell = 0; cell < next.size(); cell += 8)
            __builtin_prefetch(&next[cell]);
    }
    if (kernels::tally(transferred, tally_)) {
        addTally(place);
        return;
    }
    Totals sorted = transferred;
    std::ranges::sort(sorted);
    outcomes_.clear();
    for (const std::int32_t value : sorted) {
        if (outcomes_.empty() || outcomes_.back().first != value)
            outcomes_.emplace_back(value, 0);
        outcomes_.back().second += 1.0 / laneCount;
    }
    addLaw(place);
}

void TransferLaws::addTally(std::size_t place) {
    const std::int64_t step = tally_.step;
    const auto size = static_cast<std::int64_t>(tally_.size);
    const auto roomIn = [&](Counts& all, std::int64_t lowest, std::int64_t count) {
        IntegerLaw& law = all[place];
        if (lowest < law.first || lowest + step * (count - 1) >= law.end())
            law.cover(lowest, lowest + step * (count - 1));
        return &law.probabilities[lowest - law.first];
    };
    double* law = roomIn(*laws_, tally_.lowest, size);
    double* differences = roomIn(*differences_, 0, size);
    double* sums = roomIn(*pairSums_, std::int64_t{2} * tally_.lowest, 2 * size - 1);
    constexpr double pair = 1.0 / (laneCount * laneCount);
    law[0] += tally_.counts[0] * (1.0 / laneCount);
    differences[0] += tally_.differences[0] * pair;
    sums[0] += tally_.sums[0] * pair;
    for (std::int64_t i = 1; i < size; ++i) {
        law[i * step] += tally_.counts[i] * (1.0 / laneCount);
        differences[i * step] += tally_.differences[i] * (2 * pair);
        sums[(2 * i - 1) * step] += tally_.sums[2 * i - 1] * pair;
        sums[2 * i * step] += tally_.sums[2 * i] * pair;
    }
}

void TransferLaws::addLaw(std::size_t place) {
    const std::int64_t lowest = outcomes_.front().first;
    const std::int64_t highest = outcomes_.back().first;
    IntegerLaw& law = (*laws_)[place];
    IntegerLaw& differences = (*differences_)[place];
    IntegerLaw& sums = (*pairSums_)[place];
    law.cover(lowest, highest);
    differences.cover(0, highest - lowest);
    sums.cover(2 * lowest, 2 * highest);
    for (std::size_t one = 0; one < outcomes_.size(); ++one) {
        const auto [value, probability] = outcomes_[one];
        law.probabilities[value - law.first] += probability;
        differences.probabilities[0] += probability * probability;
        sums.probabilities[2 * value - sums.first] += probability * probability;
        const std::int64_t offset = value - sums.first;
        for (const auto& [lower, chance] : std::span(outcomes_).first(one)) {
            const double both = 2 * probability * chance;
            differences.probabilities[value - lower] += both;
            sums.probabilities[offset + lower] += both;
        }
    }
}

} // namespace frontlab
