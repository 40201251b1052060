#pragma once

#include "core/particles/observable.h"
#include "core/scattering/scattering.h"
#include "core/settings/settings.h"

namespace frontlab {

/// The gas on one half-line at t = 0.
struct Side {
    double beta = 1;
    Momenta momenta; ///< Of all species together.
    Populations populations{};
    double meanCharge = 0;
    /// Each species' own momenta, where they differ; otherwise empty.
    std::vector<Momenta> momentaBySpecies;
    /// Particles per unit length of x: n = ñ/(1 + añ) for rods of length a.
    double rodDensity = 0;

    /// Of the lines. For rods it is the density ñ of the points under them.
    double density() const { return momenta.density(); }
    /// The mean spin μ̂.
    double polarization() const { return meanCharge; }
};

enum class Estimator : std::uint8_t { Reduced, Plain };
enum class SpinKind : std::uint8_t { Classical, Coherent, CoherentMixed };

/// The limits within which coherent spins are evolved.
struct Truncation {
    std::size_t maxBond = 0;
    double weight = 0; ///< What one crossing may discard.
};

/// A complete and consistent description of a run.
struct Scenario {
    Settings settings; ///< What it was made from. The `view` keys are only here.
    std::string title;
    Dispersion dispersion;
    Species species;
    const Rule* rule = nullptr;
    std::shared_ptr<const SMatrix> scattering;
    SpinKind spins = SpinKind::Classical;
    Truncation truncation;
    /// Particle k = ±½, ±3/2, … from the interface is at x = y + rodLength·k, where y is its point.
    double rodLength = 0;
    Side left;
    Side right;
    std::vector<double> times; ///< Rising.
    std::size_t bins = 0;
    std::optional<Interval> window;
    std::optional<double> transferRay;
    std::size_t frames = 0;
    std::uint64_t samples = 0;
    std::uint64_t seed = 0;
    Estimator estimator = Estimator::Reduced;

    bool quantum() const { return spins != SpinKind::Classical; }
    /// Whether spins and momenta are independent, as the theory of the spin observables assumes.
    bool factorizes() const { return left.momentaBySpecies.empty() && right.momentaBySpecies.empty(); }
    /// The rays x/t of the light cone. A Galilean gas has none: there f has fallen to e⁻⁸ of its peak. Among
    /// rods, the fastest lines also gain a length at each collision.
    Interval cone() const;
    /// The faster of those two.
    double coneSpeed() const;
    /// The bins of the profile at time t.
    Grid gridAt(double t) const;
};

/// Throws BadInput if the keys do not go together.
Scenario validate(const Settings& settings);

/// Why a key changes nothing in this scenario, if that is so.
std::optional<std::string> whyIdle(const Scenario& scenario, std::string_view typedKey);

/// The keys marked as physics in which two scenarios differ. The spelling does not count: temperature = 0.5
/// is beta = 2.
std::vector<std::string> differingKeys(const Scenario& a, const Scenario& b);

} // namespace frontlab
