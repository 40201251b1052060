#include "ui/drawing/columns.h"
#include "ui/drawing/profiles.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {
namespace {

Axis orderAxis() {
    return {orderLabel, Interval{-16.5, 16.5}};
}

QString shareSymbol(std::size_t species, const Species& all) {
    return "$p_{" + signOf(species, all) + "}$";
}

Series& addShare(Plot& plot, const DataTable& table, std::string_view x, std::size_t species,
                 const Species& all) {
    return addColumn(addSeries(plot, Mark::Points, lookOfSpecies(species, all), shareSymbol(species, all)),
                     table, x, "p_" + all.name(species));
}

Plot densitiesInLaboratory(const Scene& scene) {
    const Run& run = scene.main();
    const Species& all = run.scenario().species;
    const std::size_t snapshot = scene.snapshotOf(run);
    const double t = run.plan->snapshots()[snapshot].t;
    const Interval span = run.scenario().gridAt(scene.lastTime()).span;
    Plot plot{.name = "densities",
              .title = "Species",
              .remark = timeIs(t, scene),
              .x = positionAxis(span),
              .y = {.label = "$n_{μ}$", .includesZero = true, .dimension = {.length = -1}}};
    const DataTable profile = measuredTable(run, "profile", {snapshot});
    for (std::size_t species = 0; species < all.count(); ++species)
        addColumn(
            addSeries(plot, Mark::Points, lookOfSpecies(species, all), symbolOf(densityOf(species), all)),
            profile, "x", columnOf(densityOf(species), run));
    for (std::size_t species = 0;
         species < all.count() && scene.overlaid(exactCurve().name) && run.scenario().initial.factorizes();
         ++species) {
        const Observable q = densityOf(species);
        Series& line = addSeries(plot, Mark::Line, {.width = 1.15}, curveLabel(exactCurve(), scene, q));
        line.look.ink = lookOfSpecies(species, all).ink;
        line.keys << symbolOf(q, all);
        line.name += ", " + plainText(symbolOf(q, all));
        for (const double x : placesFor(run, snapshot, span))
            line.add(x, run.theory().at(x, t)[q]);
        line.formula.at = [run, q, t](double x) { return run.theory().at(x, t)[q]; };
    }
    return plot;
}

Plot interfacePlot(const Scene& scene) {
    const Run& run = scene.main();
    const Species& all = run.scenario().species;
    Plot plot{.name = "interface",
              .title = "At the interface",
              .remark = timeIs(run.plan->snapshots()[scene.snapshotOf(run)].t, scene),
              .x = orderAxis(),
              .y = {"$p_{μ}$", Interval{-0.06, 1.06}}};
    // Among many species, each has a small share.
    if (all.count() > 3)
        plot.y = {.label = plot.y.label, .includesZero = true};
    const DataTable particles = measuredTable(run, "interface", {scene.snapshotOf(run)});
    for (std::size_t species = 0; species < all.count(); ++species)
        addShare(plot, particles, "k", species, all).joined = true;
    return plot;
}

/// With regions, or the same gas on both sides, the whole window counts.
bool hasNoFront(const Run& run) {
    const InitialState& initial = run.scenario().initial;
    return !initial.isJunction() ||
           (run.theory().front().balanced && initial.left().populations == initial.right().populations);
}

/// The species have the colours, so each further run has a marker.
void addPopulations(Plot& plot, const Scene& scene, std::size_t index, bool whole) {
    const Run& run = scene.runs[index];
    const Species& all = run.scenario().species;
    std::vector<std::size_t> snapshots = scene.snapshotsSoFar(run, timesOfPopulations);
    if (const std::size_t first = run.plan->chronology().front();
        whole && run.plan->snapshots()[first].t == 0)
        snapshots.insert(snapshots.begin(), first);
    const char* middle = scene.frame == Viewpoint::Laboratory ? "front_middle" : "interface_middle";
    const DataTable table = measuredTable(run, whole ? "populations" : middle, snapshots);
    for (std::size_t species = 0; species < all.count(); ++species) {
        Series& points = addShare(plot, table, "t", species, all);
        if (index > 0) {
            points.look.marker = nthMarker(4 + index);
            points.keys << run.label;
            points.name += ", " + plainText(run.label);
            plot.explain({run.label, run.label, {{Ink::Muted}, points.look.marker}, false});
        }
    }
}

Plot populationsPlot(const Scene& scene) {
    const Species& all = scene.main().scenario().species;
    const bool whole = hasNoFront(scene.main()) && (scene.frame == Viewpoint::Laboratory ||
                                                    !scene.main().scenario().initial.isJunction());
    Plot plot =
        plotAgainstTime(scene, "populations", "Populations", {.label = "$p_{μ}$", .includesZero = true});
    plot.remark = scene.frame == Viewpoint::Interface ? "at $k$ = ±½" : "at $x = v^{∗}t$";
    if (whole)
        plot.remark = scene.main().scenario().initial.isJunction() ? "whole gas" : "whole window";
    for (std::size_t i = 0; i < scene.runs.size(); ++i)
        addPopulations(plot, scene, i, whole);
    const std::vector<double> balance = tableWithTheory(scene.main(), "balanced_populations").cells;
    for (std::size_t species = 0; species < all.count() && !balance.empty() && !std::isnan(balance[species]);
         ++species) {
        Series& line = addSeries(plot, Mark::Line, {.dash = Dash::Dashed, .width = 1.1}, "detailed balance");
        line.look.ink = lookOfSpecies(species, all).ink;
        line.name += ", " + plainText(shareSymbol(species, all));
        traceLevel(line, *plot.x.range, balance[species]);
    }
    return plot;
}

Plot balancePlot(const Scene& scene, const QString& name, std::size_t snapshot) {
    const Run& run = scene.main();
    const Snapshot& when = run.plan->snapshots()[snapshot];
    const bool laboratory = scene.frame == Viewpoint::Laboratory;
    Plot plot{.name = name,
              .title = "Detailed balance",
              .remark = timeIs(when.t, scene),
              .x = laboratory ? positionAxis(when.front.span) : orderAxis(),
              .y = {.label = "product of populations", .includesZero = true}};
    const DataTable sides =
        measuredTable(run, laboratory ? "front_balance" : "interface_balance", {snapshot});
    const char* place = laboratory ? "x" : "k";
    addColumn(addSeries(plot, Mark::Points, {{Ink::Category, 0}, Marker::Square}, "$p_{+} p_{-}$"), sides,
              place, "opposite");
    const bool halved = tableWithTheory(run, "balanced_populations").values("c") == std::vector{0.5};
    addColumn(
        addSeries(plot, Mark::Points, lookOfSpecies(speciesZero), halved ? "$p_{0}^{2}/2$" : "$p_{0}^{2}$"),
        sides, place, "zeros");
    for (Series& side : plot.series)
        side.joined = !laboratory;
    return plot;
}

} // namespace

View speciesView(const Scene& scene) {
    View view{{densitiesInLaboratory(scene), interfacePlot(scene),
               profilePlot(scene, Observable::M, Coordinate::Position, true)}};
    view.plots.back().name = "magnetization";
    view.plots.back().title = "Magnetization";
    const std::size_t present = scene.snapshotOf(scene.main());
    view.plots.push_back(populationsPlot(scene));
    // Detailed balance is that of (+,−) ↔ (0,0), which other charges do not have.
    if (const Scenario& scenario = scene.main().scenario(); scenario.species.isSpinOne()) {
        view.plots.push_back(balancePlot(scene, "balance", present));
        view.plots.push_back(
            balancePlot(scene, "balance_early", scenario.times.front() < scene.time ? 0 : present));
    }
    // A figure of these plots must say which rule it shows, as the two O(3) rules balance differently.
    for (Plot& plot : view.plots)
        if (scene.main().scenario().scattering->transmutes() && !scene.comparing())
            plot.remark += ", " + nameOfRule(scene.main().scenario());
    return view;
}

} // namespace frontlab::ui
