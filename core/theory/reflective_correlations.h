#pragma once

#include "core/theory/theory.h"
#include "core/theory/uniform_gas.h"

#include <complex>

namespace frontlab {

/// The connected correlators ⟨Q(x, t) Q(0, 0)⟩ of spin, number and energy.
template <class T>
struct Correlators {
    T m{};
    T n{};
    T e{};
};

/// The spin current's correlator is K(t) = decaying + plateau.
struct CurrentCorrelation {
    double decaying = 0;
    double integral = 0; ///< Of the decaying part, from 0 to t.
    double plateau = 0;  ///< The Drude weight.
};

/// The exact correlation functions of a uniform reflective gas of points.
///
/// A line that starts at 0 is left of x with the probability b, the share of lines slower than x/t, and a
/// particle with F = P(s < 0) + b·P(s = 0). Whatever involves spin is nan where momenta depend on the
/// species. Integrals over x use ten-point Gauss–Legendre on panels that resolve both the distribution of
/// velocities and the diffusive peak, and are good to 1e-9 of their value at t = 0. Safe to share between
/// threads.
class ReflectiveCorrelations {
public:
    /// The theory must outlive this.
    ReflectiveCorrelations(const Scenario& scenario, const Theory& theory);

    const UniformGas& gas() const { return gas_; }

    /// C_n = n ∂b/∂x and C_m = n·Var(μ)·∂F/∂x + μ̂²·C_n, averaged over a bin.
    Correlators<double> averageOver(Interval bin, double t) const;
    CurrentCorrelation currentAt(double t) const;
    /// ∫dx C_m(x, t) exp(−iqx) for q = Δq, 2Δq and so on.
    std::vector<std::complex<double>> modesAt(double wavenumberStep, std::size_t count, double t) const;

    /// What diffusion with D* gives for C_m at this distance from the moving peak.
    double diffusiveAt(double offset, double t) const;
    /// The same for S_local in a gas at rest: n·Var(μ)/√(2D*ω).
    double diffusiveLocalSpectrum(double frequency) const;

private:
    double particleLeftOf(const Ray& lines, double t) const;
    /// Panels of velocities no wider than `widest`. Unless `wholeCone`, only those that a particle reaches.
    std::vector<Interval> panelsAt(double t, double widest, bool wholeCone) const;

    const Theory& theory_;
    UniformGas gas_;
    double spinVariance_;
};

} // namespace frontlab
