#include "ui/beads/world_lines.h"
#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/views/correlation_views.h"

namespace frontlab::ui {
namespace {

Plot vertexProfilePlot(const Scene& scene) {
    Plot plot{.name = "vertex_profile",
              .title = "Vertex correlator",
              .remark = angleRemark(scene) + ", " + timesDrawn(scene),
              .x = positionAxis(scene.main().scenario().gridAt(scene.lastTime()).span),
              .y = {.label = "$G$", .includesZero = true}};
    plot.series.push_back(levelLine(0, *plot.x.range));
    for (const std::size_t i : runsWithTable(scene, "vertex")) {
        const Run& run = scene.runs[i];
        const std::size_t snapshot = scene.snapshotOf(run);
        addPartsOfPhase(plot, scene, i, {"G_re", "G_im"}, measuredTable(run, "vertex_across", {snapshot}),
                        tableWithTheory(run, "exact_vertex_across", {snapshot}), "x");
    }
    return plot;
}

void drawVertexAtFront(Plot& plot, const Scene& scene, const std::vector<std::string>& parts) {
    plot.remark = angleRemark(scene);
    for (const std::size_t i : runsWithTable(scene, "vertex")) {
        const Run& run = scene.runs[i];
        const DataTable exact = tableWithTheory(run, "exact_vertex_at_front");
        // The earliest times would take most of a logarithmic axis.
        const double first = plot.x.log ? run.scenario().times.back() / 200 : 0;
        addPartsOfPhase(plot, scene, i, parts,
                        measuredTable(run, "vertex_at_front", scene.snapshotsSoFar(run, 60)),
                        rowsWhere(exact, [&](std::size_t row) { return exact.at(row, "t") >= first; }), "t");
    }
}

Plot vertexFrontPlot(const Scene& scene) {
    Plot plot = plotAgainstTime(scene, "vertex_front",
                                scene.main().scenario().initial.isUniform() ? "Against time" : "On the front",
                                Axis{.label = "$G$", .includesZero = true});
    plot.series.push_back(levelLine(0, *plot.x.range));
    drawVertexAtFront(plot, scene, {"G_re", "G_im"});
    return plot;
}

Plot vertexDecayPlot(const Scene& scene) {
    Plot plot{.name = "vertex_decay",
              .title = "Its decay, down to the noise",
              .x = timeAxis(),
              .y = {labelOfPhase("G_abs")}};
    plot.x.log = true;
    drawVertexAtFront(plot, scene, {"G_abs"});
    // The modulus of mere noise is positive too, and would pass for a slow tail.
    for (Series& series : plot.series)
        for (std::size_t i = 0; i < series.error.size(); ++i)
            if (series.y[i] < 3 * series.error[i])
                series.y[i] = notANumber;
    showDecades(plot, 3);
    return plot;
}

/// Of the real part, and of the imaginary one.
std::array<Plot, 2> vertexMaps(const Scene& scene) {
    const Run& run = scene.main();
    const double last = scene.lastTime();
    const Plot plot{.name = "vertex_map",
                    .title = "Over space and time",
                    .remark = (scene.comparing() ? run.label : "simulation") + ", " + angleRemark(scene),
                    .x = positionAxis(run.scenario().gridAt(last).span),
                    .y = timeAxis(Interval{0, last})};
    std::array maps{plot, plot};
    maps[1].name = "vertex_map_im";
    std::vector<std::size_t> frames = framesOf(run);
    if (frames.size() < 2 || last == 0 || !run.plan->measures("vertex")) {
        maps[0].message = maps[1].message = "The map needs frames after t = 0, and this run has none.";
        return maps;
    }
    const Grid times = timesOfFrames(run);
    while (frames.size() > 1 && times.edge(frames.size() - 1) > scene.time)
        frames.pop_back();
    const DataTable table = tableWithTheory(run, "vertex_across", frames);
    const Grid across{*plot.x.range, table.rows() / frames.size()};
    for (std::size_t which = 0; which < maps.size(); ++which) {
        const std::string part = which == 0 ? "G_re" : "G_im";
        Heatmap map{.x = across,
                    .y = times,
                    .values = table.values(part),
                    .label = labelOfPhase(part),
                    .fixedScale = Interval{-1, 1}};
        map.values.resize(across.bins * times.bins, notANumber);
        maps[which].heatmap = std::move(map);
        addConeAndFront(maps[which], run, last);
    }
    return maps;
}

} // namespace

View vertexView(const Scene& scene) {
    auto [real, imaginary] = vertexMaps(scene);
    View view{
        {vertexProfilePlot(scene), std::move(real), vertexFrontPlot(scene), vertexDecayPlot(scene),
         std::move(imaginary)},
        "G is the mean of exp(iφM). M is the spin that has passed the segment from the origin to (x, t), or "
        "in a stretch, the spin between 0 and x."};
    std::ranges::move(intervalPlots(scene), std::back_inserter(view.plots));
    return view;
}

} // namespace frontlab::ui
