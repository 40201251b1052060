#include "core/probes/diffusion.h"
#include "ui/drawing/advice.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {
namespace {

const Axis diffusionAxis{.label = "$D$", .includesZero = true, .dimension = {.length = 2, .time = -1}};
const QString reflectiveConstant = "reflective $D^{∗}$";

using Fits = std::vector<std::vector<FrontFit>>;

Plot fittedAgainstTime(const Scene& scene, const Fits& fits, Plot plot, Estimate FrontFit::* quantity) {
    for (std::size_t i = 0; i < fits.size(); ++i) {
        Series& points = addMeasured(plot, scene, i);
        for (const FrontFit& fit : fits[i])
            addEstimate(points, fit.t, fit.*quantity);
    }
    return plot;
}

Plot fitPlot(const Scene& scene, const Fits& fits) {
    Plot plot{.name = "fit",
              .title = "The fit",
              .remark = timesDrawn(scene),
              .x = frontCoordinateAxis(),
              .y = {"$m/n$", Interval{-1.15, 1.15}}};
    for (std::size_t i = 0; i < fits.size(); ++i) {
        const Run& run = scene.runs[i];
        const Snapshot& when = run.plan->snapshots()[scene.snapshotOf(run)];
        Series& points = addMeasured(plot, scene, i);
        const auto measured =
            run.result ? frontPolarization(*run.result, scene.snapshotOf(run)) : std::vector<Estimate>{};
        for (std::size_t bin = 0; bin < measured.size(); ++bin)
            addEstimate(points, run.theory().frontCoordinate(when.front.centre(bin), when.t), measured[bin]);
    }
    for (std::size_t i = 0; i < fits.size(); ++i) {
        const Run& run = scene.runs[i];
        const Snapshot& when = run.plan->snapshots()[scene.snapshotOf(run)];
        Series& line = addTheory(plot, scene, i, "fitted erf", Dash::Dashed);
        const Grid fine{when.front.span, 160};
        for (std::size_t edge = 0; !fits[i].empty() && edge <= fine.bins; ++edge)
            line.add(run.theory().frontCoordinate(fine.edge(edge), when.t),
                     fittedPolarization(run.scenario(), fits[i].back(), fine.edge(edge)));
    }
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
    Fits fits;
    for (const Run& run : scene.runs)
        fits.push_back(run.result ? fitFronts(*run.result, scene.snapshotsSoFar(run, 16))
                                  : std::vector<FrontFit>{});
    const auto against = [&](const QString& name, const QString& title, const Axis& y,
                             Estimate FrontFit::* quantity) {
        return fittedAgainstTime(scene, fits, plotAgainstTime(scene, name, title, y), quantity);
    };
    Plot constant = against("constant", "Diffusion constant", diffusionAxis, &FrontFit::diffusion);
    Plot width = against("width", "Width", {.label = "$σ$", .dimension = {.length = 1}}, &FrontFit::width);
    Plot exponent = against("exponent", "Running exponent", {"d ln $σ$ / d ln $t$", Interval{0.2, 1.1}},
                            &FrontFit::exponent);
    for (std::size_t i = 0; i < scene.runs.size(); ++i) {
        const double exact = scene.runs[i].theory().front().diffusion;
        const double until = constant.x.range->high;
        traceInTime(
            addTheory(constant, scene, i, reflectiveConstant), until, [&](double) { return exact; }, 1);
        Series& early = addTheory(constant, scene, i, "its fit at finite $t$", Dash::Dashed);
        for (const FrontFit& fit : fits[i])
            early.add(fit.t, fit.reflectiveDiffusion);
        traceInTime(addTheory(width, scene, i, "reflective $(2D^{∗}t)^{1/2}$"), until,
                    [&](double t) { return std::sqrt(2 * exact * t); });
    }
    traceInTime(
        addGreyLine(exponent, "diffusive", Dash::Dashed), exponent.x.range->high, [](double) { return 0.5; },
        1);
    traceInTime(
        addGreyLine(exponent, "ballistic", Dash::Dotted), exponent.x.range->high, [](double) { return 1.0; },
        1);

    const Verdict verdict = verdictOn(*scene.main().plan, fits.front());
    QString finding = QString::fromStdString(verdict.explanation);
    if (!fits.front().empty() && std::isfinite(fits.front().back().diffusion.error))
        finding.prepend("D = " + measuredText(fits.front().back().diffusion, diffusionAxis.dimension, scene) +
                        ". ");
    return {{constant, exponent, width, fitPlot(scene, fits)},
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
