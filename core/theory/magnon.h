#pragma once

#include "core/scenario/scenario.h"

namespace frontlab {

struct SpinFlow;

/// The ballistic profile of quantum sine-Gordon spins at long times, for a fully polarized wall.
///
/// It carries the hydrodynamics of Collura, De Luca and Viti (arXiv:1707.06218) over to a Poisson gas, and
/// has been checked only against simulation. With 1/ξ = r/P in lowest terms, and f the lines found on the ray
/// ζ:
///
///     K(λ) = (P/π) sin(π/P) / (cosh 2λ + cos(π/P)),   or ½ sech²λ for an irrational ξ
///     A(λ) = ∫dp/2π f(p) (v − ζ) K(λ − θ(p)/ξ)
///     J = jm − ζm = ∫dλ |A|,   m = −dJ/dζ
///
/// K is log-concave, so A changes its sign once, and the integral over λ has a closed form. Gauss–Legendre
/// quadrature does the one over p, to 10⁻⁹ of the density.
class MagnonProfile {
public:
    explicit MagnonProfile(const Scenario& scenario);

    /// Why the profile does not describe this scenario, or nothing if it does.
    static std::optional<std::string> whyNot(const Scenario& scenario);
    /// m and jm, which depend on x/t alone. At t = 0, x = 0 has the limit of early times.
    SpinFlow at(double x, double t) const;

private:
    struct Node;

    void addNodes(const Momenta& momenta, Interval rapidities, std::vector<Node>& nodes) const;
    /// The λ at which A changes its sign, which may be infinite.
    double turningPoint(const std::vector<Node>& nodes, double velocity) const;
    /// ∫K(λ − u) sign(λ) dλ
    double meanSign(double u) const;

    Momenta left_;
    Momenta right_;
    double coupling_;
    double angle_; ///< π/P, or 0 for an irrational ξ.
    double leftCharge_;
};

} // namespace frontlab
