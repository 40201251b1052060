#pragma once

#include "core/particles/momenta.h"

namespace frontlab {

/// What the lines on one side of a ray carry, per unit length.
struct Flow {
    double n = 0;
    double j = 0;
    double e = 0;
    double je = 0;
    double rate = 0; ///< Γ = ∫dp/2π f·|v − ξ|: how often they cross the ray.
};

/// The left lines faster than a ray and the right lines slower than it: all that is found on the ray.
struct Ray {
    Flow left;
    Flow right;

    double n() const { return left.n + right.n; }
    double j() const { return left.j + right.j; }
};

enum class Toward { Faster, Slower };

/// Integrals of f(p) over all lines faster, or all lines slower, than a ray.
///
/// Seven-point Gauss–Legendre on the distribution's panels, summed from the far tail inwards. Every term of n
/// and Γ is positive, so both keep a relative accuracy of 1e-13 down to e⁻⁴⁰ of their peak, and of 1e-9 to
/// e⁻⁶⁰⁰.
class Tail {
public:
    Tail(Momenta momenta, Toward toward);

    /// The ray is given by its rapidity, and by its velocity for the rays outside the light cone.
    Flow beyond(double rapidity, double velocity) const;
    Flow whole() const { return beyond(-sign_ * infinity, 0); }
    /// τ = 1/(n⟨|v|⟩) of the whole gas.
    double collisionTime() const;

    /// The rapidities outside which there are no lines.
    Interval support() const;

private:
    /// Adds the lines between `from` and edge number `edge` to those beyond that edge.
    Flow extended(std::size_t edge, double from) const;

    Momenta momenta_;
    double sign_;               ///< Mirrors a slower tail, so that both are integrated upwards.
    std::vector<double> edges_; ///< Mirrored.
    std::vector<Flow> atEdges_;
};

} // namespace frontlab
