#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/slices.h"
#include "ui/drawing/symbols.h"
#include "ui/views/correlation_views.h"

#include <algorithm>
#include <set>

namespace frontlab::ui {
namespace {

/// The farthest that two partners can be apart at each time. The last that is in sight has the label.
std::vector<Landmark> conesOfPairs(const Scene& scene, const std::vector<Slice>& slices) {
    const Interval window = scene.main().scenario().gridAt(scene.lastTime()).span;
    std::set<double, std::greater<>> reaches;
    for (const Slice& slice : slices)
        if (const Scenario& scenario = slice.run->scenario();
            scenario.initial.pairs() != Pairs::None && scenario.band->hasLightCone() && slice.t() > 0)
            reaches.insert(2 * scenario.band->speedLimit() * slice.t());
    std::vector<Landmark> marks;
    QString label = "light cone $2vt$ →";
    for (const double reach : reaches) {
        marks.push_back({"pairCone", reach <= window.high ? std::exchange(label, {}) : QString(), reach});
        marks.push_back({"pairCone", {}, -reach});
    }
    return marks;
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
    const std::vector<Slice> slices = slicesOf(scene, !byTime);
    Plot variance{.name = "interval_variance",
                  .title = "Its variance",
                  .remark = byTime ? QString() : timesDrawn(scene),
                  .x = positionAxis(scene.main().scenario().gridAt(scene.lastTime()).span),
                  .y = {.label = "Var $M$", .includesZero = true},
                  .landmarks = conesOfPairs(scene, slices)};
    Plot phase = variance;
    phase.name = "interval";
    phase.title = "Spin in a stretch";
    phase.remark = angleRemark(scene) + (byTime ? "" : ", " + variance.remark);
    phase.y.label = "$G$";
    const QString exactLabel = curveLabel(exactCurve(), scene, Observable::M);
    for (const Slice& slice : slices) {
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
