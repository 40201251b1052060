#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/slices.h"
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
    if (runsWithTable(scene, "interval").empty())
        return {};
    // Two parts of G take the colours that the times would have.
    const bool isComplex = std::ranges::any_of(scene.runs, hasImaginaryPart);
    const bool byTime = scene.coloursByTime() && !isComplex;
    Plot variance{.name = "interval_variance",
                  .title = "Its variance",
                  .remark = byTime ? QString() : timesDrawn(scene),
                  .x = positionAxis(scene.main().scenario().gridAt(scene.lastTime()).span),
                  .y = {.label = "Var $M$", .includesZero = true},
                  .landmarks = conesOfPairs(scene)};
    Plot phase = variance;
    phase.name = "interval";
    phase.title = "Spin in a stretch";
    phase.remark = angleRemark(scene) + (byTime ? "" : ", " + variance.remark);
    phase.y.label = "$G$";
    const QString exactLabel = curveLabel(exactCurve(), scene, Observable::M);
    for (const Slice& slice : slicesOf(scene, !byTime)) {
        if (!slice.run->plan->measures("interval"))
            continue;
        const DataTable measured = measuredTable(*slice.run, "interval", {slice.snapshot});
        const DataTable exact = tableWithTheory(*slice.run, "exact_interval", {slice.snapshot});
        const auto add = [&](Plot& plot, const std::string& column) {
            addColumn(addMeasured(plot, scene, slice), measured, "x", column);
            addColumn(addTheory(plot, scene, slice, exactLabel), exact, "x", column);
        };
        add(variance, "variance");
        if (isComplex)
            addPartsOfPhase(phase, scene, slice.run - scene.runs.data(), {"G_re", "G_im"}, measured, exact,
                            "x");
        else
            add(phase, "G_re");
    }
    return {phase, variance};
}

} // namespace frontlab::ui
