#include "ui/drawing/advice.h"
#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {
namespace {

const Axis diffusionAxis{.label = "$D$", .includesZero = true, .dimension = {.length = 2, .time = -1}};
const QString reflectiveConstant = "reflective $D^{∗}$";

Plot fitPlot(const Scene& scene) {
    Plot plot{.name = "fit", .title = "The fit", .remark = timesDrawn(scene), .x = frontCoordinateAxis()};
    Interval charges{infinity, -infinity};
    std::vector<DataTable> tables;
    for (const Run& run : scene.runs) {
        for (const double charge : run.scenario().species.charges())
            charges = hull(charges, {charge, charge});
        Series& points = addMeasured(plot, scene, tables.size());
        tables.push_back(measuredTable(run, "polarization", {scene.snapshotOf(run)}));
        addColumn(points, tables.back(), "z", "polarization");
    }
    for (std::size_t i = 0; i < tables.size(); ++i)
        addColumn(addTheory(plot, scene, i, "fitted erf", Dash::Dashed), tables[i], "z", "fitted");
    const double margin = 0.075 * charges.width();
    plot.y = {"$m/n$", Interval{charges.low - margin, charges.high + margin}};
    return plot;
}

Axis axisOfSweep(const SweepProgress& progress) {
    Axis varied;
    if (const std::string& key = progress.sweep.key; !key.empty())
        varied = {.label = symbolOfKey(key), .dimension = dimensionOfKey(key)};
    if (const auto& values = progress.sweep.values; values.size() > 1) {
        const auto [low, high] = std::ranges::minmax(values);
        varied.log = low > 0 && high > 20 * low;
        varied.range = varied.log ? Interval{low / 1.2, high * 1.2}
                                  : Interval{low - 0.05 * (high - low), high + 0.05 * (high - low)};
    }
    return varied;
}

/// One series, of the points that were shown to be diffusive or of the others.
void addSweepPoints(Plot& plot, const std::vector<SweepPoint>& points, bool diffusive,
                    double (*unitOf)(const SweepPoint&)) {
    const Look look{{Ink::Category, diffusive ? 0.0 : 1.0}, diffusive ? Marker::Circle : Marker::Diamond};
    const QString label = diffusive ? "simulation" : "not shown to be diffusive";
    Series* series = nullptr;
    for (const SweepPoint& point : points) {
        if ((point.verdict.broadening == Broadening::Diffusive) != diffusive)
            continue;
        if (!series)
            series = &addSeries(plot, Mark::Points, look, label);
        const auto [value, error] = point.fit.diffusion;
        series->add(point.value, value / unitOf(point), error / unitOf(point));
    }
}

} // namespace

View diffusionView(const Scene& scene) {
    const std::vector<DataTable> fits = tablesSoFar(scene, "fits", 16);
    const auto against = [&](const QString& name, const QString& title, const Axis& y, const char* column) {
        return withColumn(plotAgainstTime(scene, name, title, y), scene, fits, column);
    };
    Plot constant = against("constant", "Diffusion constant", diffusionAxis, "D_fit");
    Plot width = against("width", "Width", {.label = "$σ$", .dimension = {.length = 1}}, "width");
    Plot exponent =
        against("exponent", "Running exponent", {"d ln $σ$ / d ln $t$", Interval{0.2, 1.1}}, "exponent");
    const Interval times = *constant.x.range;
    for (std::size_t i = 0; i < scene.runs.size(); ++i) {
        const DataTable exact = tableWithTheory(scene.runs[i], "exact_width");
        traceLevel(addTheory(constant, scene, i, reflectiveConstant), times,
                   exact.rows() > 0 ? exact.at(0, "D_star") : notANumber);
        addColumn(addTheory(constant, scene, i, "its fit at finite $t$", Dash::Dashed), fits[i], "t",
                  "D_fit_theory");
        addColumn(addTheory(width, scene, i, "reflective $(2D^{∗}t)^{1/2}$"), exact, "t", "width");
    }
    traceLevel(addGreyLine(exponent, "diffusive", Dash::Dashed), times, 0.5);
    traceLevel(addGreyLine(exponent, "ballistic", Dash::Dotted), times, 1);

    const DataTable& own = fits.front();
    const Verdict verdict = verdictOn(*scene.main().plan, own);
    QString finding = QString::fromStdString(verdict.explanation);
    if (const Estimate last = own.rows() > 0 ? own.estimate(own.rows() - 1, "D_fit") : Estimate{};
        std::isfinite(last.error))
        finding.prepend("D = " + measuredText(last, diffusionAxis.dimension, scene) + ". ");
    return {{constant, exponent, width, fitPlot(scene)},
            finding,
            verdict.broadening == Broadening::Diffusive ? adviceOnDrawnGas(scene.main()) : Advice{}};
}

View sweepView(const Scene& scene) {
    const SweepProgress& progress = scene.sweep;
    if (progress.points.empty() && !scene.sampling)
        return {.advice = {progress.failure.isEmpty() ? "Choose what to vary above, and run the sweep."
                                                      : progress.failure}};
    const Axis varied = axisOfSweep(progress);
    Plot constant{.name = "sweep_constant", .title = "Diffusion constant", .x = varied, .y = diffusionAxis};
    Plot ratio{.name = "sweep_ratio", .title = "Against reflection", .x = varied, .y = {"$D/D^{∗}$"}};
    std::vector<SweepPoint> points = progress.points;
    std::ranges::sort(points, {}, &SweepPoint::value);
    for (const bool diffusive : {true, false}) {
        addSweepPoints(constant, points, diffusive, [](const SweepPoint&) { return 1.0; });
        addSweepPoints(ratio, points, diffusive,
                       [](const SweepPoint& point) { return point.front.diffusion; });
    }
    Series& exact = addSeries(constant, Mark::Line, {{Ink::Category, 0}}, reflectiveConstant);
    Series& one = addSeries(ratio, Mark::Line, {{Ink::Category, 0}}, "reflective");
    View view{.advice = {progress.failure}};
    Interval constants{infinity, 0};
    for (const auto& [value, diffusion] : progress.reflective) {
        exact.add(value, diffusion);
        one.add(value, 1);
        constants = hull(constants, {diffusion, diffusion});
    }
    for (const SweepPoint& point : points) {
        constants = hull(constants, {point.fit.diffusion.value, point.fit.diffusion.value});
        if (point.verdict.broadening == Broadening::NoFront)
            view.finding = "Where a point is missing: " + QString::fromStdString(point.verdict.explanation);
        if (point.warning)
            view.advice.text = QString::fromStdString(*point.warning);
    }
    constant.y.log = constants.high > 30 * constants.low;
    if (progress.sweep.key != "observe.times")
        constant.remark = ratio.remark = timeIs(scene.lastTime(), scene);
    view.plots = {constant, ratio};
    return view;
}

} // namespace frontlab::ui
