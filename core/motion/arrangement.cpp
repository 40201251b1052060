#include "core/motion/arrangement.h"

#include "core/gas/kernels.h"

#include <numeric>
#include <ranges>

namespace frontlab {
namespace {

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
/// particles more than from theirs to theirs. The hint is tried first.
void closeIn(std::span<const double> positions, Bracket& first, Bracket& last, Interval hint) {
    constexpr std::size_t slack = 8;
    const auto countAt = [&](double x) {
        const std::size_t below = kernels::countBelow(positions, x);
        first.narrow(x, below);
        last.narrow(x, below);
    };
    for (const double x : {hint.low, hint.high})
        countAt(x);
    for (int step = 0; step < 200; ++step) {
        const bool firstFound = first.belowLow && *first.belowLow + slack >= first.particle;
        const bool lastFound = last.belowHigh && *last.belowHigh <= last.particle + slack;
        if (firstFound && lastFound)
            return;
        countAt(firstFound || (!lastFound && step % 2 == 1) ? last.guess(last.particle + slack / 2.0)
                                                            : first.guess(first.particle - slack / 2.0));
    }
}

} // namespace

void Arrangement::arrange(const Lines& lines, double t, std::size_t reach, Interval observed) {
    positions_.resize(lines.size());
    chosen_.resize(lines.size() + kernels::padding);
    kernels::positionsAt(t, lines.x, lines.v, positions_);

    rodLength_ = lines.rodLength;
    if (rodLength_ != 0) {
        const Interval exact = lines.exactAt(t);
        placeRods(lines, t, {std::max(exact.low, observed.low), std::min(exact.high, observed.high)});
    }

    nearOnTheLeft_ = std::min(reach, lines.leftCount);
    const std::size_t first = lines.leftCount - nearOnTheLeft_;
    const std::size_t end = std::min(lines.leftCount + reach, lines.size());
    const auto near = rodLength_ != 0 && firstPlaced_ <= first && end <= firstPlaced_ + placed_.size()
                          ? std::span(placed_).subspan(first - firstPlaced_, end - first)
                          : findParticles(lines, t, first, end);
    near_.assign(near.begin(), near.end());
    lastLeftPosition_ = positions_[near_[nearOnTheLeft_ - 1]];
}

std::span<std::uint64_t> Arrangement::findParticles(const Lines& lines, double t, std::size_t begin,
                                                    std::size_t end) {
    if (t == 0) {
        const std::span near(chosen_.data(), end - begin);
        std::iota(near.begin(), near.end(), begin);
        return near;
    }
    const auto bracketOf = [&](std::size_t rank) {
        const double rounding = 1e-14 * (std::abs(lines.x[rank]) + t);
        return Bracket{rank,
                       {lines.x[rank] + lines.velocityLimits.low * t - rounding,
                        lines.x[rank] + lines.velocityLimits.high * t + rounding}};
    };
    Bracket first = bracketOf(begin);
    Bracket last = bracketOf(end - 1);
    closeIn(positions_, first, last, stretch_);
    stretch_ = {first.where.low, last.where.high};
    const std::span near(chosen_.data(), kernels::indicesIn(positions_, stretch_, chosen_.data()));
    sort_.byPosition(near, positions_);
    const std::size_t skipped =
        first.belowLow ? *first.belowLow : kernels::countBelow(positions_, stretch_.low);
    return near.subspan(begin - skipped, end - begin);
}

void Arrangement::placeRods(const Lines& lines, double t, Interval points) {
    placed_.assign(chosen_.data(), chosen_.data() + kernels::indicesIn(positions_, points, chosen_.data()));
    if (t != 0)
        sort_.byPosition(placed_, positions_);
    endOfPlaced_ = std::nextafter(points.high, infinity);
    centres_.resize(lines.size());
    std::ranges::transform(positions_, centres_.begin(),
                           [=](double y) { return std::copysign(infinity, y - points.low); });
    firstPlaced_ = kernels::countBelow(positions_, points.low);
    highestUpTo_.resize(placed_.size());
    lowestFrom_.resize(placed_.size());
    double k = static_cast<double>(firstPlaced_) - lines.leftCount + 0.5;
    const double length = rodLength_;
    double highest = -infinity;
    for (std::size_t rod = 0; rod < placed_.size(); ++rod) {
        const double centre = positions_[placed_[rod]] + length * k++;
        lowestFrom_[rod] = centres_[placed_[rod]] = centre;
        highestUpTo_[rod] = highest = std::max(highest, centre);
    }
    if (length > 0)
        return;
    for (double lowest = infinity; double& centre : std::views::reverse(lowestFrom_))
        centre = lowest = std::min(lowest, centre);
}

Interval Arrangement::centresOver(Interval points) const {
    if (rodLength_ == 0)
        return points;
    const auto positionOf = [&](std::uint64_t line) { return positions_[line]; };
    const std::size_t first = std::ranges::lower_bound(placed_, points.low, {}, positionOf) - placed_.begin();
    const std::size_t end = std::ranges::upper_bound(placed_, points.high, {}, positionOf) - placed_.begin();
    const double low = first < placed_.size() ? lowestFrom_[first] : infinity;
    const double high = end > 0 ? highestUpTo_[end - 1] : -infinity;
    return {std::min(low, high), std::max(low, high)};
}

double Arrangement::pointAt(double x) const {
    if (rodLength_ == 0)
        return x;
    const std::size_t first = std::ranges::lower_bound(highestUpTo_, x) - highestUpTo_.begin();
    return first == placed_.size() ? endOfPlaced_ : positions_[placed_[first]];
}

std::vector<double> Arrangement::pointsAt(double x) const {
    if (rodLength_ >= 0)
        return {pointAt(x)};
    std::vector<double> points;
    bool onLeft = true;
    for (std::size_t rod = std::ranges::lower_bound(highestUpTo_, x) - highestUpTo_.begin();
         rod < placed_.size() && (onLeft || lowestFrom_[rod] < x); ++rod) {
        if ((centres_[placed_[rod]] < x) != onLeft) {
            points.push_back(positions_[placed_[rod]]);
            onLeft = !onLeft;
        }
    }
    if (onLeft)
        points.push_back(endOfPlaced_);
    return points;
}

std::span<const std::uint64_t> Arrangement::linesIn(Interval interval) {
    return {chosen_.data(), kernels::indicesIn(centres(), interval, chosen_.data())};
}

} // namespace frontlab
