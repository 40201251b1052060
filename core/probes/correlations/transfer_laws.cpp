#include "core/probes/correlations/transfer_laws.h"

#include "core/measure/plan.h"

#include <numeric>

namespace frontlab {
namespace {

constexpr std::size_t mostLawPlaces = 100'000;

/// Frames only feed the map and the time bar.
std::size_t placesOfFrame(const Scenario& scenario) {
    return std::min<std::size_t>(scenario.bins, 81);
}

/// How many centres of the grid's bins are at or left of x.
std::size_t centresUpTo(const Grid& grid, double binsPerLength, double x) {
    const double count = (x - grid.span.low) * binsPerLength + 0.5;
    return static_cast<std::size_t>(std::clamp(count, 0.0, static_cast<double>(grid.bins)));
}

} // namespace

TransferSample sampleOfSpins(const Scenario& scenario) {
    if (scenario.quantum())
        return TransferSample::QuantumLaw;
    return scenario.estimator.isPlain() ? TransferSample::OneHistory : TransferSample::Histories;
}

std::size_t LawPlaces::before(const Scenario& scenario, std::size_t snapshot) const {
    const std::size_t times = std::min(snapshot, scenario.times.size());
    return times * (scenario.bins + own) + (snapshot - times) * (placesOfFrame(scenario) + own);
}

Grid LawPlaces::gridAt(const Plan& plan, std::size_t snapshot) {
    const Grid& window = plan.snapshots()[snapshot].window;
    return snapshot < plan.firstFrame() ? window : Grid{window.span, placesOfFrame(plan.scenario())};
}

Needs LawPlaces::needs(const Scenario& scenario, const Layout& layout) const {
    const std::size_t places = before(scenario, layout.snapshots.size());
    Needs all{.sums = {{sums, Pooling::Counts, places}},
              .histories = sample == TransferSample::OneHistory || sample == TransferSample::Histories,
              .secondsPerSample = static_cast<double>(places) * (isALaw(sample) ? 120e-9 : 30e-9)};
    if (isALaw(sample))
        for (const std::string& name : {differences(), pairSums()})
            all.sums.push_back({name, Pooling::Counts, places});
    return all;
}

std::optional<std::string> fewEnoughPlaces(const Scenario& scenario) {
    if (const std::size_t places = scenario.bins * scenario.times.size(); places > mostLawPlaces)
        return "would keep a law at each of " + std::to_string(places) + " places, and the limit is " +
               std::to_string(mostLawPlaces) + ". Lower observe.bins, or give fewer observe.times.";
    return std::nullopt;
}

void TransferLaws::begin(Sums& sums) {
    laws_ = &sums.counts.at(places_.sums);
    if (isALaw(places_.sample)) {
        differences_ = &sums.counts.at(places_.differences());
        pairSums_ = &sums.counts.at(places_.pairSums());
    }
}

void TransferLaws::start(Configuration& gas) {
    moveTo(gas, 0);
    measureFromOrigin(gas.now().centres());
}

void TransferLaws::measureFromOrigin(std::span<const double> centres) {
    byGap_.clear();
    for (std::uint32_t i = 0; i < lines_.size(); ++i)
        if (centres[lines_[i]] >= 0)
            byGap_.push_back(i);
    rightOfOrigin_ = {};
    kernels::addCharges(charges_, byGap_, rightOfOrigin_);
}

void TransferLaws::addFromOrigin(Configuration& gas, const Grid& grid, std::size_t firstPlace) {
    if (places_.sample != TransferSample::QuantumLaw) {
        moveTo(gas, std::min(grid.span.low, 0.0));
        measureFromOrigin(gas.now().centres());
        add(gas, grid, firstPlace);
        return;
    }
    std::vector<double> positions(grid.bins);
    for (std::size_t bin = 0; bin < grid.bins; ++bin)
        positions[bin] = gas.now().pointAt(grid.centre(bin));
    for (const IntegerLaw& law : gas.spins().lawsOfChargeFrom(gas.now(), gas.now().pointAt(0), positions))
        addQuantumLaw(law, firstPlace++);
}

// Lines beyond the exact region have wrong spins, but the right sum on each side.
void TransferLaws::moveTo(Configuration& gas, double leftmost) {
    if (places_.sample == TransferSample::ParticleCount || places_.sample == TransferSample::QuantumLaw)
        return;
    const auto lines = gas.linesIn({leftmost, infinity});
    lines_.assign(lines.begin(), lines.end());
    charges_.resize(lines_.size());
    gas.histories().readCharges(gas.now(), lines_, charges_);
}

void TransferLaws::add(const Configuration& gas, const Grid& grid, std::size_t firstPlace) {
    if (places_.sample == TransferSample::QuantumLaw) {
        for (std::size_t bin = 0; bin < grid.bins; ++bin)
            addQuantumLaw(
                gas.spins().lawOfTransferPast(gas.now(), gas.now().pointAt(grid.centre(bin))).value(),
                firstPlace + bin);
    } else if (places_.sample == TransferSample::ParticleCount) {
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
    std::ranges::transform(rightOfOrigin_, transferred.begin(), std::negate());
    bool tallied = false;
    for (std::size_t bin = grid.bins; bin-- > 0;) {
        const std::size_t place = firstPlace + bin;
        const std::span passed(byGap_.data() + gapStarts_[bin + 1], byGap_.data() + gapStarts_[bin + 2]);
        if (!passed.empty())
            kernels::addCharges(charges_, passed, transferred);
        if (places_.sample == TransferSample::OneHistory) {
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

void TransferLaws::addQuantumLaw(const IntegerLaw& law, std::size_t place) {
    outcomes_.clear();
    for (std::int64_t value = law.first; value < law.end(); ++value)
        outcomes_.emplace_back(value, law.at(value));
    addLaw(place);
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
