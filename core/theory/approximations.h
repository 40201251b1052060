#pragma once

#include "core/theory/theory.h"

namespace frontlab {

struct SpinFlow {
    double m = 0;
    double jm = 0;
};

/// An analytic curve for m and jm. It is finite for every x and t ≥ 0 where it applies.
struct Curve {
    std::string_view name; ///< In `view.overlays`, and after "m_" and "jm_" in the columns of `theory`.
    std::string_view label;
    std::string_view help;
    SpinFlow (*evaluate)(const Theory& theory, double x, double t);
    bool dependsOnRule = false; ///< The other curves are the same for any S-matrix.

    /// Why the curve does not describe this gas, or nothing if it does.
    std::optional<std::string> whyNot(const Theory& theory) const;
};

/// "exact" first, then large_time, erf, front, ballistic, balanced, steady, transmissive, magnon and euler.
std::span<const Curve> curves();
/// The name must be one of `curves()`.
const Curve& curveNamed(std::string_view name);

/// m and jm on the ray x = v*t, from the paper's closed form for points. Exact at every time.
SpinFlow atFront(const Theory& theory, double t);
/// What `atFront` tends to.
SpinFlow atFrontLimit(const Theory& theory);
/// The exact spin current through x = 0.
double currentAtOrigin(const Theory& theory, double t);
/// Its long-time form in a balanced gas, (1 − an)Δμ̂/(2√(2πtτ)), held constant at early times.
double balancedCurrentAtOrigin(const Theory& theory, double t);
/// All observables at any fixed x as t → ∞. With v* = 0 the spins are the mean of both sides.
Densities steadyState(const Theory& theory);

} // namespace frontlab
