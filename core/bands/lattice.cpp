#include "core/bands/lattice.h"

#include <cmath>
#include <numbers>

namespace frontlab {
namespace {

constexpr double rightAngle = std::numbers::pi / 2;

double onOtherBranch(double angle) {
    return std::copysign(std::numbers::pi, angle) - angle;
}

} // namespace

double Lattice::velocity(double p) const {
    return velocityAt(angleOf(p));
}

Mode Lattice::modeAt(double rapidity, std::size_t branch) const {
    const auto [p, perAngle] = momentumOf(branch == 0 ? rapidity : onOtherBranch(rapidity));
    const double toCone = std::sin((rightAngle - std::abs(rapidity)) / 2);
    return {p, energy(p), velocityAt(rapidity), perAngle, 2 * speedLimit() * toCone * toCone};
}

double Lattice::velocityAt(double rapidity) const {
    return speedLimit() * std::sin(rapidity);
}

double Lattice::rapidity(double p) const {
    const double angle = angleOf(p);
    return std::abs(angle) <= rightAngle ? angle : onOtherBranch(angle);
}

double Lattice::rapidityOfRay(double v) const {
    return std::asin(std::clamp(v / speedLimit(), -1.0, 1.0));
}

std::optional<std::string> Lattice::whyNoDrift(double drift) const {
    if (drift == 0)
        return std::nullopt;
    return "on a lattice, which has no moving frame. Set it to 0, or give the gas a momentum_table.";
}

std::vector<double> Lattice::thermalEdges(double /*beta*/, double /*drift*/, double /*depth*/) const {
    std::vector<double> edges{0};
    for (const double toCone : {3.0 / 4, 1.0 / 2, 1.0 / 4, 1.0 / 8, 1.0 / 16, 1.0 / 32, 1.0 / 64, 0.0})
        edges.insert(edges.end(), {rightAngle * (toCone - 1), rightAngle * (1 - toCone)});
    return edges;
}

} // namespace frontlab
