#pragma once

#include "core/theory/theory.h"

#include <complex>

namespace frontlab {

/// The exact vertex correlator G = ⟨exp(iφM)⟩, where M is the spin that has passed the segment from the
/// origin to (x, t). It holds for points and for rods, and is nan where momenta depend on the species or the
/// rods' length is negative.
class VertexTheory {
public:
    /// The scenario gives φ. The theory must outlive this.
    VertexTheory(const Scenario& scenario, const Theory& theory);

    double angle() const { return angle_; }
    /// The mean of exp(iφM) if a net s particles have passed, from the left: χ_Lˢ, or conj(χ_R)⁻ˢ for s < 0.
    /// χ is the mean of exp(iφμ) on a side. Of opposite partners, only a last odd one counts.
    std::complex<double> afterPassing(std::int64_t s) const;
    /// That, summed over the law of s. Good to 1e-12.
    std::complex<double> reflective(double x, double t) const;

private:
    const Theory& theory_;
    double angle_;
    std::complex<double> left_;
    std::complex<double> right_; ///< conj(χ_R)
};

/// exp(i·angle), with the parts that are zero but for rounding made zero, as at π and π/2.
std::complex<double> phaseOf(double angle);

} // namespace frontlab
