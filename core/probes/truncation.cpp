#include "core/probes/truncation.h"

#include "core/base/text.h"
#include "core/measure/data_table.h"
#include "core/probes/coherence.h"
#include "core/probes/mixing.h"

#include <algorithm>
#include <cmath>

namespace frontlab {
namespace {

/// Until half the bond holds more than the operators of one particle, the two runs of mixed spins can agree
/// and both be wrong.
std::size_t leastTellingBond(const Scenario& scenario) {
    std::size_t species = 0;
    for (std::size_t s = 0; s < scenario.species.count(); ++s)
        species += scenario.scattering->admits(s) ? 1 : 0;
    return 2 * (species * species + 1);
}

/// A coarser cut-off holds the bond down just as much.
constexpr double coarsestTellingCutOff = 1e-3;

double largestStepOfPopulations(const Scenario& scenario) {
    double step = 0;
    for (std::size_t s = 0; s < scenario.species.count(); ++s) {
        Interval shares{infinity, -infinity};
        for (const Gas& gas : scenario.initial.gases())
            if (!gas.isVacuum())
                shares = hull(shares, {gas.populations[s], gas.populations[s]});
        step = std::max(step, shares.width());
    }
    return step > 1e-12 ? step : 1;
}

/// The most by which two runs differ in a species' share: at the interface, or with none, in a bin of the
/// profile, where it is a share of the fullest bin's particles.
double changeOfPopulations(const Plan& plan, const Sums& full, const Sums& half, std::size_t snapshot) {
    const bool atInterface = plan.measures("interface");
    if (!atInterface && !plan.measures("profile"))
        return notANumber;
    const Accumulator& fine = full.accumulators.at(atInterface ? "interface" : "window");
    const Accumulator& coarse = half.accumulators.at(atInterface ? "interface" : "window");
    const auto observables = observablesOf(plan.scenario().species);
    double most = 0;
    double particles = atInterface ? static_cast<double>(full.count) : 1;
    for (std::size_t column = 0; column < fine.columns; ++column) {
        const std::size_t cell = snapshot * fine.columns + column;
        const Observable q = atInterface ? densityOf(0) : observables[column % observables.size()];
        if (speciesCountedBy(q))
            most = std::max(most, std::abs(fine.sum[cell] - coarse.sum[cell]));
        else if (q == Observable::N)
            particles = std::max(particles, fine.sum[cell]);
    }
    return most / particles;
}

std::optional<std::string> whyTheErrorIsUnknown(const Scenario& mixed, double discarded) {
    const double wall = largestStepOfPopulations(mixed);
    if (discarded <= tolerableDiscardedWeight * wall * wall)
        return std::nullopt;
    if (const std::size_t least = leastTellingBond(mixed); mixed.truncation.maxBond < least)
        return "a bond below " + std::to_string(least) +
               " is too small even to estimate its error. Raise model.max_bond.";
    if (mixed.truncation.weight > coarsestTellingCutOff)
        return "a cut-off above " + roundedText(coarsestTellingCutOff) +
               " is too coarse even to estimate its error. Lower model.truncation.";
    return std::nullopt;
}

/// The evidence that truncation has spoilt this snapshot, with the remedy.
std::optional<std::string> whySpoilt(const Measurement& measurement, std::size_t snapshot) {
    const Scenario& scenario = measurement.plan->scenario();
    const Coherence state = coherenceOf(measurement, snapshot);
    const std::string remedy = "Raise model.max_bond, lower model.truncation, or use earlier times.";
    const bool pure = scenario.spins == SpinKind::Coherent;
    if (pure && state.discarded.value > tolerableDiscardedWeight)
        return "a configuration has discarded the weight " + roundedText(state.discarded.value, 2) +
               " by then. Entanglement grows with time, fastest in unpolarized gases. " + remedy;
    if (auto reason = pure ? std::nullopt : whyTheErrorIsUnknown(scenario, state.discarded.value))
        return reason;
    const auto [onPassed, onPopulations, drift] = truncationEffectsOf(measurement, snapshot);
    if (onPassed > tolerableTruncationEffect)
        return "half the bond changes the passed spin by " + roundedText(100 * onPassed, 2) + "%. " + remedy;
    if (onPopulations > tolerableTruncationEffect)
        return "half the bond changes the populations by " + roundedText(100 * onPopulations, 2) +
               "% of the wall's height. " + remedy;
    if (drift > tolerableTruncationEffect)
        return "the total spin has drifted, which biases the profiles. Gases that are out of balance drift "
               "soonest. " +
               remedy;
    return std::nullopt;
}

void fillTruncation(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    const auto warning = truncationWarningOf(measurement);
    for (const std::size_t snapshot : rows.snapshots()) {
        const double t = plan.snapshots()[snapshot].t;
        const auto [onPassed, onPopulations, drift] = truncationEffectsOf(measurement, snapshot);
        rows.time(t).add("passed_change", onPassed).add("population_change", onPopulations);
        rows.add("spin_drift", drift);
        rows.add("trusted", warning && t >= warning->from ? 0 : 1).endRow(measurement, snapshot);
    }
}

} // namespace

extern const Probe truncationProbe{
    .name = "truncation",
    .tables = {{"truncation", fillTruncation}},
    .needs = [](const Scenario&, const Layout&) { return Needs{.halfBond = true}; },
    .conditions = {conditions::quantumSpins},
    .measured = [](const Scenario&) { return Measured::Always; },
    .alongside = {"interface", "mixing"}};

TruncationEffects truncationEffectsOf(const Measurement& measurement, std::size_t snapshot) {
    const Plan& plan = *measurement.plan;
    const Sums& full = measurement.sums;
    TruncationEffects effects;
    if (full.halfBond.empty())
        return effects;
    const Sums& half = full.halfBond.front();
    if (plan.measures("mixing")) {
        const Estimate passed = passedSpin(plan, full, snapshot);
        // Early on, a few drawn product states may have passed nothing on average.
        constexpr double leastScale = 1e-3;
        const double scale = std::fmax(std::max(std::abs(passed.value), leastScale), passed.error);
        effects.onPassed = std::abs(passed.value - passedSpin(plan, half, snapshot).value) / scale;
        effects.drift = driftOfTotalSpin(full, snapshot) / std::max(scale, 1.0);
    }
    effects.onPopulations =
        changeOfPopulations(plan, full, half, snapshot) / largestStepOfPopulations(plan.scenario());
    return effects;
}

std::optional<TruncationWarning> truncationWarningOf(const Measurement& measurement) {
    const Plan& plan = *measurement.plan;
    if (!plan.measures("coherence"))
        return std::nullopt;
    for (const std::size_t snapshot : plan.chronology()) {
        const double t = plan.snapshots()[snapshot].t;
        if (const auto reason = whySpoilt(measurement, snapshot))
            return TruncationWarning{t, "Truncation spoils the coherent spins from t = " + roundedText(t, 6) +
                                            " on: " + *reason};
    }
    return std::nullopt;
}

} // namespace frontlab
