#include "core/theory/vertex_correlator.h"
#include "ui/beads/world_lines.h"
#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"
#include "ui/views/correlation_views.h"

namespace frontlab::ui {
namespace {

struct VertexPart {
    QString label;
    const char* column;
    double (*of)(std::complex<double> value);
};

const VertexPart vertexRealPart{"Re $G$", "G_re", [](std::complex<double> g) { return g.real(); }};
const VertexPart vertexImaginaryPart{"Im $G$", "G_im", [](std::complex<double> g) { return g.imag(); }};
const VertexPart vertexModulus{"$|G|$", "G_abs", [](std::complex<double> g) { return std::abs(g); }};

/// A place of space-time, and where it stands on a plot's axis.
struct VertexPoint {
    double along;
    double x;
    double t;
};

QString angleRemark(const Scene& scene) {
    return "$φ$ = " + numberMarkup(scene.main().scenario().settings.get<double>("observe.angle"));
}

/// Real and imaginary parts differ in marker, and in colour too unless the runs take it.
Look lookOfVertexPart(const Scene& scene, std::size_t run, std::size_t which) {
    return {scene.comparing() ? lookOfRun(scene, run).ink : Ink{Ink::Category, static_cast<double>(which)},
            nthMarker(which)};
}

/// One run's simulation, and its exact curves through the points of `curve`.
void drawVertexParts(Plot& plot, const Scene& scene, std::size_t run, const std::vector<VertexPart>& parts,
                     const DataTable& measured, std::string_view along,
                     const std::vector<VertexPoint>& curve) {
    const auto labelOf = [&](const VertexPart& part) {
        return scene.comparing() ? part.label + ", " + scene.runs[run].label : part.label;
    };
    for (std::size_t which = 0; which < parts.size(); ++which) {
        Series& points =
            parts.size() == 1
                ? addMeasured(plot, scene, run)
                : addSeries(plot, Mark::Points, lookOfVertexPart(scene, run, which), labelOf(parts[which]));
        addColumn(points, measured, along, parts[which].column);
    }
    const VertexTheory theory(scene.runs[run].scenario(), scene.runs[run].theory());
    std::vector<std::complex<double>> exact(curve.size());
    std::ranges::transform(curve, exact.begin(),
                           [&](const VertexPoint& point) { return theory.reflective(point.x, point.t); });
    if (std::ranges::all_of(exact, [](std::complex<double> value) { return std::isnan(value.real()); }))
        return;
    for (std::size_t which = 0; which < parts.size(); ++which) {
        Series& line = addTheory(plot, scene, run, curveLabel(exactCurve(), scene, Observable::M));
        if (parts.size() > 1) {
            line.look.ink = lookOfVertexPart(scene, run, which).ink;
            line.name += ", " + plainText(parts[which].label);
            line.keys << labelOf(parts[which]);
        }
        for (std::size_t i = 0; i < curve.size(); ++i)
            line.add(curve[i].along, parts[which].of(exact[i]));
    }
}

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
        const Grid fine{run.plan->snapshots()[snapshot].window.span, 300};
        std::vector<VertexPoint> curve;
        for (std::size_t edge = 0; edge <= fine.bins; ++edge)
            curve.push_back({fine.edge(edge), fine.edge(edge), run.plan->snapshots()[snapshot].t});
        drawVertexParts(plot, scene, i, {vertexRealPart, vertexImaginaryPart},
                        measuredTable(run, "vertex_across", {snapshot}), "x", curve);
    }
    return plot;
}

void drawVertexAtFront(Plot& plot, const Scene& scene, const std::vector<VertexPart>& parts) {
    plot.remark = angleRemark(scene);
    for (const std::size_t i : runsWithTable(scene, "vertex")) {
        const Run& run = scene.runs[i];
        std::vector<VertexPoint> curve;
        constexpr int steps = 80;
        for (int step = plot.x.log ? 6 : 0; step <= steps; ++step) {
            const double t = run.scenario().times.back() * step * step / (steps * steps);
            curve.push_back({t, run.theory().front().speed * t, t});
        }
        drawVertexParts(plot, scene, i, parts,
                        measuredTable(run, "vertex_at_front", scene.snapshotsSoFar(run, 60)), "t", curve);
    }
}

Plot vertexFrontPlot(const Scene& scene) {
    Plot plot =
        plotAgainstTime(scene, "vertex_front", "On the front", Axis{.label = "$G$", .includesZero = true});
    plot.series.push_back(levelLine(0, *plot.x.range));
    drawVertexAtFront(plot, scene, {vertexRealPart, vertexImaginaryPart});
    return plot;
}

Plot vertexDecayPlot(const Scene& scene) {
    Plot plot{.name = "vertex_decay",
              .title = "Its decay, down to the noise",
              .x = timeAxis(),
              .y = {vertexModulus.label}};
    plot.x.log = true;
    drawVertexAtFront(plot, scene, {vertexModulus});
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
    if (frames.size() < 2 || last == 0) {
        maps[0].message = maps[1].message = "The map needs frames after t = 0, and this run has none.";
        return maps;
    }
    const Grid times = timesOfFrames(run);
    while (frames.size() > 1 && times.edge(frames.size() - 1) > scene.time)
        frames.pop_back();
    const DataTable table = tableWithTheory(run, "vertex_across", frames);
    const Grid across{*plot.x.range, table.rows() / frames.size()};
    for (std::size_t which = 0; which < maps.size(); ++which) {
        const VertexPart& part = which == 0 ? vertexRealPart : vertexImaginaryPart;
        Heatmap map{.x = across,
                    .y = times,
                    .values = table.values(part.column),
                    .label = part.label,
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
    return {{vertexProfilePlot(scene), std::move(real), vertexFrontPlot(scene), vertexDecayPlot(scene),
             std::move(imaginary)},
            "G is the mean of exp(iφM), where M is the spin that has passed the segment from the origin to "
            "(x, t)."};
}

} // namespace frontlab::ui
