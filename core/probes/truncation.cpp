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
    for (std::size_t s = 0; s < scenario.species.count(); ++s)
        step = std::max(step, std::abs(scenario.left.populations[s] - scenario.right.populations[s]));
    return step > 1e-12 ? step : 1;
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
        return "half the bond changes the populations at the interface by " +
               roundedText(100 * onPopulations, 2) + "% of the wall's height. " + remedy;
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

std::optional<std::string> whyNoTruncation(const Scenario& scenario) {
    if (scenario.quantum())
        return std::nullopt;
    return "Only coherent spins are truncated. Set model.spins to coherent or coherent-mixed.";
}

} // namespace

extern const Probe truncationProbe{
    .name = "truncation",
    .tables = {{"truncation", fillTruncation}},
    .needs = [](const Scenario&, const Layout&) { return Needs{.halfBond = true}; },
    .whyNot = whyNoTruncation,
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
    const Accumulator& fine = full.accumulators.at("interface");
    const Accumulator& coarse = half.accumulators.at("interface");
    double most = 0;
    for (std::size_t cell = snapshot * fine.columns; cell < (snapshot + 1) * fine.columns; ++cell)
        most = std::max(most, std::abs(fine.sum[cell] - coarse.sum[cell]));
    effects.onPopulations =
        most / static_cast<double>(full.count) / largestStepOfPopulations(plan.scenario());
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
