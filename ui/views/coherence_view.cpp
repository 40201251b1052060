#include "core/probes/truncation.h"
#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {
namespace {

/// The interface parts no pair until spins pass, so gases of pairs are cut at x = 0.
Plot acrossOrigin(Plot plot, const Scene& scene, const std::vector<DataTable>& tables) {
    plot.title.replace("interface", "origin");
    for (const std::size_t i : runsWithTable(scene, "coherence")) {
        if (scene.runs[i].scenario().initial.pairs() == Pairs::None)
            continue;
        addColumn(addMeasured(plot, scene, i), tables[i], "t", "entropy_origin");
        addColumn(addTheory(plot, scene, i, curveLabel(exactCurve(), scene, Observable::M)),
                  tableWithTheory(scene.runs[i], "exact_entropy"), "t", "entropy_origin");
    }
    return plot;
}

std::vector<Plot> entanglementPlots(const Scene& scene) {
    const bool mixed = scene.main().scenario().spins == SpinKind::CoherentMixed;
    Plot entropy = plotAgainstTime(scene, "entropy",
                                   mixed ? "Operator entanglement across the interface"
                                         : "Entanglement across the interface",
                                   {.label = "$S$  (nats)", .includesZero = true});
    Plot discarded =
        plotAgainstTime(scene, "discarded", "Truncation", {.label = "discarded weight", .log = true});
    if (!scene.main().result)
        discarded.y.range = {1e-9, 0.1};
    const std::vector<DataTable> tables = tablesSoFar(scene, "coherence", 30);
    discarded = withColumn(discarded, scene, tables, "discarded");
    // What a density operator discards is mostly of no effect on the observables.
    if (!mixed)
        traceLevel(addGreyLine(discarded, "tolerable", Dash::Dashed), *discarded.x.range,
                   tolerableDiscardedWeight);
    if (scene.main().scenario().initial.pairs() == Pairs::None)
        return {withColumn(entropy, scene, tables, "entropy"), discarded};
    return {acrossOrigin(entropy, scene, tables), discarded};
}

std::vector<Plot> comparisonPlots(const Scene& scene) {
    const Observable q = scene.observable;
    const bool laboratory = scene.frame == Viewpoint::Laboratory;
    // Only populations are counted from the interface.
    const std::size_t species = speciesCountedBy(q).value_or(0);
    const Scenario& scenario = scene.main().scenario();
    Plot beside{.name = "beside",
                .title = "On the same lines",
                .remark = timeIs(scene.time, scene),
                .x = laboratory ? positionAxis() : Axis{orderLabel},
                .y = laboratory ? axisOf(q, scenario)
                                : Axis{"$p_{" + signOf(species, scenario.species) + "}$"}};
    Plot difference{
        .name = "difference",
        .title = "Difference",
        .remark = beside.remark,
        .x = beside.x,
        .y = {.label = "$δ$" + beside.y.label, .includesZero = true, .dimension = beside.y.dimension}};
    const auto tableOfMain = [&](std::string_view name) {
        return measuredTable(scene.main(), name, {scene.snapshotOf(scene.main())});
    };
    const char* place = laboratory ? "x" : "k";
    const std::string column = laboratory ? columnOf(q, scene.main()) : "p_" + scenario.species.name(species);
    const Series coherent =
        addColumn(addSeries(beside, Mark::Points, {{Ink::Category, 0}, Marker::Circle}, "coherent"),
                  tableOfMain(laboratory ? "front" : "interface"), place, column);
    const std::size_t count = coherent.x.size();
    if (count > 0)
        difference.series.push_back(levelLine(0, {coherent.x.front(), coherent.x.back()}));
    Series& gap =
        addSeries(difference, Mark::Points, {{Ink::Category, 1}, Marker::Diamond}, "coherent − classical");
    Series& classical = addSeries(beside, Mark::Points, {{Ink::Category, 2}, Marker::Square}, "classical");
    const DataTable gaps = tableOfMain(laboratory ? "difference" : "interface_difference");
    const DataTable twin = laboratory ? tableOfMain("classical_front") : DataTable{};
    for (std::size_t row = 0; row < std::min(count, gaps.rows()); ++row) {
        // What does not depend on spin is the same for both.
        const auto [value, error] = gaps.has(column) ? gaps.estimate(row, column) : Estimate{0, 0};
        gap.add(coherent.x[row], value, error);
        classical.add(coherent.x[row], coherent.y[row] - value,
                      twin.has(column) ? twin.estimate(row, column).error : notANumber);
    }
    return {beside, difference};
}

} // namespace

View coherenceView(const Scene& scene) {
    const Run& run = scene.main();
    View view{entanglementPlots(scene)};
    for (Plot& plot : comparisonPlots(scene))
        view.plots.push_back(std::move(plot));
    const DataTable fit = measuredTable(run, "diffusion", {scene.snapshotOf(run)});
    if (const Estimate gap = fit.has("width_difference") ? fit.estimate(0, "width_difference") : Estimate{};
        std::isfinite(gap.error))
        view.finding =
            "Width of the front, coherent minus classical: " + measuredText(gap, {.length = 1}, scene) + ".";
    return view;
}

} // namespace frontlab::ui
