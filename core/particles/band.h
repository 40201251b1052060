#pragma once

#include "core/base/grid.h"

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace frontlab {

class Settings;

/// One state of a particle.
struct Mode {
    double p = 0;
    double energy = 0;
    double velocity = 0;
    double slope = 0;          ///< |dp| per unit of rapidity.
    double reserve = infinity; ///< The speed limit less |v|, which keeps its digits near the light cone.
};

/// The kinematics of one particle, in the band's natural units. ε is even in p. Safe to share between
/// threads.
///
/// Integrals over the momenta run over the *rapidity*, which rises with v and in which everything is smooth.
/// In the continuum it is also the θ of the S-matrix. A lattice has two momenta for each rapidity, one on
/// each of its *branches*.
class Band {
public:
    virtual ~Band() = default;

    virtual double energy(double p) const = 0;
    virtual double velocity(double p) const = 0;
    /// Both for many lines.
    virtual void kinematics(std::span<const double> p, std::span<double> v, std::span<double> energies) const;
    /// The S-matrix sees the difference of this between two lines. It rises with v.
    virtual double theta(const Mode& mode) const { return mode.velocity; }
    virtual double speedLimit() const { return infinity; }
    bool hasLightCone() const { return speedLimit() < infinity; }
    /// Whether ε is p²/2 and a constant, so that a harmonic trap swings every line with one frequency.
    virtual bool isParabolic() const { return false; }

    virtual std::size_t branches() const { return 1; }
    bool isLattice() const { return branches() > 1; }
    virtual Mode modeAt(double rapidity, std::size_t branch) const = 0;
    virtual double velocityAt(double rapidity) const = 0;
    virtual double rapidity(double p) const = 0;
    /// Outside the light cone, that of the nearer edge.
    virtual double rapidityOfRay(double v) const = 0;
    // For the continuum, which has one branch.
    double momentumAt(double rapidity) const { return modeAt(rapidity, 0).p; }
    double slopeAt(double rapidity) const { return modeAt(rapidity, 0).slope; }

    /// What follows "drift cannot be 0.5", if the band has no thermal gas that drifts so.
    virtual std::optional<std::string> whyNoDrift(double /*drift*/) const { return std::nullopt; }
    /// The density of f = exp(−β(ε − drift·p)), where it has a closed form.
    virtual std::optional<double> thermalDensity(double /*beta*/, double /*drift*/) const {
        return std::nullopt;
    }
    /// Rapidities, with that of its peak, out to where this f has fallen to e^−depth. In the continuum, f
    /// changes between two of them by about e² at most (e⁵ in the far tail).
    virtual std::vector<double> thermalEdges(double beta, double drift, double depth) const = 0;
    /// The widest range of rapidities over which v and ε are as good as polynomials.
    virtual double widestPanel() const { return infinity; }

    /// For a band with a parameter to quench: f(p) after it has jumped from another value to the band's own.
    virtual double afterQuench(double /*from*/, double /*p*/) const { return notANumber; }
    /// The p > 0 at which that is largest.
    virtual double peakAfterQuench(double /*from*/) const { return notANumber; }
};

/// What a band measures in. Always ħ = k_B = 1, so the unit of time is ħ over that of energy.
struct NaturalUnits {
    /// The two quantities that give these units their size in the laboratory.
    enum class Scales : std::uint8_t { GapAndVelocity, MassAndLength, EnergyAndLength };
    /// A symbol with its powers in the units of energy and of length.
    struct Symbol {
        std::string_view name;
        double inEnergy = 0;
        double inLength = 0;
    };

    Scales scales;
    std::array<Symbol, 3> symbols; ///< ħ comes first.
};

inline constexpr NaturalUnits unitsOfGap{NaturalUnits::Scales::GapAndVelocity,
                                         {{{"ħ", 0, 1}, {"c", 0, 1}, {"Δ", 1, -1}}}};
inline constexpr NaturalUnits unitsOfMass{NaturalUnits::Scales::MassAndLength,
                                          {{{"ħ", 2, 0}, {"m", -1, 0}, {"ℓ", -2, 1}}}};
inline constexpr NaturalUnits unitsOfLattice{NaturalUnits::Scales::EnergyAndLength,
                                             {{{"ħ", 0, 0}, {"a", 0, 1}, {"J", 1, 0}}}};

/// A choice of `model.dispersion`.
struct BandKind {
    std::string_view name;
    std::string_view label;   ///< As a physicist would say it.
    std::string_view summary; ///< With its ε(p).
    NaturalUnits units;
    /// Equal settings give the same object while it is in use, so that its tables can be shared.
    std::shared_ptr<const Band> (*make)(const Settings& settings) = nullptr;
    std::string_view parameterKey{}; ///< Empty if it has none.
};

/// The list is in core/bands/list.cpp.
std::span<const BandKind* const> bands();
/// Appends a band that is compiled elsewhere. Call it before any key is read.
void addBand(const BandKind& band);
/// The name must be one of `bands()`.
const BandKind& bandNamed(std::string_view name);

} // namespace frontlab
