#include "core/probes/correlations/vertex.h"
#include "core/theory/vertex_correlator.h"
#include "ui/plots/math_text.h"
#include "ui/views/correlation_views.h"
#include "ui/views/sketching.h"
#include "ui/views/symbols.h"
#include "ui/views/world_lines.h"

namespace frontlab::ui {
namespace {

struct VertexPart {
    QString label;
    Estimate Vertex::* measured;
    double (*of)(std::complex<double> value);
};

const VertexPart vertexRealPart{"Re $G$", &Vertex::real, [](std::complex<double> g) { return g.real(); }};
const VertexPart vertexImaginaryPart{"Im $G$", &Vertex::imaginary,
                                     [](std::complex<double> g) { return g.imag(); }};
const VertexPart vertexModulus{"$|G|$", &Vertex::modulus, [](std::complex<double> g) { return std::abs(g); }};

/// A place of space-time, and where it stands on a plot's axis.
struct VertexPoint {
    double along;
    double x;
    double t;
};

QString angleRemark(const Scene& scene) {
    return "$φ$ = " + numberMarkup(scene.main().scenario().settings.get<double>("observe.angle"));
}

/// One run's simulation at the `places`, and its exact curves through the `curve`.
void drawVertexParts(Plot& plot, const Scene& scene, std::size_t run, const std::vector<VertexPart>& parts,
                     const std::vector<std::pair<double, Vertex>>& measured,
                     const std::vector<VertexPoint>& curve) {
    const Scenario& scenario = scene.runs[run].scenario();
    const VertexTheory theory(scenario, scene.runs[run].theory());
    std::vector<std::complex<double>> exact;
    for (const auto& [along, x, t] : curve)
        exact.push_back(theory.reflective(x, t));
    for (std::size_t which = 0; which < parts.size(); ++which) {
        const VertexPart& part = parts[which];
        Look look = lookOfRun(scene, run);
        QString label = scene.comparing() ? scene.runs[run].label : "simulation";
        if (parts.size() > 1) {
            look.marker = nthMarker(which);
            look.ink = scene.comparing() ? look.ink : Ink{Ink::Category, static_cast<double>(which)};
            label = scene.comparing() ? part.label + ", " + label : part.label;
        }
        Series& points = addSeries(plot, Mark::Points, look, label);
        for (const auto& [along, vertex] : measured)
            addEstimate(points, along, vertex.*part.measured);
        Series& line = addTheory(plot, scene, run, curveLabel("exact", scene, Observable::M));
        line.look.ink = look.ink;
        line.name += ", " + plainText(part.label);
        line.keys.prepend(label);
        for (std::size_t i = 0; i < curve.size(); ++i)
            line.add(curve[i].along, part.of(exact[i]));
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
        const Grid grid = vertexGrid(*run.plan, snapshot);
        std::vector<std::pair<double, Vertex>> measured;
        if (hasSamplesOf(run, "vertex"))
            for (const Vertex& vertex : vertexAcross(*run.result, snapshot))
                measured.emplace_back(grid.centre(measured.size()), vertex);
        const Grid fine{grid.span, 300};
        std::vector<VertexPoint> curve;
        for (std::size_t edge = 0; edge <= fine.bins; ++edge)
            curve.push_back({fine.edge(edge), fine.edge(edge), run.plan->snapshots()[snapshot].t});
        drawVertexParts(plot, scene, i, {vertexRealPart, vertexImaginaryPart}, measured, curve);
    }
    return plot;
}

void drawVertexAtFront(Plot& plot, const Scene& scene, const std::vector<VertexPart>& parts) {
    plot.remark = angleRemark(scene);
    for (const std::size_t i : runsWithTable(scene, "vertex")) {
        const Run& run = scene.runs[i];
        std::vector<std::pair<double, Vertex>> measured;
        if (hasSamplesOf(run, "vertex"))
            for (const std::size_t snapshot : scene.snapshotsSoFar(run, 60))
                measured.emplace_back(run.plan->snapshots()[snapshot].t,
                                      vertexAtFront(*run.result, snapshot));
        std::vector<VertexPoint> curve;
        constexpr int steps = 80;
        for (int step = plot.x.log ? 6 : 0; step <= steps; ++step) {
            const double t = run.scenario().times.back() * step * step / (steps * steps);
            curve.push_back({t, run.theory().front().speed * t, t});
        }
        drawVertexParts(plot, scene, i, parts, measured, curve);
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
    Plot plot{.name = "vertex_decay", .title = "Its decay", .x = timeAxis(), .y = {vertexModulus.label}};
    plot.x.log = true;
    drawVertexAtFront(plot, scene, {vertexModulus});
    showDecades(plot, 3);
    return plot;
}

Plot vertexMap(const Scene& scene, const QString& name, const VertexPart& part) {
    const Run& run = scene.main();
    const double last = scene.lastTime();
    Plot plot{.name = name,
              .title = "Over space and time",
              .remark = "simulation, " + angleRemark(scene),
              .x = positionAxis(run.scenario().gridAt(last).span),
              .y = timeAxis(Interval{0, last})};
    const std::size_t frames = run.plan->snapshots().size() - run.plan->firstFrame();
    if (frames < 2 || last == 0) {
        plot.message = "The map needs frames after t = 0, and this run has none.";
        return plot;
    }
    const double half = last / static_cast<double>(frames - 1) / 2;
    const Grid across = vertexGrid(*run.plan, run.plan->firstFrame());
    Heatmap map{
        across, {{-half, last + half}, frames}, std::vector(across.bins * frames, notANumber), part.label};
    map.fixedScale = {-1, 1};
    for (std::size_t frame = 0;
         hasSamplesOf(run, "vertex") && frame < frames && map.y.edge(frame) <= scene.time; ++frame)
        std::ranges::transform(vertexAcross(*run.result, run.plan->firstFrame() + frame),
                               &map.values[frame * across.bins],
                               [&](const Vertex& vertex) { return (vertex.*part.measured).value; });
    plot.heatmap = std::move(map);
    addConeAndFront(plot, run, last);
    return plot;
}

} // namespace

View vertexView(const Scene& scene) {
    const Scenario& scenario = scene.main().scenario();
    if (const auto reason = whyNoTable(scenario, "vertex")) {
        if (scenario.quantum() && scenario.rodLength < 0)
            return {.advice = {"Quantum spins give no transferred spin for rods of negative length.",
                               "Use classical spins",
                               {{"model.spins", "classical"}}}};
        if (scenario.spins != SpinKind::CoherentMixed)
            return {.advice = {QString::fromStdString(*reason)}};
        return {.advice = {"Mixed quantum spins do not give the law of the transferred spin.",
                           "Use pure quantum spins",
                           {{"model.spins", "coherent"}}}};
    }
    return {{vertexProfilePlot(scene), vertexMap(scene, "vertex_map", vertexRealPart), vertexFrontPlot(scene),
             vertexDecayPlot(scene), vertexMap(scene, "vertex_map_im", vertexImaginaryPart)},
            "G is the mean of exp(iφM), where M is the spin that has passed the segment from the origin to "
            "(x, t)."};
}

} // namespace frontlab::ui
