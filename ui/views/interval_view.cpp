#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/views/correlation_views.h"

#include <algorithm>

namespace frontlab::ui {
namespace {

/// The farthest that two partners can be apart, if that is the same in every run.
std::vector<Landmark> conesOfPairs(const Scene& scene) {
    const auto reachIn = [&](const Run& run) {
        const Scenario& scenario = run.scenario();
        return scenario.initial.pairs() != Pairs::None && scenario.band->hasLightCone()
                   ? 2 * scenario.band->speedLimit() * run.plan->snapshots()[scene.snapshotOf(run)].t
                   : 0;
    };
    const double reach = reachIn(scene.main());
    if (reach == 0 || std::ranges::count(scene.runs, reach, reachIn) != std::ssize(scene.runs))
        return {};
    return {{"pairCone", "light cone $2vt$ →", reach}, {"pairCone", {}, -reach}};
}

/// Where opposite spins are equally likely, G is real.
bool hasImaginaryPart(const Run& run) {
    return std::ranges::any_of(run.scenario().initial.gases(),
                               [](const Gas& gas) { return gas.polarization() != 0; });
}

} // namespace

std::vector<Plot> intervalPlots(const Scene& scene) {
    const std::vector<std::size_t> runs = runsWithTable(scene, "interval");
    if (runs.empty())
        return {};
    Plot variance{.name = "interval_variance",
                  .title = "Its variance",
                  .remark = timesDrawn(scene),
                  .x = positionAxis(scene.main().scenario().gridAt(scene.lastTime()).span),
                  .y = {.label = "Var $M$", .includesZero = true},
                  .landmarks = conesOfPairs(scene)};
    Plot phase = variance;
    phase.name = "interval";
    phase.title = "Spin in a stretch";
    phase.remark = angleRemark(scene) + ", " + variance.remark;
    phase.y.label = "$G$";
    std::vector<std::string> parts{"G_re"};
    if (std::ranges::any_of(scene.runs, hasImaginaryPart))
        parts.emplace_back("G_im");
    for (const std::size_t i : runs) {
        const Run& run = scene.runs[i];
        const DataTable measured = measuredTable(run, "interval", {scene.snapshotOf(run)});
        const DataTable exact = tableWithTheory(run, "exact_interval", {scene.snapshotOf(run)});
        addPartsOfPhase(phase, scene, i, parts, measured, exact, "x");
        addColumn(addMeasured(variance, scene, i), measured, "x", "variance");
        addColumn(addTheory(variance, scene, i, curveLabel(exactCurve(), scene, Observable::M)), exact, "x",
                  "variance");
    }
    return {phase, variance};
}

} // namespace frontlab::ui
