#include "core/motion/rod_arrangement.h"

#include "core/gas/kernels.h"

#include <cmath>
#include <ranges>

namespace frontlab {

void RodArrangement::placeParticles(const Lines& lines, double t, Interval observed) {
    const Interval points = overlap(lines.exactAt(t), observed);
    const auto found = linesOver(points, t != 0);
    placed_.assign(found.begin(), found.end());
    endOfPlaced_ = std::nextafter(points.high, infinity);
    centres_.resize(lines.size());
    std::ranges::transform(positions(), centres_.begin(),
                           [=](double y) { return std::copysign(infinity, y - points.low); });
    firstPlaced_ = kernels::countBelow(positions(), points.low);
    highestUpTo_.resize(placed_.size());
    lowestFrom_.resize(placed_.size());
    double k = static_cast<double>(firstPlaced_) - lines.leftCount + 0.5;
    const double length = length_;
    double highest = -infinity;
    for (std::size_t rod = 0; rod < placed_.size(); ++rod) {
        const double centre = positions()[placed_[rod]] + length * k++;
        lowestFrom_[rod] = centres_[placed_[rod]] = centre;
        highestUpTo_[rod] = highest = std::max(highest, centre);
    }
    if (length > 0)
        return;
    for (double lowest = infinity; double& centre : std::views::reverse(lowestFrom_))
        centre = lowest = std::min(lowest, centre);
}

Interval RodArrangement::centresOver(Interval points) const {
    const auto positionOf = [&](std::uint64_t line) { return positions()[line]; };
    const std::size_t first = std::ranges::lower_bound(placed_, points.low, {}, positionOf) - placed_.begin();
    const std::size_t end = std::ranges::upper_bound(placed_, points.high, {}, positionOf) - placed_.begin();
    const double low = first < placed_.size() ? lowestFrom_[first] : infinity;
    const double high = end > 0 ? highestUpTo_[end - 1] : -infinity;
    return {std::min(low, high), std::max(low, high)};
}

double RodArrangement::pointAt(double x) const {
    const std::size_t first = std::ranges::lower_bound(highestUpTo_, x) - highestUpTo_.begin();
    return first == placed_.size() ? endOfPlaced_ : positions()[placed_[first]];
}

std::vector<double> RodArrangement::pointsAt(double x) const {
    if (length_ >= 0)
        return {pointAt(x)};
    std::vector<double> points;
    bool onLeft = true;
    for (std::size_t rod = std::ranges::lower_bound(highestUpTo_, x) - highestUpTo_.begin();
         rod < placed_.size() && (onLeft || lowestFrom_[rod] < x); ++rod) {
        if ((centres_[placed_[rod]] < x) != onLeft) {
            points.push_back(positions()[placed_[rod]]);
            onLeft = !onLeft;
        }
    }
    if (onLeft)
        points.push_back(endOfPlaced_);
    return points;
}

std::span<std::uint64_t> RodArrangement::findParticles(const Lines& lines, double t, std::size_t begin,
                                                       std::size_t end) {
    if (firstPlaced_ <= begin && end <= firstPlaced_ + placed_.size())
        return std::span(placed_).subspan(begin - firstPlaced_, end - begin);
    return Arrangement::findParticles(lines, t, begin, end);
}

} // namespace frontlab
