#include "core/gas/arrangement.h"

#include "core/gas/kernels.h"

namespace frontlab {
namespace {

/// A stretch that holds the particles from `first` to `last`, and only a few more. The brackets say where
/// those two can be.
Interval stretchHolding(std::span<const double> positions, std::size_t first, Interval firstBracket,
                        std::size_t last, Interval lastBracket) {
    constexpr std::size_t slack = 6;
    bool firstFound = false;
    bool lastFound = false;
    for (int step = 0; step < 120 && !(firstFound && lastFound); ++step) {
        const Interval& halved = firstFound || (!lastFound && step % 2 == 1) ? lastBracket : firstBracket;
        const double middle = (halved.low + halved.high) / 2;
        const std::size_t below = kernels::countBelow(positions, middle);
        const auto narrow = [&](Interval& bracket, std::size_t particle) {
            if (bracket.contains(middle))
                (below <= particle ? bracket.low : bracket.high) = middle;
        };
        narrow(firstBracket, first);
        narrow(lastBracket, last);
        firstFound = firstFound || (below <= first && below + slack >= first);
        lastFound = lastFound || (below > last && below <= last + slack);
    }
    return {firstBracket.low, lastBracket.high};
}

} // namespace

void Arrangement::arrange(const Lines& lines, double t, std::size_t reach, Interval observed) {
    positions_.resize(lines.size());
    chosen_.resize(lines.size() + kernels::padding);
    kernels::positionsAt(t, lines.x, lines.v, positions_);

    const auto bracketOf = [&](std::size_t rank) {
        const double rounding = 1e-14 * (std::abs(lines.x[rank]) + t);
        return Interval{lines.x[rank] + lines.velocityLimits.low * t - rounding,
                        lines.x[rank] + lines.velocityLimits.high * t + rounding};
    };
    nearOnTheLeft_ = std::min(reach, lines.leftCount);
    const std::size_t first = lines.leftCount - nearOnTheLeft_;
    const std::size_t last = std::min(lines.leftCount + reach, lines.size()) - 1;
    const Interval stretch = stretchHolding(positions_, first, bracketOf(first), last, bracketOf(last));
    const std::span near(chosen_.data(), kernels::indicesIn(positions_, stretch, chosen_.data()));
    sort_.byPosition(near, positions_);
    const auto wanted = near.subspan(first - kernels::countBelow(positions_, stretch.low), last + 1 - first);
    near_.assign(wanted.begin(), wanted.end());
    lastLeftPosition_ = positions_[near_[nearOnTheLeft_ - 1]];

    rodLength_ = lines.rodLength;
    if (rodLength_ != 0) {
        const Interval exact = lines.exactAt(t);
        placeRods(lines, {std::max(exact.low, observed.low), std::min(exact.high, observed.high)});
    }
}

void Arrangement::placeRods(const Lines& lines, Interval points) {
    const std::span inside(chosen_.data(), kernels::indicesIn(positions_, points, chosen_.data()));
    sort_.byPosition(inside, positions_);
    placed_.assign(inside.begin(), inside.end());
    endOfPlaced_ = std::nextafter(points.high, infinity);
    centres_.resize(lines.size());
    std::ranges::transform(positions_, centres_.begin(),
                           [=](double y) { return std::copysign(infinity, y - points.low); });
    double k = static_cast<double>(kernels::countBelow(positions_, points.low)) - lines.leftCount + 0.5;
    for (const std::uint64_t line : placed_)
        centres_[line] = positions_[line] + rodLength_ * k++;
}

double Arrangement::pointAt(double x) const {
    if (rodLength_ == 0)
        return x;
    const auto first =
        std::ranges::partition_point(placed_, [&](std::uint64_t line) { return centres_[line] < x; });
    return first == placed_.end() ? endOfPlaced_ : positions_[*first];
}

std::vector<double> Arrangement::pointsAt(double x) const {
    if (rodLength_ >= 0)
        return {pointAt(x)};
    std::vector<double> points;
    for (const std::uint64_t line : placed_)
        if ((centres_[line] < x) == (points.size() % 2 == 1))
            points.push_back(positions_[line]);
    if (points.size() % 2 == 0)
        points.push_back(endOfPlaced_);
    return points;
}

std::span<const std::uint64_t> Arrangement::linesIn(Interval interval) {
    return {chosen_.data(), kernels::indicesIn(centres(), interval, chosen_.data())};
}

} // namespace frontlab
