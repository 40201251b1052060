#pragma once

#include "core/base/grid.h"

#include <cmath>

namespace frontlab {

/// The kinematics of one particle, with ħ = c = Δ = 1. A Galilean "rapidity" is the momentum itself.
struct Dispersion {
    bool relativistic = true;

    double energy(double p) const { return relativistic ? std::sqrt(1 + p * p) : 1 + p * p / 2; }
    double velocity(double p) const { return relativistic ? p / energy(p) : p; }
    double rapidity(double p) const { return relativistic ? std::asinh(p) : p; }
    double momentumAt(double rapidity) const { return relativistic ? std::sinh(rapidity) : rapidity; }
    double velocityAt(double rapidity) const { return relativistic ? std::tanh(rapidity) : rapidity; }
    /// p′ = dp/dθ
    double slopeAt(double rapidity) const { return relativistic ? std::cosh(rapidity) : 1; }
    /// Infinite on and outside the light cone.
    double rapidityOfRay(double v) const { return relativistic ? std::atanh(std::clamp(v, -1.0, 1.0)) : v; }
    double speedLimit() const { return relativistic ? 1 : infinity; }
    bool operator==(const Dispersion&) const = default;
};

} // namespace frontlab
