#include "ui/views/advice.h"

#include "core/model/text.h"
#include "core/probes/coherence.h"
#include "ui/plots/math_text.h"

namespace frontlab::ui {
namespace {

Advice adviceOnDiluteGas(const Scenario& scenario, double collisionTime) {
    const double last = scenario.times.back();
    const QString text =
        QString("The gas is so dilute that hardly anything collides: its collision time is %1, and the last "
                "time is %2. Density falls as exp(−β).")
            .arg(plainText(numberMarkup(collisionTime)), plainText(numberMarkup(last)));
    const double wanted = numberIn(roundedText(100 * collisionTime, 1)).value_or(infinity);
    if (!keyNamed("observe.times").range.contains(wanted))
        return {text, "Set both densities to 0.1", {{"both.density", 0.1}}};
    const auto stretched = [&](std::vector<double> numbers) {
        for (double& number : numbers)
            number = numberIn(roundedText(number / last * wanted, 3)).value();
        return numbers;
    };
    Advice advice{
        text, "Fit the times to the collision time", {{"observe.times", stretched(scenario.times)}}};
    if (scenario.window)
        advice.changes.emplace_back("observe.window",
                                    stretched({scenario.window->low, scenario.window->high}));
    return advice;
}

} // namespace

Advice adviceOn(const Scene& scene) {
    const Run& run = scene.main();
    if (const auto warning = run.result ? truncationWarningOf(*run.result) : std::nullopt)
        return {QString::fromStdString(warning->explanation)};
    const double collisionTime =
        std::min(run.theory().leftCollisionTime(), run.theory().rightCollisionTime());
    if (scene.lastTime() > 0 && scene.lastTime() < 2 * collisionTime)
        return adviceOnDiluteGas(run.scenario(), collisionTime);
    if (!run.scenario().factorizes() && dependsOnSpin(scene.observable))
        return {
            "The spin observables are simulation only: the theory needs spins that are independent of the "
            "momenta, and species_beta ties them together."};
    if (run.scenario().rule->name == "o3-published")
        return {"This is o3-published, which reproduces the paper's p₊p₋ = p₀²/2. The unitary S-matrix gives "
                "p₊p₋ = p₀².",
                "Switch to o3",
                {{"model.scattering", "o3"}}};
    return {};
}

} // namespace frontlab::ui
