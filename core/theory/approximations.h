#pragma once

#include "core/theory/theory.h"

namespace frontlab {

struct SpinFlow {
    double m = 0;
    double jm = 0;
};

/// An analytic curve. It is finite for every x and t ≥ 0 where it applies.
struct Curve {
    /// What a curve depends on, so that it is the same at all times against that coordinate.
    enum class Scaling : std::uint8_t { None, WithRay, WithFront, Constant };

    std::string_view name; ///< In `view.overlays`, and after "m_" and "jm_" in the columns of `theory`.
    std::string_view label;
    std::string_view help;
    /// Why it does not describe the gas of this theory, or null if it does.
    const char* (*obstacle)(const Theory& theory);
    // It has one of these two.
    SpinFlow (*spinFlow)(const Theory& theory, double x, double t) = nullptr;
    Densities (*densities)(const Theory& theory, double x, double t) = nullptr;

    std::optional<Outcome> exactIf{}; ///< The rules for which it is exact at all times.
    Scaling scaling = Scaling::None;
    bool dependsOnRule = false; ///< The other curves are the same for any S-matrix.
    bool diverges = false;      ///< In places it grows far beyond the exact values.

    SpinFlow evaluate(const Theory& theory, double x, double t) const;
    double valueOf(Observable q, const Theory& theory, double x, double t) const;
    /// Why the curve has no values of this observable for this gas, or nothing if it has.
    std::optional<std::string> whyNot(const Theory& theory, Observable q = Observable::M) const;
};

/// "exact" first, then large_time, erf, front, ballistic, balanced, steady, transmissive, magnon, euler and
/// pauli.
std::span<const Curve> curves();
inline const Curve& exactCurve() {
    return curves().front();
}
/// The name must be one of `curves()`.
const Curve& curveNamed(std::string_view name);

/// m and jm on the ray x = v*t, from the paper's closed form for points. Exact at every time, and nan
/// with no single front.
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
