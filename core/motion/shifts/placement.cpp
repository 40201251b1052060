#include "core/motion/shifts/placement.h"

#include <queue>

namespace frontlab {
namespace {

/// The points that wait to be placed, by the least that their distance can have become.
class WaitingPoints {
public:
    struct Point {
        double distance;
        std::size_t number;

        bool operator>(const Point& other) const { return distance > other.distance; }
    };

    /// `starts` must rise.
    WaitingPoints(std::span<const double> starts, double longestDelay)
        : starts_(starts), longestDelay_(longestDelay) {}

    /// Takes out the point for which `distanceOf` is now least. With none left, its distance is infinite.
    template <class Distance>
    Point takeNearest(Distance distanceOf) {
        Point nearest{infinity, 0};
        passed_.clear();
        while (true) {
            const double fresh = unseen_ < starts_.size() ? starts_[unseen_] : infinity;
            const double known = seen_.empty() ? infinity : seen_.top().distance;
            if (!(std::min(fresh, known) - slack_ < nearest.distance))
                break;
            const std::size_t number = fresh < known ? unseen_++ : seen_.top().number;
            if (fresh >= known)
                seen_.pop();
            Point point{distanceOf(number), number};
            if (nearest > point)
                std::swap(nearest, point);
            if (point.distance < infinity)
                passed_.push_back(point);
        }
        for (const Point& point : passed_)
            seen_.push({point.distance + slack_, point.number});
        slack_ += longestDelay_;
        return nearest;
    }

private:
    std::span<const double> starts_;
    double longestDelay_;
    double slack_ = 0; ///< The most by which any distance has shrunk so far.
    std::size_t unseen_ = 0;
    /// Each with the distance at its last look, and the slack of that time.
    std::priority_queue<Point, std::vector<Point>, std::greater<>> seen_;
    std::vector<Point> passed_;
};

} // namespace

Placement::Placement(PhaseShift phase, Dispersion dispersion, Interval support)
    : phase_(std::move(phase)), dispersion_(dispersion),
      // Interpolation overshoots by a fifth at most.
      longestDelay_(1.2 * phase_.values().high - 0.2 * phase_.values().low) {
    // Six nodes around a rapidity then give φ to 2·10⁻⁵ of its peak, and the sum is smoother still.
    const double cells = std::max(1.0, std::ceil(8 * support.width() / phase_.width()));
    nodesPerRapidity_ = cells / support.width();
    for (int node = -2; node <= cells + 3; ++node)
        nodes_.push_back(support.low + node / nodesPerRapidity_);
}

double Placement::interpolated(const std::vector<double>& sums, double rapidity) const {
    const double place = (rapidity - nodes_[2]) * nodesPerRapidity_;
    const auto cell = static_cast<std::size_t>(std::clamp(place, 0.0, nodes_.size() - 6.0));
    const double u = place - static_cast<double>(cell);
    const double* s = &sums[cell];
    // Everett's formula, with the second and fourth differences at the cell's two ends.
    const auto half = [](double w, const double* at) {
        const double second = at[-1] - 2 * at[0] + at[1];
        const double fourth = at[-2] - 2 * at[0] + at[2] - 4 * second;
        return w * (at[0] + (w * w - 1) * (second * (1.0 / 6) + (w * w - 4) * fourth * (1.0 / 120)));
    };
    return half(1 - u, s + 2) + half(u, s + 3);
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
        rapidities[number] = rapidityOf(points, lineOf(number), dispersion_);
        shiftsPerPhi[number] = dispersion_.relativistic ? 1 / points.energy[lineOf(number)] : 1;
    }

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
        phase_.visit([&, theta = rapidities[next]](const auto& phi) {
            std::ranges::transform(nodes_, sums, sums.begin(),
                                   [&](double node, double sum) { return sum + phi(node - theta); });
        });
    }

    const double drawn = direction > 0 ? points.drawn.high : -points.drawn.low;
    for (std::size_t node = 2; node + 3 < nodes_.size(); ++node)
        if (drawn - sums[node] / dispersion_.slopeAt(nodes_[node]) < end)
            return std::nullopt;
    return end;
}

} // namespace frontlab
