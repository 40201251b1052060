#include "core/motion/moved_arrangement.h"

#include <cmath>

namespace frontlab {

void MovedArrangement::sendAwayFrom(double position) {
    centres_.resize(positions().size());
    std::ranges::transform(positions(), centres_.begin(),
                           [=](double own) { return std::copysign(infinity, own - position); });
}

Interval MovedArrangement::centresOver(Interval points) const {
    const auto positionOf = [&](std::uint64_t line) { return positions()[line]; };
    const std::size_t first = std::ranges::lower_bound(placed_, points.low, {}, positionOf) - placed_.begin();
    const std::size_t end = std::ranges::upper_bound(placed_, points.high, {}, positionOf) - placed_.begin();
    const double low = first < placed_.size() ? lowestFrom_[first] : infinity;
    const double high = end > 0 ? highestUpTo_[end - 1] : -infinity;
    return {std::min(low, high), std::max(low, high)};
}

double MovedArrangement::pointAt(double x) const {
    const std::size_t first = std::ranges::lower_bound(highestUpTo_, x) - highestUpTo_.begin();
    return first == placed_.size() ? endOfPlaced_ : positions()[placed_[first]];
}

Interval MovedArrangement::pointsUnder(Interval interval) const {
    const double low = pointAt(interval.low);
    const std::size_t end = std::ranges::upper_bound(lowestFrom_, interval.high) - lowestFrom_.begin();
    return {low, end > 0 ? std::max(low, positions()[placed_[end - 1]]) : low};
}

std::vector<double> MovedArrangement::pointsAt(double x) const {
    std::vector<double> points;
    bool onLeft = true;
    for (std::size_t i = std::ranges::lower_bound(highestUpTo_, x) - highestUpTo_.begin();
         i < placed_.size() && (onLeft || lowestFrom_[i] < x); ++i) {
        if ((centres_[placed_[i]] < x) != onLeft) {
            points.push_back(positions()[placed_[i]]);
            onLeft = !onLeft;
        }
    }
    if (onLeft)
        points.push_back(endOfPlaced_);
    return points;
}

std::span<std::uint64_t> MovedArrangement::findParticles(const Lines& lines, double t, std::size_t begin,
                                                         std::size_t end) {
    if (firstPlaced_ <= begin && end <= firstPlaced_ + placed_.size())
        return std::span(placed_).subspan(begin - firstPlaced_, end - begin);
    return Arrangement::findParticles(lines, t, begin, end);
}

} // namespace frontlab
