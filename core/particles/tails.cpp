#include "core/particles/tails.h"

#include "core/base/gauss_nodes.h"

#include <numbers>

namespace frontlab {
namespace {

constexpr double tailDepth = 700;

/// By how much a line is faster than a ray, with all digits near the light cone too.
double leadOver(const Mode& ray, const Mode& line) {
    const bool nearCone = ray.reserve < std::abs(ray.velocity) && ray.velocity * line.velocity > 0;
    return nearCone ? std::copysign(1.0, ray.velocity) * (ray.reserve - line.reserve)
                    : line.velocity - ray.velocity;
}

} // namespace

Tail::Tail(Momenta momenta, Toward toward)
    : momenta_(std::move(momenta)), sign_(toward == Toward::Faster ? 1 : -1),
      edges_(momenta_.panelEdges(tailDepth)), atEdges_(edges_.size()) {
    if (toward == Toward::Slower) {
        std::ranges::reverse(edges_);
        for (double& edge : edges_)
            edge = -edge;
    }
    for (std::size_t edge = edges_.size() - 1; edge > 0; --edge)
        atEdges_[edge - 1] = extended(edge, edges_[edge - 1]);
}

Flow Tail::extended(std::size_t edge, double from) const {
    const Band& band = momenta_.band();
    const Mode ray = band.modeAt(from, 0);
    Flow flow = atEdges_[edge];
    flow.rate += flow.n * leadOver(ray, band.modeAt(edges_[edge], 0));
    for (std::size_t branch = 0; branch < band.branches(); ++branch) {
        forEachGaussNode<7>({from, edges_[edge]}, [&](double rapidity, double weight) {
            const Mode line = band.modeAt(rapidity, branch);
            const double count =
                weight * line.slope * momenta_.at(sign_ * line.p, line.energy) / (2 * std::numbers::pi);
            flow.n += count;
            flow.j += count * sign_ * line.velocity;
            flow.e += count * line.energy;
            flow.je += count * line.energy * sign_ * line.velocity;
            flow.rate += count * std::max(0.0, leadOver(ray, line));
        });
    }
    return flow;
}

Flow Tail::beyond(double rapidity, double velocity) const {
    const double from = sign_ * rapidity;
    if (from >= edges_.back())
        return {};
    if (from <= edges_.front()) {
        Flow all = atEdges_.front();
        all.rate += all.n * std::max(0.0, momenta_.band().velocityAt(edges_.front()) - sign_ * velocity);
        return all;
    }
    return extended(std::ranges::upper_bound(edges_, from) - edges_.begin(), from);
}

double Tail::collisionTime() const {
    // The lines that the tail leaves out at rest make up the difference to the net current.
    const Flow moving = beyond(0, 0);
    return 1 / (moving.rate + std::abs(whole().j - moving.j));
}

Interval Tail::support() const {
    return sign_ > 0 ? Interval{edges_.front(), edges_.back()} : Interval{-edges_.back(), -edges_.front()};
}

} // namespace frontlab
