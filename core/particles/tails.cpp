#include "core/particles/tails.h"

#include <boost/math/quadrature/gauss.hpp>

#include <numbers>

namespace frontlab {
namespace {

constexpr double tailDepth = 700;

struct Kinematics {
    double p;
    double energy;
    double velocity;
    double jacobian; ///< dp per unit of rapidity.
    double lag;      ///< The velocity minus a constant, kept accurate near ±1 too.
};

Kinematics kinematicsAt(Dispersion dispersion, double rapidity, bool forward) {
    if (!dispersion.relativistic)
        return {rapidity, dispersion.energy(rapidity), rapidity, 1, rapidity};
    const double up = std::exp(rapidity);
    const double down = 1 / up;
    const double energy = (up + down) / 2;
    const double p = (up - down) / 2;
    return {p, energy, p / energy, energy, (forward ? -down : up) / energy};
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
    using Gauss = boost::math::quadrature::gauss<double, 7>;
    const auto at = [&](double rapidity) { return kinematicsAt(momenta_.dispersion(), rapidity, from > 0); };
    const double middle = (edges_[edge] + from) / 2;
    const double half = (edges_[edge] - from) / 2;
    const double rayLag = at(from).lag;
    Flow flow = atEdges_[edge];
    flow.rate += flow.n * (at(edges_[edge]).lag - rayLag);
    for (int node = -3; node <= 3; ++node) {
        const Kinematics line = at(middle + half * std::copysign(Gauss::abscissa()[std::abs(node)], node));
        const double count = Gauss::weights()[std::abs(node)] * half * line.jacobian *
                             momenta_.at(sign_ * line.p, line.energy) / (2 * std::numbers::pi);
        flow.n += count;
        flow.j += count * sign_ * line.velocity;
        flow.e += count * line.energy;
        flow.je += count * line.energy * sign_ * line.velocity;
        flow.rate += count * std::max(0.0, line.lag - rayLag);
    }
    return flow;
}

Flow Tail::beyond(double rapidity, double velocity) const {
    const double from = sign_ * rapidity;
    if (from >= edges_.back())
        return {};
    if (from <= edges_.front()) {
        Flow all = atEdges_.front();
        all.rate +=
            all.n * std::max(0.0, momenta_.dispersion().velocityAt(edges_.front()) - sign_ * velocity);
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
