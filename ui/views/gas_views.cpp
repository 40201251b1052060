#include "ui/views/gas_views.h"

#include "ui/beads/beads.h"
#include "ui/beads/world_lines.h"
#include "ui/drawing/columns.h"
#include "ui/drawing/front_marks.h"
#include "ui/drawing/profiles.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"

namespace frontlab::ui {
namespace {

void addRunningMean(Plot& plot, const Scene& scene, const RunningMean& runningMean) {
    const Observable q = scene.observable;
    const std::size_t snapshot = scene.snapshotOf({runningMean.mean->plan});
    const Snapshot& when = runningMean.mean->plan->snapshots()[snapshot];
    const std::string column = columnOf(q, scene.main());
    const Interval span = runningMean.spans[q];
    const double slack = span.width() > 0 ? 0.15 * span.width() : 1;
    plot.y.range = {span.low - slack, span.high + slack};
    plot.remark = timeIs(when.t, scene);
    Series& points = addSeries(plot, Mark::Points, {{Ink::Time, 1}, Marker::Circle},
                               "mean of " + QString::number(runningMean.mean->sums.countAt(snapshot)));
    addColumn(points, tableAt(*runningMean.mean, "profile", {snapshot}), "x", column);
    if (scene.overlaid(exactCurve().name) && !exactCurve().whyNot(scene.main().theory(), q)) {
        Series& curve = addSeries(plot, Mark::Line, {.ink = {Ink::Time, 1}, .width = 1.2},
                                  curveLabel(exactCurve(), scene, q));
        for (const double x : placesFor(scene.main(), scene.snapshotOf(scene.main()), when.window.span))
            curve.add(x, scene.main().theory().at(x, when.t)[q]);
    }
    Series& outline = addSeries(plot, Mark::Line, {.ink = {Ink::Muted}, .width = 1.1}, "this one");
    const std::vector<double> heights = tableAt(*runningMean.shown, "profile", {snapshot}).values(column);
    for (std::size_t bin = 0; bin < heights.size(); ++bin)
        traceLevel(outline, when.window.bin(bin), heights[bin]);
}

/// The velocities that lines have achieved in each gas, beside their bare ones and those of hydrodynamics.
Plot velocityPlot(const Scene& scene, const Run& run) {
    Plot plot{.name = "velocities",
              .title = "Effective velocity",
              .x = {"$θ$"},
              .y = {.label = "$v_{\\rm{eff}}$", .dimension = dimensions::velocity}};
    const DataTable table = measuredTable(run, "velocities");
    const DataTable exact = tableWithTheory(run, "exact_velocities");
    const Series& bare = addColumn(addGreyLine(plot, "without shifts", Dash::Dotted), exact, "theta", "v");
    plot.x.range = {bare.x.front(), bare.x.back()};
    const auto inkOf = [](bool left) { return Ink{Ink::Category, left ? 1.0 : 0.0}; };
    for (const bool left : {true, false}) {
        const Look look{inkOf(left), left ? Marker::Circle : Marker::Square};
        const DataTable own =
            rowsWhere(table, [&](std::size_t row) { return (table.at(row, "side") < 0) == left; });
        addColumn(addSeries(plot, Mark::Points, look, left ? "left gas" : "right gas"), own, "theta",
                  "v_eff");
    }
    for (const bool left : {true, false}) {
        Series& curve = addSeries(plot, Mark::Line, {.ink = inkOf(left), .dash = Dash::Dashed, .width = 1.2},
                                  "hydrodynamics");
        curve.name += left ? ", left" : ", right";
        addColumn(curve, exact, "theta", left ? "v_eff_left" : "v_eff_right");
    }
    if (scene.comparing())
        plot.remark = run.label;
    return plot;
}

/// How far the last species lies right of the first, in a box or a trap.
Plot centresPlot(const Scene& scene) {
    constexpr std::size_t mostPoints = 400;
    Plot plot = plotAgainstTime(scene, "centres", "Distance between the clouds",
                                {.label = "$d$", .includesZero = true, .dimension = dimensions::length});
    plot.series.push_back(levelLine(0, *plot.x.range));
    for (const std::size_t i : runsWithTable(scene, "centres")) {
        const Run& run = scene.runs[i];
        const DataTable measured = measuredTable(run, "centres", scene.snapshotsSoFar(run, mostPoints));
        // With less than a frame to each radian of a trap, a line through the points would show false beats.
        addColumn(addMeasured(plot, scene, i), measured, "t", "distance").joined =
            run.scenario().times.back() * run.scenario().initial.preparation().trapFrequency <
            static_cast<double>(std::min(run.scenario().frames, mostPoints));
        // The curve is costly, and must not hold up the first picture after an edit.
        if (scene.hurried && scene.sampling && !run.result)
            continue;
        addColumn(addTheory(plot, scene, i, curveLabel(exactCurve(), scene, Observable::M)),
                  tableWithTheory(run, "exact_distance"), "t", "distance");
    }
    return plot;
}

} // namespace

View gasView(const Scene& scene) {
    Plot plot = profilePlot(scene, scene.observable, Coordinate::Position, true);
    plot.name = "gas";
    plot.title = "One configuration, and the mean of all";
    markFront(plot, scene, scene.observable);
    addBeads(plot, scene);
    return {{std::move(plot)}};
}

View frontView(const Scene& scene) {
    View view{{worldLinePlot(scene, shownGasIn(scene).get())}};
    for (const Coordinate coordinate : {Coordinate::Position, Coordinate::Ray, Coordinate::Front})
        view.plots.push_back(profilePlot(scene, scene.observable, coordinate));
    markFront(view.plots[1], scene, scene.observable);
    if (scene.worldLines.beads)
        addBeads(view.plots[1], scene);
    if (const auto shifted = runsWithTable(scene, "velocities"); !shifted.empty())
        view.plots.push_back(velocityPlot(scene, scene.runs[shifted.front()]));
    if (!runsWithTable(scene, "centres").empty())
        view.plots.push_back(centresPlot(scene));
    return view;
}

View averagingView(const Scene& scene) {
    const auto shownGas = shownGasIn(scene, true);
    Plot lines = worldLinePlot(scene, shownGas.get());
    lines.name = "configuration";
    Plot average{.name = "average",
                 .title = "Histogram",
                 .x = positionAxis(scene.main().scenario().gridAt(scene.lastTime()).span),
                 .y = axisOf(scene.observable, scene.main().scenario())};
    average.profile = profileAxes(scene, scene.observable, Coordinate::Position);
    average.series.push_back(levelLine(0, *average.x.range));
    if (shownGas && shownGas->runningMean)
        addRunningMean(average, scene, *shownGas->runningMean);
    addBeads(average, scene, true);
    return {{std::move(lines), std::move(average)}};
}

} // namespace frontlab::ui
