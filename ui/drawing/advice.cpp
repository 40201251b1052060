#include "ui/drawing/advice.h"

#include "core/base/text.h"
#include "core/io/scenario_file.h"
#include "core/probes/truncation.h"
#include "ui/plots/math_text.h"

namespace frontlab::ui {
namespace {

/// A density operator needs a smaller bond than a pure state, and costs more at the same one.
Advice withMixedStates(Advice advice, const Scenario& scenario) {
    advice.changes.emplace_back("model.spins", "coherent-mixed");
    if (!scenario.settings.isSet("model.max_bond"))
        advice.changes.emplace_back("model.max_bond", std::int64_t{32});
    return advice;
}

QString spokenTime(double t, const Settings& settings) {
    const AxisUnit unit = axisUnit({.time = 1}, unitsShownBy(settings));
    return plainText(numberMarkup(t * unit.perNatural) + u' ' + unit.markup);
}

double shorterCollisionTime(const Run& run) {
    return std::min(run.theory().front().leftCollisionTime, run.theory().front().rightCollisionTime);
}

/// Stretches the times, and the window with them, so that they end at `wanted`.
void endTimesAt(double wanted, const Scenario& scenario, Advice& advice) {
    const auto stretched = [&](std::vector<double> numbers) {
        for (double& number : numbers)
            number = numberIn(roundedText(number / scenario.times.back() * wanted, 3)).value();
        return numbers;
    };
    advice.changes.emplace_back("observe.times", stretched(scenario.times));
    if (scenario.window)
        advice.changes.emplace_back("observe.window",
                                    stretched({scenario.window->low, scenario.window->high}));
}

Advice adviceOnDiluteGas(const Scene& scene, double collisionTime) {
    const Scenario& scenario = scene.main().scenario();
    const double last = scenario.times.back();
    const QString text =
        QString("The gas is so dilute that hardly anything collides: its collision time is %1, and the last "
                "time is %2.%3")
            .arg(spokenTime(collisionTime, *scene.settings), spokenTime(last, *scene.settings),
                 scenario.band->energy(0) == 1 ? " Density falls as exp(−β)." : "");
    const double wanted = numberIn(roundedText(100 * collisionTime, 1)).value_or(infinity);
    if (!keyNamed("observe.times").range.contains(wanted))
        return {text, "Set both densities to 0.1", {{"both.density", 0.1}}};
    Advice advice{text, "Fit the times to the collision time"};
    endTimesAt(wanted, scenario, advice);
    return advice;
}

} // namespace

Advice offerOfPreset(const std::string& name, const QString& text) {
    const auto title = parseSettings(presetNamed(name).toml, name).get<std::string>("title");
    return {.text = text, .remedy = "Open “" + QString::fromStdString(title) + "”", .preset = name};
}

Advice adviceOnDrawnGas(const Run& run) {
    constexpr double collisionsInReach = 10;
    constexpr std::int64_t samplesInReach = 200;
    const Scenario& scenario = run.scenario();
    if (scenario.quantum() || !scenario.scattering->hasAmplitudes() ||
        scenario.scattering->outcome() != Outcome::Drawn)
        return {};
    const QString text = "Classical spins always diffuse, while quantum spins can spread faster.";
    // Other gases need a density operator, which takes minutes and is soon spoilt unless the wall is weak.
    if (!scenario.initial.isFullyPolarized())
        return offerOfPreset("superdiffusion", text);
    Advice advice{text, "Use quantum spins", {{"model.spins", "coherent"}}};
    const double reach =
        numberIn(roundedText(collisionsInReach * shorterCollisionTime(run), 1)).value_or(infinity);
    QStringList cuts;
    if (scenario.times.back() > reach) {
        endTimesAt(reach, scenario, advice);
        cuts << "to t = " + spokenTime(reach, scenario.settings);
    }
    if (scenario.samples > samplesInReach) {
        advice.changes.emplace_back("run.samples", samplesInReach);
        cuts << "to " + QString::number(samplesInReach) + " samples";
    }
    if (!cuts.empty())
        advice.text += " They cost more, so the run would be cut " + cuts.join(" and ") + ".";
    return advice;
}

Advice adviceOn(const Scene& scene) {
    const Run& run = scene.main();
    const auto warning = run.result ? truncationWarningOf(*run.result) : std::nullopt;
    const QString truncated = warning ? QString::fromStdString(warning->explanation) : QString();
    // Pairs are a pure state by nature, and their story begins before any collision.
    if (run.scenario().initial.pairs() != Pairs::None)
        return {truncated};
    if (run.scenario().spins == SpinKind::Coherent && !run.scenario().initial.isFullyPolarized())
        return withMixedStates(
            {warning ? truncated
                     : "These gases are not fully polarized, so pure states entangle quickly. A density "
                       "operator reaches later times.",
             "Use mixed states"},
            run.scenario());
    if (warning)
        return {truncated};
    const double collisionTime = shorterCollisionTime(run);
    if (scene.lastTime() > 0 && scene.lastTime() < 2 * collisionTime)
        return adviceOnDiluteGas(scene, collisionTime);
    if (!run.scenario().initial.factorizes() && dependsOnSpin(scene.observable))
        return {
            "The spin observables are simulation only: the theory needs spins that are independent of the "
            "momenta, and species_beta ties them together."};
    return {};
}

} // namespace frontlab::ui
