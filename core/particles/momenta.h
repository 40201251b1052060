#pragma once

#include "core/particles/band.h"

#include <functional>
#include <vector>

namespace frontlab {

/// A momentum distribution f(p), whose density is ∫dp/2π f(p).
class Momenta {
public:
    /// f(p) = exp(−β(ε − drift·p)).
    static Momenta thermal(std::shared_ptr<const Band> band, double beta, double drift);
    /// Linear between rows with rising p, and zero outside.
    static Momenta tabulated(std::shared_ptr<const Band> band, std::vector<double> p, std::vector<double> f);
    /// See `Band::afterQuench`.
    static Momenta afterQuench(std::shared_ptr<const Band> band, double from);
    /// The sum of thermal distributions.
    static Momenta mixture(const std::vector<Momenta>& parts);

    /// For a thermal f_B: 1/(1 + 1/(weight·f_B)). Throws BadInput if that is too degenerate.
    Momenta asFermiGas(double logWeight) const;
    /// A Fermi gas changes its weight, and may throw likewise. Any other f is multiplied.
    Momenta withDensity(double density) const;
    /// For a thermal gas: what it is where this potential is added to ε.
    Momenta inPotential(double potential) const;

    const Band& band() const { return *band_; }
    const std::shared_ptr<const Band>& sharedBand() const { return band_; }
    double density() const { return density_; }
    double meanVelocity() const;
    double meanEnergy() const;
    /// The largest occupation f.
    double peak() const;
    /// For a thermal gas: ln of the factor on exp(−β(ε − drift·p)), before any exclusion.
    double logWeight() const { return parts_.front().logWeight; }
    bool isThermal() const { return !parts_.empty(); }

    bool operator==(const Momenta&) const = default;
    /// Whether the two differ by a factor alone. It may miss that for mixtures.
    bool hasShapeOf(const Momenta& other) const;
    double operator()(double p) const { return at(p, band_->energy(p)); }
    double at(double p, double energy) const;
    /// For a thermal gas: the integral of `at` over all higher energies.
    double integralAbove(double p, double energy) const;

    /// Rising rapidities, between which seven Gauss nodes integrate f to 1e-12, out to where it has fallen to
    /// e^−depth of its peak. Unless f is a mixture, it is monotonic between them on each branch.
    std::vector<double> panelEdges(double depth) const;
    /// The rising momenta at those edges.
    std::vector<double> momentumEdges(double depth) const;
    /// Where f is to be compared with another: twice in each panel, which fixes a table's straight piece.
    std::vector<double> momentaToCompare() const;
    /// The velocities at which f has fallen to e^−depth of its peak, or at which its table ends.
    Interval velocities(double depth) const;

    /// Is given a mode, its f, and the dp/2π for which it stands.
    using Visit = std::function<void(const Mode& mode, double f, double weight)>;
    /// At the Gauss nodes of the panels between these edges, as far as they lie within a range of rapidities.
    void forEachNode(std::span<const double> edges, Interval range, const Visit& visit) const;

private:
    struct Thermal {
        double beta;
        double drift;
        double logWeight;

        double logAt(double p, double energy) const { return logWeight - beta * (energy - drift * p); }
        bool operator==(const Thermal&) const = default;
    };

    /// For a thermal gas: the largest ln f_B, which is βμ of a Fermi gas.
    double degeneracy() const;
    double densityIn(std::span<const double> edges) const;
    void integrateDensity();
    double highestIn(Interval panel) const;
    std::vector<double> refined(const std::vector<double>& edges, double depth) const;
    void refine(Interval panel, double faintest, std::vector<Interval>& panels) const;

    std::shared_ptr<const Band> band_;
    // One of these three gives the shape.
    std::vector<Thermal> parts_;
    std::vector<double> tableP_;
    std::optional<double> quenchedFrom_;

    std::vector<double> tableF_;
    double quenchFactor_ = 1;
    bool fermi_ = false;
    double density_ = 0;
};

} // namespace frontlab
