#include "core/theory/magnon.h"

#include "core/theory/approximations.h"

#include <boost/math/tools/toms748_solve.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace frontlab {
namespace {

/// π/P for the least P that makes P/ξ a whole number. Beyond P = 1000, K is the irrational one to 10⁻⁶.
double magnonAngle(double coupling) {
    constexpr int largestDenominator = 1000;
    for (int denominator = 1; denominator <= largestDenominator; ++denominator)
        if (const double r = denominator / coupling; r > 0.5 && std::abs(r - std::round(r)) < 1e-9 * r)
            return std::numbers::pi / denominator;
    return 0;
}

bool hasOneSpecies(const Gas& gas) {
    return std::ranges::max(gas.populations) > 1 - 1e-12;
}

} // namespace

struct MagnonProfile::Node {
    double lambda; ///< θ/ξ
    double velocity;
    double density;
};

MagnonProfile::MagnonProfile(const Scenario& scenario)
    : left_(scenario.initial.left().momenta), right_(scenario.initial.right().momenta),
      coupling_(scenario.settings.get<double>("model.coupling")), angle_(magnonAngle(coupling_)),
      leftCharge_(scenario.initial.left().polarization()) {}

std::optional<std::string> MagnonProfile::whyNot(const Scenario& scenario) {
    if (!scenario.motion->isOfPoints())
        return "This curve is for points, and not for " + scenario.motion->name() + ".";
    if (scenario.rule->name != "sine-gordon")
        return "This curve is for quantum spins under the sine-Gordon S-matrix.";
    if (!scenario.initial.isJunction() || !hasOneSpecies(scenario.initial.left()) ||
        !hasOneSpecies(scenario.initial.right()) ||
        std::abs(scenario.initial.left().polarization() + scenario.initial.right().polarization()) > 1e-9)
        return "This curve needs a fully polarized wall: only kinks on one side, and only antikinks on the "
               "other.";
    return std::nullopt;
}

void MagnonProfile::addNodes(const Momenta& momenta, Interval rapidities, std::vector<Node>& nodes) const {
    const std::vector<double> edges = momenta.panelEdges(40);
    for (std::size_t edge = 1; edge < edges.size(); ++edge) {
        const Interval panel = overlap({edges[edge - 1], edges[edge]}, rapidities);
        if (!(panel.low < panel.high))
            continue;
        // The kernel changes over a θ of ξ/2.
        const Grid parts{panel, static_cast<std::size_t>(std::ceil(2 * panel.width() / coupling_))};
        for (std::size_t part = 0; part < parts.bins; ++part)
            momenta.forEachNode(edges, parts.bin(part), [&](const Mode& mode, double f, double weight) {
                nodes.push_back({momenta.band().theta(mode) / coupling_, mode.velocity, weight * f});
            });
    }
}

double MagnonProfile::turningPoint(const std::vector<Node>& nodes, double velocity) const {
    // The fast lines' part of A over the slow lines' part. It rises with λ, and levels off beyond the nodes.
    const double cosine = std::cos(angle_);
    const auto balance = [&](double lambda) {
        double fast = 0;
        double slow = 0;
        for (const Node& node : nodes) {
            const double kernel =
                1 / (std::cosh(std::clamp(2 * (lambda - node.lambda), -500.0, 500.0)) + cosine);
            (node.velocity > velocity ? fast : slow) +=
                node.density * std::abs(node.velocity - velocity) * kernel;
        }
        return (fast - slow) / (fast + slow);
    };
    constexpr double beyond = 15;
    const auto [slowest, fastest] = std::ranges::minmax(nodes, {}, &Node::lambda);
    const double low = slowest.lambda - beyond;
    const double high = fastest.lambda + beyond;
    if (!(balance(low) < 0))
        return -infinity;
    if (!(balance(high) > 0))
        return infinity;
    std::uintmax_t steps = 100;
    return boost::math::tools::toms748_solve(
               balance, low, high, [](double a, double b) { return b - a < 1e-12; }, steps)
        .first;
}

double MagnonProfile::meanSign(double u) const {
    return angle_ == 0 ? std::tanh(u) : 2 / angle_ * std::atan(std::tan(angle_ / 2) * std::tanh(u));
}

SpinFlow MagnonProfile::at(double x, double t) const {
    constexpr double fasterThanAnyLine = 1e12;
    const double velocity = x == 0 ? 0 : std::clamp(x / t, -fasterThanAnyLine, fasterThanAnyLine);
    const double rapidity = left_.band().rapidityOfRay(velocity);
    std::vector<Node> nodes;
    addNodes(left_, {rapidity, infinity}, nodes);
    addNodes(right_, {-infinity, rapidity}, nodes);
    SpinFlow flow;
    if (nodes.empty())
        return flow;
    // At P = 1 the kernel has no width: every line keeps its spin.
    const bool transmits = angle_ == std::numbers::pi;
    const double turn = transmits ? 0 : turningPoint(nodes, velocity);
    for (const Node& node : nodes) {
        const double sign =
            transmits ? std::copysign(1.0, node.velocity - velocity) : meanSign(node.lambda - turn);
        flow.m += leftCharge_ * sign * node.density;
        flow.jm += leftCharge_ * sign * node.density * node.velocity;
    }
    return flow;
}

} // namespace frontlab
