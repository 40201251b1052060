#pragma once

#include "core/motion/motion.h"
#include "core/particles/observable.h"
#include "core/scattering/scattering.h"
#include "core/scenario/estimator.h"
#include "core/settings/settings.h"

namespace frontlab {

enum class SpinKind : std::uint8_t { Classical, Coherent, CoherentMixed };
enum class Statistics : std::uint8_t { Boltzmann, Fermi };

/// The limits within which coherent spins are evolved.
struct Truncation {
    std::size_t maxBond = 0;
    double weight = 0; ///< What one crossing may discard.
};

/// A complete and consistent description of a run.
struct Scenario {
    Settings settings; ///< What it was made from. The `view` keys are only here.
    std::string title;
    const BandKind* bandKind = nullptr;
    std::shared_ptr<const Band> band;
    Statistics statistics = Statistics::Boltzmann;
    Species species;
    const Rule* rule = nullptr;
    std::shared_ptr<const SMatrix> scattering;
    SpinKind spins = SpinKind::Classical;
    Truncation truncation;
    InitialState initial;
    std::shared_ptr<const Motion> motion;

    std::vector<double> times; ///< Rising.
    std::size_t bins = 0;
    std::optional<Interval> window;
    std::optional<double> transferRay;
    std::size_t frames = 0;
    std::uint64_t samples = 0;
    std::uint64_t seed = 0;
    Estimator estimator;

    bool quantum() const { return spins != SpinKind::Classical; }
    /// The bins of the profile at time t. By default they cover `Motion::window`.
    Grid gridAt(double t) const;
};

/// Throws BadInput if the keys do not go together.
Scenario validate(const Settings& settings);

/// `initial.quenched_from`, if it is set and the band is one that can be quenched.
std::optional<double> quenchedFrom(const Settings& settings);

/// For a gas that is confined: model.box or model.trap_frequency.
std::string keyThatConfines(const Scenario& scenario);
/// Why a key changes nothing in this scenario, if that is so.
std::optional<std::string> whyIdle(const Scenario& scenario, std::string_view typedKey);

/// The keys marked as physics in which two scenarios differ. The spelling does not count: temperature = 0.5
/// is beta = 2.
std::vector<std::string> differingKeys(const Scenario& a, const Scenario& b);

} // namespace frontlab
