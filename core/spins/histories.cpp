#include "core/spins/histories.h"

#include "core/base/buffers.h"
#include "core/gas/kernels.h"

namespace frontlab {
namespace {

/// Longer slabs sort more crossings at once; shorter ones sort their lines more often.
constexpr double crossingsPerLine = 6;
/// Keeps a slab of a huge gas short enough to be stopped promptly.
constexpr double mostCrossingsInSlab = 2e6;

} // namespace

template <class Scatterer>
HistoriesBy<Scatterer>::HistoriesBy(const Scenario& scenario)
    : scatterer_(scenario), initial_(scenario), densest_(scenario.initial.densest().density()),
      walls_(scenario.initial.extent()), oneHistory_(scenario.estimator.isPlain()),
      straight_(scenario.motion->hasStraightLines()), leftInert_(inertSpin(0)),
      rightInert_(inertSpin(scenario.initial.walls().size())) {}

template <class Scatterer>
auto HistoriesBy<Scatterer>::inertSpin(std::size_t gas) const -> std::optional<Spin> {
    const auto species = initial_.onlySpecies(gas);
    if (!species || !scatterer_.isInert(*species))
        return std::nullopt;
    return Spin::all(*species);
}

template <class Scatterer>
void HistoriesBy<Scatterer>::start(const Lines& lines) {
    lines_ = &lines;
    initial_.fill(lines, spins_);
    if (oneHistory_)
        std::ranges::transform(spins_, spins_.begin(), &Spin::first);
    words_.resize(lines.size());
    lines.random.fill(Purpose::Crossing, lines.identity(0), words_);
    thetas_.assign(lines.size(), notANumber);
    if (!straight_) {
        carriers_.resize(lines.size());
        certain_.resize(lines.size());
        for (std::size_t line = 0; line < lines.size(); ++line)
            carry(line, line);
        mixed_ = {-infinity, infinity};
        touched_ = {0, lines.size()};
        return;
    }
    positions_.resize(lines.size());
    chosen_.resize(lines.size() + kernels::padding);
    // Wider than they are, or rounding could put the fastest line outside the cone that it spans.
    const Interval present = kernels::extremes(lines.v);
    const double slack = 1e-3 * present.width() + 1e-6 * std::max(-present.low, present.high);
    velocities_ = {present.low - slack, present.high + slack};
    now_ = 0;
    touched_ = {lines.leftCount, lines.leftCount};
    slabDuration_ =
        4 * std::min(crossingsPerLine, mostCrossingsInSlab / lines.size()) / (densest_ * velocities_.width());
    mixed_ = {leftInert_ ? walls_.low : -infinity, rightInert_ ? walls_.high : infinity};
}

template <class Scatterer>
void HistoriesBy<Scatterer>::follow(std::span<const Crossing> crossings) {
    const auto pairOf = [](const Crossing& crossing) { return std::array{crossing.left, crossing.right}; };
    if (oneHistory_)
        scatterAll<true>(crossings, pairOf);
    else
        scatterAll<false>(crossings, pairOf);
}

template <class Scatterer>
bool HistoriesBy<Scatterer>::advance(double until, const std::stop_token& stop) {
    if (!straight_) {
        std::ranges::transform(carriers_, spins_.begin(), &Carrier::spin);
        return true;
    }
    if (lines_->size() < 2 || (walls_.width() == 0 && leftInert_ && leftInert_ == rightInert_))
        return true;
    while (now_ < until) {
        if (stop.stop_requested())
            return false;
        // Equal slabs up to the goal, rather than a sliver at the end.
        const double slabs = std::round((until - now_) / slabDuration_);
        crossSlab(slabs > 1 ? now_ + (until - now_) / slabs : until);
    }
    return true;
}

template <class Scatterer>
void HistoriesBy<Scatterer>::crossSlab(double until) {
    const double duration = until - now_;
    const Interval reachable{mixed_.low + velocities_.low * duration,
                             mixed_.high + velocities_.high * duration};
    chooseLines(until, reachable);
    const auto lineBits = static_cast<int>(std::bit_width(count_));
    const kernels::Slab slab{start_.data(), end_.data(),     velocity_.data(), count_,
                             duration,      velocities_.low, lineBits,         offsetBits(duration)};
    const std::size_t crossings = kernels::listCrossings(slab, keys_);
    const std::span keys(keys_.data(), crossings);
    sort_.byValue(keys);
    const auto pairOf = [shift = slab.offsetBits, lineMask = (std::uint64_t{1} << lineBits) - 1,
                         offsetMask = (std::uint64_t{1} << slab.offsetBits) - 1](std::uint64_t key) {
        const auto left = static_cast<std::uint32_t>(key >> shift & lineMask);
        return std::array{left, static_cast<std::uint32_t>(left + (key & offsetMask))};
    };
    if (oneHistory_)
        scatterAll<true, std::uint64_t>(keys, pairOf);
    else
        scatterAll<false, std::uint64_t>(keys, pairOf);
    for (std::size_t i = 0; i < count_; ++i)
        spins_[chosen_[i]] = carriers_[i].spin;
    findMixedRegion(reachable);
    now_ = until;

    // Scanning a line costs about a fortieth of a crossing.
    const double wanted = std::min(mostCrossingsInSlab, std::max(crossingsPerLine * count_, scanned_ / 40.0));
    slabDuration_ = std::min(2 * slabDuration_, duration * (wanted + 1) / (crossings + 1.0));
    if (crossings < wanted)
        slabDuration_ = std::max(slabDuration_, duration);
}

template <class Scatterer>
void HistoriesBy<Scatterer>::chooseLines(double until, Interval reachable) {
    const Lines& lines = *lines_;
    const LineRange candidates = lines.startingIn(
        {reachable.low - velocities_.high * until, reachable.high - velocities_.low * until});
    scanned_ = candidates.size();
    touched_ = touched_.joined(candidates);
    count_ = kernels::linesThrough(lines.x.data(), lines.v.data(), candidates.first, candidates.end,
                                   {now_, lines.exactAt(now_)}, {until, reachable}, chosen_.data());
    const std::span chosen(chosen_.data(), count_);
    for (const std::uint64_t line : chosen)
        positions_[line] = lines.positionAt(line, now_);
    sort_.byPosition(chosen, positions_);
    for (auto* column : {&start_, &end_, &velocity_})
        std::fill_n(roomIn(*column, count_ + kernels::padding).data() + count_, kernels::padding, infinity);
    carriers_.resize(std::max(carriers_.size(), count_));
    certain_.resize(carriers_.size());
    for (std::size_t i = 0; i < count_; ++i) {
        const std::uint64_t line = chosen[i];
        start_[i] = positions_[line];
        end_[i] = lines.positionAt(line, until);
        velocity_[i] = lines.v[line];
        carry(i, line);
    }
}

template <class Scatterer>
inline void HistoriesBy<Scatterer>::carry(std::size_t carrier, std::size_t line) {
    if (std::isnan(thetas_[line]))
        thetas_[line] = lines_->theta(line);
    carriers_[carrier] = {spins_[line], thetas_[line], words_[line]};
    certain_[carrier] = scatterer_.certainty(spins_[line]);
}

template <class Scatterer>
int HistoriesBy<Scatterer>::offsetBits(double duration) const {
    // A key keeps 32 bits or more for the time. Only a huge slab has to save on the offset for that.
    if (count_ < 1U << 16)
        return static_cast<int>(std::bit_width(count_));
    std::size_t farthest = 0;
    for (std::size_t i = 0; i + farthest < count_; ++i)
        while (start_[i + farthest] <= start_[i] + 1.001 * velocities_.width() * duration)
            ++farthest;
    return static_cast<int>(std::bit_width(farthest));
}

template <class Scatterer>
template <bool OneHistory, class Item, class PairOf>
void HistoriesBy<Scatterer>::scatterAll(std::span<const Item> crossings, PairOf pairOf) {
    Carrier* const carriers = carriers_.data();
    std::uint32_t* const certain = certain_.data();
    // A batch goes through short loops without branches, so that no crossing waits for its own division.
    constexpr std::size_t batch = crossingsInBatch;
    std::array<std::array<std::uint32_t, 2>, batch> pairs;
    std::array<double, batch> thetas;
    std::array<std::uint32_t, batch> meetings;
    constexpr bool areListed = std::is_same_v<Item, Crossing>;
    std::array<LaneDice, batch> dice;
    for (std::size_t done = 0; done < crossings.size(); done += batch) {
        std::size_t count = 0;
        for (const Item& crossing : crossings.subspan(done, std::min(batch, crossings.size() - done))) {
            const auto [left, right] = pairOf(crossing);
            pairs[count] = {left, right};
            if constexpr (areListed) {
                thetas[count] = crossing.theta;
                meetings[count] = crossing.meeting;
            }
            // A line with a crossing that counts is uncertain for the rest of the batch.
            const std::uint32_t shared = certain[left] & certain[right];
            certain[left] = certain[right] = shared;
            count += shared == 0 ? 1 : 0;
        }
        for (std::size_t i = 0; i < count; ++i) {
            const auto [left, right] = pairs[i];
            if constexpr (!areListed)
                thetas[i] = carriers[left].theta - carriers[right].theta;
            dice[i] = crossingDice(carriers[left].word, carriers[right].word, areListed ? meetings[i] : 0);
        }
        scatterer_.prepare({thetas.data(), count});
        for (std::size_t i = 0; i < count; ++i) {
            const auto [left, right] = pairs[i];
            Spin& a = carriers[left].spin;
            Spin& b = carriers[right].spin;
            scatterer_.apply(i, dice[i], a, b);
            if constexpr (OneHistory) {
                a = a.first();
                b = b.first();
                certain[left] = scatterer_.certainty(a);
                certain[right] = scatterer_.certainty(b);
            }
        }
    }
}

template <class Scatterer>
void HistoriesBy<Scatterer>::findMixedRegion(Interval reachable) {
    // The lines that were not chosen lie beyond the reachable stretch, and carry that side's spin.
    Interval mixed{leftInert_ ? reachable.high : -infinity, rightInert_ ? reachable.low : infinity};
    for (std::size_t i = 0; leftInert_ && i < count_; ++i)
        if (end_[i] < mixed.low && carriers_[i].spin != leftInert_)
            mixed.low = end_[i];
    for (std::size_t i = count_; rightInert_ && i-- > 0;)
        if (end_[i] > mixed.high && carriers_[i].spin != rightInert_)
            mixed.high = end_[i];
    mixed_ = mixed;
}

template class HistoriesBy<SpinOneScatterer>;
template class HistoriesBy<LinearControlScatterer>;
template class HistoriesBy<AnyScatterer>;

} // namespace frontlab
