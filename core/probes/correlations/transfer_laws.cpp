#include "core/probes/correlations/transfer_laws.h"

#include <numeric>

namespace frontlab {
namespace {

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

void TransferLaws::start(Configuration& gas) {
    moveTo(gas, 0);
    byGap_.resize(charges_.size());
    std::iota(byGap_.begin(), byGap_.end(), 0);
    startedRight_ = {};
    kernels::addCharges(charges_, byGap_, startedRight_);
}

// Lines beyond the exact region have wrong spins, but the right sum on each side.
void TransferLaws::moveTo(Configuration& gas, double leftmost) {
    if (sample_ == TransferSample::ParticleCount || sample_ == TransferSample::QuantumLaw)
        return;
    const auto lines = gas.linesIn({leftmost, infinity});
    lines_.assign(lines.begin(), lines.end());
    charges_.resize(lines_.size());
    gas.histories().readCharges(gas.now(), lines_, charges_);
}

void TransferLaws::add(const Configuration& gas, const Grid& grid, std::size_t firstPlace) {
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
        const double binsPerLength = 1 / grid.binWidth();
        particlesInGap_.assign(grid.bins + 1, 0);
        for (const double x : gas.now().centres())
            ++particlesInGap_[centresUpTo(grid, binsPerLength, x)];
        auto passed = static_cast<std::int64_t>(gas.lines().leftCount);
        for (std::size_t bin = 0; bin < grid.bins; ++bin) {
            passed -= particlesInGap_[bin];
            (*laws_)[firstPlace + bin].add(passed, 1);
        }
    } else {
        sortIntoGaps(gas.now().centres(), grid);
        addHistories(grid, firstPlace);
    }
}

void TransferLaws::sortIntoGaps(std::span<const double> centres, const Grid& grid) {
    const double binsPerLength = 1 / grid.binWidth();
    gaps_.resize(lines_.size());
    byGap_.resize(lines_.size());
    gapStarts_.assign(grid.bins + 2, 0);
    for (std::size_t i = 0; i < lines_.size(); ++i) {
        gaps_[i] = static_cast<std::uint32_t>(centresUpTo(grid, binsPerLength, centres[lines_[i]]));
        ++gapStarts_[gaps_[i]];
    }
    std::partial_sum(gapStarts_.begin(), gapStarts_.end(), gapStarts_.begin());
    for (std::uint32_t i = 0; i < lines_.size(); ++i)
        byGap_[--gapStarts_[gaps_[i]]] = i;
}

void TransferLaws::addHistories(const Grid& grid, std::size_t firstPlace) {
    Totals transferred;
    std::ranges::transform(startedRight_, transferred.begin(), std::negate());
    bool tallied = false;
    for (std::size_t bin = grid.bins; bin-- > 0;) {
        const std::size_t place = firstPlace + bin;
        const std::span passed(byGap_.data() + gapStarts_[bin + 1], byGap_.data() + gapStarts_[bin + 2]);
        if (!passed.empty())
            kernels::addCharges(charges_, passed, transferred);
        if (sample_ == TransferSample::OneHistory) {
            (*laws_)[place].add(transferred.front(), 1);
            continue;
        }
        tallied = (tallied && passed.empty()) || kernels::tally(transferred, tally_);
        if (tallied)
            addTally(place);
        else
            addScattered(transferred, place);
    }
}

void TransferLaws::addScattered(Totals transferred, std::size_t place) {
    std::ranges::sort(transferred);
    outcomes_.clear();
    for (const std::int32_t value : transferred) {
        if (outcomes_.empty() || outcomes_.back().first != value)
            outcomes_.emplace_back(value, 0);
        outcomes_.back().second += 1.0 / laneCount;
    }
    addLaw(place);
}

void TransferLaws::addTally(std::size_t place) {
    const std::int64_t step = tally_.step;
    const auto size = static_cast<std::int64_t>(tally_.size);
    const auto cellsIn = [&](Counts& all, std::int64_t lowest, std::int64_t count) {
        IntegerLaw& own = all[place];
        own.cover(lowest, lowest + step * (count - 1));
        return &own.probabilities[lowest - own.first];
    };
    double* const law = cellsIn(*laws_, tally_.lowest, size);
    double* const differences = cellsIn(*differences_, 0, size);
    double* const sums = cellsIn(*pairSums_, std::int64_t{2} * tally_.lowest, 2 * size - 1);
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
