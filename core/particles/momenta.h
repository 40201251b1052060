#pragma once

#include "core/particles/dispersion.h"

#include <vector>

namespace frontlab {

/// f(p) as rows with rising p: linear between them and zero outside.
struct MomentumTable {
    std::vector<double> p;
    std::vector<double> f;

    bool operator==(const MomentumTable&) const = default;
};

/// A momentum distribution f(p), whose density is ∫dp/2π f(p).
class Momenta {
public:
    /// f(p) = exp(−β(ε − drift·p)).
    static Momenta thermal(Dispersion dispersion, double beta, double drift);
    static Momenta tabulated(Dispersion dispersion, MomentumTable table);
    /// The sum of thermal distributions.
    static Momenta mixture(const std::vector<Momenta>& parts);

    Momenta withDensity(double density) const;

    Dispersion dispersion() const { return dispersion_; }
    /// Closed forms: a Bessel function, a Gaussian integral, or the trapezoid sum of a table.
    double density() const { return density_; }
    double meanVelocity() const;

    bool operator==(const Momenta&) const = default;
    /// Whether the two differ by a factor alone. It may miss that for mixtures.
    bool hasShapeOf(const Momenta& other) const;
    double operator()(double p) const { return at(p, dispersion_.energy(p)); }
    double at(double p, double energy) const;

    /// Rising rapidities between which f is smooth and changes by a factor of about e² at most (e⁵ in the far
    /// tail), out to where it has fallen to e^−depth of its peak. Unless f is a mixture, it is also monotonic
    /// between them.
    std::vector<double> panelEdges(double depth) const;
    /// The velocities at which f has fallen to e^−depth of its peak, or at which its table ends.
    Interval velocities(double depth) const;

private:
    struct Thermal {
        double beta;
        double drift;
        double logWeight;

        bool operator==(const Thermal&) const = default;
    };

    void addThermalEdges(const Thermal& part, double depth, std::vector<double>& edges) const;

    Dispersion dispersion_;
    std::vector<Thermal> parts_;
    MomentumTable table_;
    double density_ = 0;
};

} // namespace frontlab
