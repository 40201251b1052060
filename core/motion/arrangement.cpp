#include "core/motion/arrangement.h"

#include "core/gas/kernels.h"

#include <numeric>

namespace frontlab {
namespace {

/// A search may end with this many particles more than it needs, on each side.
constexpr std::size_t spareParticles = 8;
/// So many lines may be picked from those near the interface. A search finds more, and needs no sorting.
constexpr std::size_t mostLinesToSort = 8;

/// Where a particle can be, and how many lie below the two ends, once they have been counted.
struct Bracket {
    std::size_t particle;
    Interval where;
    std::optional<std::size_t> belowLow{};
    std::optional<std::size_t> belowHigh{};

    void narrow(double x, std::size_t below) {
        if (!where.contains(x))
            return;
        (below <= particle ? where.low : where.high) = x;
        (below <= particle ? belowLow : belowHigh) = below;
    }

    /// The place below which about `wanted` particles lie.
    double guess(double wanted) const {
        const double share = belowLow && belowHigh ? (wanted - *belowLow) / (*belowHigh - *belowLow) : 0.5;
        return where.low + std::clamp(share, 0.1, 0.9) * where.width();
    }
};

/// Narrows two brackets until the stretch from the start of one to the end of the other holds only a few
/// particles more than from theirs to theirs, and returns that stretch.
Interval closeIn(const Arrangement& now, Bracket first, Bracket last) {
    const auto countAt = [&](double x) {
        const std::size_t below = now.countBelow(x);
        first.narrow(x, below);
        last.narrow(x, below);
    };
    for (int step = 0; step < 200; ++step) {
        const bool firstFound = first.belowLow && *first.belowLow + spareParticles >= first.particle;
        const bool lastFound = last.belowHigh && *last.belowHigh <= last.particle + spareParticles;
        if (firstFound && lastFound)
            break;
        countAt(firstFound || (!lastFound && step % 2 == 1)
                    ? last.guess(last.particle + spareParticles / 2.0)
                    : first.guess(first.particle - spareParticles / 2.0));
    }
    return {first.where.low, last.where.high};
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

LineRange Arrangement::linesThatCanBeOver(Interval points) const {
    if (straight_ == nullptr || !std::isfinite(points.width()))
        return {0, positions_.size()};
    const auto [slowest, fastest] = straight_->velocityLimits;
    const double rounding =
        1e-12 * (1 + std::abs(points.low) + std::abs(points.high) + (fastest - slowest) * t_);
    return straight_->startingIn(
        {points.low - fastest * t_ - rounding, points.high - slowest * t_ + rounding});
}

LineRange Arrangement::linesThatCanBeIn(Interval interval) const {
    return linesThatCanBeOver(std::isfinite(interval.width()) ? pointsUnder(interval) : interval);
}

std::size_t Arrangement::countBelow(double point) const {
    if (isAmongNear({point, point}))
        return firstNear_ + kernels::countBelow(nearPositions_, point);
    const LineRange lines = linesThatCanBeOver({point, point});
    return lines.first + kernels::countBelow(lines.of(positions_), point);
}

std::size_t Arrangement::countLeftOf(double x) const {
    return movesCentres() ? kernels::countBelow(centres(), x) : countBelow(x);
}

std::span<std::uint64_t> Arrangement::linesAmong(LineRange candidates, Interval points) {
    return {chosen_.data(), kernels::indicesIn({positions_.data(), candidates.end}, candidates.first, points,
                                               chosen_.data())};
}

std::span<std::uint64_t> Arrangement::linesOver(Interval points, bool inOrder) {
    const std::span found = linesAmong(linesThatCanBeOver(points), points);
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
    const auto linesFrom = [&](Interval points) {
        const LineRange candidates = linesThatCanBeOver(points);
        skipped = candidates.first + kernels::countBelow(candidates.of(positions_), points.low);
        return linesAmong(candidates, points);
    };
    std::span found = linesFrom(hint_);
    if (skipped > begin || skipped + found.size() < end || found.size() > end - begin + 3 * spareParticles) {
        const auto bracketOf = [&](std::size_t rank) {
            const double rounding = 1e-14 * (std::abs(lines.x[rank]) + t);
            Bracket bracket{rank,
                            {lines.x[rank] + lines.velocityLimits.low * t - rounding,
                             lines.x[rank] + lines.velocityLimits.high * t + rounding}};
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
        const double place = positions_[found[edge]];
        return place + (place - positions_[found[inner]]) * (spareParticles / 2.0) /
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
