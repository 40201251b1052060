#include "core/motion/arrangement.h"

#include "core/gas/kernels.h"

#include <numeric>

namespace frontlab {
namespace {

/// A search may end with this many particles more than it needs, on each side.
constexpr std::size_t spareParticles = 8;
/// So many lines may be picked from those near the interface. A search finds more, and needs no sorting.
constexpr std::size_t mostLinesToSort = 8;

/// The positions that the particle at one place can have, and how many lie below the two ends, once they have
/// been counted.
struct Bracket {
    std::size_t place;
    Interval positions;
    std::optional<std::size_t> belowLow{};
    std::optional<std::size_t> belowHigh{};

    void narrow(double position, std::size_t below) {
        if (!positions.contains(position))
            return;
        (below <= place ? positions.low : positions.high) = position;
        (below <= place ? belowLow : belowHigh) = below;
    }

    /// The position below which about `wanted` particles lie.
    double guess(double wanted) const {
        const double share = belowLow && belowHigh ? (wanted - *belowLow) / (*belowHigh - *belowLow) : 0.5;
        return positions.low + std::clamp(share, 0.1, 0.9) * positions.width();
    }
};

/// Narrows two brackets until the stretch from the start of one to the end of the other holds only a few
/// particles more than from theirs to theirs, and returns that stretch.
Interval closeIn(const Arrangement& now, Bracket first, Bracket last) {
    const auto countAt = [&](double position) {
        const std::size_t below = now.countBelow(position);
        first.narrow(position, below);
        last.narrow(position, below);
    };
    for (int step = 0; step < 200; ++step) {
        const bool firstFound = first.belowLow && *first.belowLow + spareParticles >= first.place;
        const bool lastFound = last.belowHigh && *last.belowHigh <= last.place + spareParticles;
        if (firstFound && lastFound)
            break;
        countAt(firstFound || (!lastFound && step % 2 == 1)
                    ? last.guess(last.place + spareParticles / 2.0)
                    : first.guess(first.place - spareParticles / 2.0));
    }
    return {first.positions.low, last.positions.high};
}

} // namespace

void Arrangement::arrange(const Lines& lines, double t, std::size_t reach, Interval observed) {
    positions_.resize(lines.size());
    chosen_.resize(lines.size() + kernels::padding);
    ranked_ = false;
    near_.clear();
    placeParticles(lines, t, observed, positions_);
    if (reach == 0)
        return;

    nearOnTheLeft_ = std::min(reach, lines.leftCount);
    firstNear_ = lines.leftCount - nearOnTheLeft_;
    const auto near = findParticles(lines, t, firstNear_, std::min(lines.leftCount + reach, lines.size()));
    near_.assign(near.begin(), near.end());
    nearPositions_.resize(near.size());
    std::ranges::transform(near, nearPositions_.begin(),
                           [&](std::uint64_t line) { return positions_[line]; });
    lastLeftPosition_ = positions_[near_[nearOnTheLeft_ - 1]];
}

void Arrangement::placeParticles(const Lines& lines, double t, Interval /*observed*/,
                                 std::span<double> positions) {
    straight_ = &lines;
    t_ = t;
    kernels::positionsAt(t, lines.x, lines.v, positions);
}

void Arrangement::rankAll() const {
    order_.resize(positions_.size());
    places_.resize(positions_.size());
    std::iota(order_.begin(), order_.end(), 0);
    sort_.byPosition(order_, positions_);
    for (std::uint32_t place = 0; place < order_.size(); ++place)
        places_[order_[place]] = place;
    ranked_ = true;
}

LineRange Arrangement::linesThatCanBeOver(Interval stretch) const {
    if (straight_ == nullptr || !std::isfinite(stretch.width()))
        return {0, positions_.size()};
    const auto [slowest, fastest] = straight_->velocityLimits;
    const double rounding =
        1e-12 * (1 + std::abs(stretch.low) + std::abs(stretch.high) + (fastest - slowest) * t_);
    return straight_->startingIn(
        {stretch.low - fastest * t_ - rounding, stretch.high - slowest * t_ + rounding});
}

LineRange Arrangement::linesThatCanBeIn(Interval interval) const {
    return linesThatCanBeOver(std::isfinite(interval.width()) ? pointsUnder(interval) : interval);
}

std::size_t Arrangement::countBelow(double position) const {
    if (isAmongNear({position, position}))
        return firstNear_ + kernels::countBelow(nearPositions_, position);
    const LineRange lines = linesThatCanBeOver({position, position});
    return lines.first + kernels::countBelow(lines.of(positions_), position);
}

std::size_t Arrangement::countLeftOf(double x) const {
    return movesCentres() ? kernels::countBelow(centres(), x) : countBelow(x);
}

std::span<std::uint64_t> Arrangement::linesAmong(LineRange candidates, Interval stretch) {
    return {chosen_.data(), kernels::indicesIn({positions_.data(), candidates.end}, candidates.first, stretch,
                                               chosen_.data())};
}

std::span<std::uint64_t> Arrangement::linesOver(Interval stretch, bool inOrder) {
    const std::span found = linesAmong(linesThatCanBeOver(stretch), stretch);
    if (inOrder)
        sort_.byPosition(found, positions_);
    return found;
}

std::span<std::uint64_t> Arrangement::findParticles(const Lines& lines, double t, std::size_t begin,
                                                    std::size_t end) {
    if (t == 0) {
        const std::span near(chosen_.data(), end - begin);
        std::iota(near.begin(), near.end(), begin);
        return near;
    }
    std::size_t skipped = 0;
    const auto linesFrom = [&](Interval stretch) {
        const LineRange candidates = linesThatCanBeOver(stretch);
        skipped = candidates.first + kernels::countBelow(candidates.of(positions_), stretch.low);
        return linesAmong(candidates, stretch);
    };
    std::span found = linesFrom(hint_);
    if (skipped > begin || skipped + found.size() < end || found.size() > end - begin + 3 * spareParticles) {
        const auto bracketOf = [&](std::size_t place) {
            const double rounding = 1e-14 * (std::abs(lines.x[place]) + t);
            Bracket bracket{place,
                            {lines.x[place] + lines.velocityLimits.low * t - rounding,
                             lines.x[place] + lines.velocityLimits.high * t + rounding}};
            bracket.narrow(hint_.low, skipped);
            bracket.narrow(std::nextafter(hint_.high, infinity), skipped + found.size());
            return bracket;
        };
        found = linesFrom(closeIn(*this, bracketOf(begin), bracketOf(end - 1)));
    }
    sort_.byPosition(found, positions_);
    found = found.subspan(begin - skipped, end - begin);

    // By the next frame, the two outermost particles will have moved by a few of the spacings beside them.
    const std::size_t inwards = std::min(interfaceReach, found.size() - 1);
    const auto beyond = [&](std::size_t edge, std::size_t inner) {
        const double position = positions_[found[edge]];
        return position + (position - positions_[found[inner]]) * (spareParticles / 2.0) /
                              static_cast<double>(std::max<std::size_t>(inwards, 1));
    };
    hint_ = {beyond(0, inwards), beyond(found.size() - 1, found.size() - 1 - inwards)};
    return found;
}

std::span<const std::uint64_t> Arrangement::linesIn(Interval interval) {
    if (movesCentres()) {
        const auto [first, end] = linesThatCanBeIn(interval);
        return {chosen_.data(), kernels::indicesIn(centres().first(end), first, interval, chosen_.data())};
    }
    if (!isAmongNear(interval))
        return linesOver(interval, false);
    const std::span found(chosen_.data(), kernels::indicesIn(nearPositions_, 0, interval, chosen_.data()));
    if (found.size() > mostLinesToSort)
        return linesOver(interval, false);
    for (std::uint64_t& line : found)
        line = near_[line];
    // A sum over them then rounds alike, however many particles have been found.
    std::ranges::sort(found);
    return found;
}

} // namespace frontlab
