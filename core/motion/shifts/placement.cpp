#include "core/motion/shifts/placement.h"

#include "core/gas/kernels.h"

#include <utility>

namespace frontlab {
namespace {

/// The points that wait to be placed, in buckets by the least that their distance can have become.
class WaitingPoints {
public:
    struct Point {
        double distance;
        std::uint32_t number;
    };

    /// `starts` must rise.
    WaitingPoints(std::span<const double> starts, double longestDelay)
        : longestDelay_(longestDelay),
          width_(starts.empty() ? 1
                                : std::max(longestDelay, starts.back() / static_cast<double>(starts.size()))),
          next_(starts.size()) {
        for (std::uint32_t number = 0; number < starts.size(); ++number)
            put({starts[number], number});
    }

    /// Takes out the point for which `distanceOf` is now least. With none left, its distance is infinite.
    template <class Distance>
    Point takeNearest(Distance distanceOf) {
        Point nearest{infinity, none};
        passed_.clear();
        for (std::size_t bucket = first_;
             bucket < heads_.size() && static_cast<double>(bucket) * width_ - slack_ < nearest.distance;
             ++bucket)
            for (auto number = std::exchange(heads_[bucket], none); number != none; number = next_[number]) {
                const Point point = passed_.emplace_back(Point{distanceOf(number), number});
                nearest = point.distance < nearest.distance ? point : nearest;
            }
        for (const Point& point : passed_)
            if (point.number != nearest.number)
                put(point);
        first_ = passed_.empty() ? heads_.size() : bucketOf(nearest);
        slack_ += longestDelay_;
        return nearest;
    }

private:
    static constexpr std::uint32_t none = ~0U;

    std::size_t bucketOf(Point point) const {
        return static_cast<std::int64_t>(std::max(0.0, point.distance + slack_) * perWidth_);
    }

    void put(Point point) {
        const std::size_t bucket = bucketOf(point);
        if (bucket >= heads_.size())
            heads_.resize(2 * bucket + 1, none);
        next_[point.number] = std::exchange(heads_[bucket], point.number);
    }

    double longestDelay_;
    double width_;
    double perWidth_ = 1 / width_;
    double slack_ = 0; ///< The most by which any distance has shrunk so far.
    /// Each bucket is a list of the points whose distance plus slack lay in it at their last look.
    std::vector<std::uint32_t> heads_;
    std::vector<std::uint32_t> next_;
    std::size_t first_ = 0; ///< All buckets before it are empty.
    std::vector<Point> passed_;
};

double longestDelayUnder(const PhaseShift& phase) {
    // Interpolation overshoots a table's steps by a fifth at most, and hardly at all a Lorentzian.
    const double overshoot = phase.isLorentzian() ? 0.01 : 0.2;
    return phase.values().high + overshoot * phase.values().width();
}

} // namespace

Placement::Placement(PhaseShift phase, std::shared_ptr<const Band> band, Interval support)
    : phase_(std::move(phase)), band_(std::move(band)), longestDelay_(longestDelayUnder(phase_)) {
    // Six nodes around a rapidity then give φ to 2·10⁻⁵ of its peak, and the sum is smoother still.
    const double cells = std::max(1.0, std::ceil(8 * support.width() / phase_.width()));
    nodesPerRapidity_ = cells / support.width();
    for (int node = -2; node <= cells + 3; ++node)
        nodes_.push_back(support.low + node / nodesPerRapidity_);
}

std::size_t Placement::cellOf(double rapidity) const {
    return static_cast<std::int32_t>(
        std::clamp((rapidity - nodes_[2]) * nodesPerRapidity_, 0.0, nodes_.size() - 6.0));
}

double Placement::interpolated(const std::vector<double>& sums, double rapidity) const {
    const std::size_t cell = cellOf(rapidity);
    const double u = (rapidity - nodes_[2]) * nodesPerRapidity_ - static_cast<std::int32_t>(cell);
    const double* s = &sums[cell];
    // Everett's formula, with the second and fourth differences at the cell's two ends.
    const auto half = [](double w, const double* at) {
        const double second = at[-1] - 2 * at[0] + at[1];
        const double fourth = at[-2] - 2 * at[0] + at[2] - 4 * second;
        return w * (at[0] + (w * w - 1) * (second * (1.0 / 6) + (w * w - 4) * fourth * (1.0 / 120)));
    };
    return half(1 - u, s + 2) + half(u, s + 3);
}

std::pair<std::size_t, std::size_t> Placement::nodesThatMatterTo(std::span<const double> rapidities) const {
    if (!phase_.isLorentzian())
        return {0, nodes_.size()};
    // Further out its delay is shorter than at the last of these nodes, and an advance is no danger.
    const Interval all = hull(kernels::extremes(rapidities), {0, 0});
    return {cellOf(all.low), cellOf(all.high) + 6};
}

std::optional<double> Placement::placeSide(const Lines& points, int direction, Reach reach, Lines& lines,
                                           const std::stop_token& stop) const {
    const std::size_t count = direction > 0 ? points.size() - points.leftCount : points.leftCount;
    const auto lineOf = [&](std::size_t number) {
        return direction > 0 ? points.leftCount + number : points.leftCount - 1 - number;
    };
    std::vector<double> starts(count);
    std::vector<double> rapidities(count);
    std::vector<double> shiftsPerPhi(count);
    for (std::size_t number = 0; number < count; ++number) {
        starts[number] = direction * points.x[lineOf(number)];
        rapidities[number] = points.theta(lineOf(number));
        shiftsPerPhi[number] = 1 / band_->slopeAt(rapidities[number]);
    }

    const auto [firstNode, endNode] = nodesThatMatterTo(rapidities);
    std::vector<double> sums(nodes_.size());
    WaitingPoints waiting(starts, longestDelay_);
    const double ownPhi = phase_(0);
    double end = reach.fromJunction;
    for (std::size_t placed = 1;; ++placed) {
        const auto [distance, next] = waiting.takeNearest([&](std::size_t number) {
            return starts[number] - interpolated(sums, rapidities[number]) * shiftsPerPhi[number];
        });
        if (distance == infinity || stop.stop_requested())
            return std::nullopt;
        if (placed == interfaceReach)
            end = std::max(end, distance + reach.pastInterface);
        if (placed > interfaceReach && distance > end)
            break;
        lines.x.push_back(direction * (distance - ownPhi * shiftsPerPhi[next] / 2));
        lines.p.push_back(points.p[lineOf(next)]);
        if (!points.species.empty())
            lines.species.push_back(points.species[lineOf(next)]);
        phase_.visit([&, theta = rapidities[next], first = firstNode, last = endNode](const auto& phi) {
            for (std::size_t node = first; node < last; ++node)
                sums[node] += phi(nodes_[node] - theta);
        });
    }

    const double drawn = direction > 0 ? points.drawn.high : -points.drawn.low;
    for (std::size_t node = 2; node + 3 < nodes_.size(); ++node)
        if (drawn - sums[node] / band_->slopeAt(nodes_[node]) < end)
            return std::nullopt;
    return end;
}

} // namespace frontlab
