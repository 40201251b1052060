#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/slices.h"
#include "ui/drawing/symbols.h"
#include "ui/views/correlation_views.h"

namespace frontlab::ui {
namespace {

using CorrelationSlices = std::vector<std::pair<Slice, DataTable>>;

CorrelationSlices correlationSlices(const Scene& scene) {
    CorrelationSlices all;
    for (const Slice& slice : slicesOf(scene, false))
        if (slice.run->plan->measures("correlation"))
            all.emplace_back(slice, tableWithTheory(*slice.run, "correlation", {slice.snapshot}));
    return all;
}

/// Shrinks x by t to the power by which the correlator spreads, and raises the correlator by the same factor.
/// The diffusive peak is followed as it drifts.
void drawCorrelator(Plot& plot, const Scene& scene, const CorrelationSlices& slices, Observable q,
                    double power) {
    const std::string column = "C_" + columnOf(q, scene.main());
    const auto addScaled = [&](Series& series, const Slice& slice, const DataTable& table,
                               const std::string& y) {
        const double stretch = std::pow(slice.t(), power);
        if (stretch > 0)
            addColumn(series, table, std::array{"x", "z", "xi"}[std::lround(2 * power)], y);
        for (std::vector<double>* values : {&series.y, &series.error})
            for (double& value : *values)
                value *= stretch;
        plot.y.dimension = table.dimensionOf(y).times(dimensions::time, power);
    };
    for (const auto& [slice, table] : slices)
        addScaled(addMeasured(plot, scene, slice), slice, table, column);
    for (const auto& [slice, table] : slices)
        addScaled(addTheory(plot, scene, slice, curveLabel(exactCurve(), scene, q)), slice, table,
                  column + "_theory");
}

Plot spinCorrelationPlot(const Scene& scene, const CorrelationSlices& slices) {
    Plot plot{.name = "spin_correlation",
              .title = "Spin correlation",
              .remark = scene.coloursByTime() ? "" : timesDrawn(scene),
              .x = positionAxis(scene.main().scenario().gridAt(scene.lastTime()).span),
              .y = {.label = "$C_{m}$", .includesZero = true}};
    drawCorrelator(plot, scene, slices, Observable::M, 0);
    return plot;
}

Plot diffusiveScalingPlot(const Scene& scene, const CorrelationSlices& slices) {
    Plot plot{.name = "correlation_scaling",
              .title = "Its diffusive scaling",
              .remark = scene.coloursByTime() ? "" : timesDrawn(scene),
              .x = frontCoordinateAxis(),
              .y = {.label = "$C_{m}\\sqrt{t}$", .includesZero = true}};
    drawCorrelator(plot, scene, slices, Observable::M, 0.5);
    plot.x.range = Interval{0, 0};
    for (const std::size_t i : runsWithTable(scene, "correlation")) {
        const DataTable peak = tableWithTheory(scene.runs[i], "diffusive_peak");
        Series& gaussian =
            addColumn(addTheory(plot, scene, i, diffusionLabel, Dash::Dashed), peak, "z", "C_m");
        if (!scene.comparing())
            gaussian.look.ink = {Ink::Text};
        plot.x.range = hull(*plot.x.range, {gaussian.x.front(), gaussian.x.back()});
        if (i == 0 && peak.at(0, "drift") == 0)
            plot.x.label = "$x / \\sqrt{t}$";
    }
    return plot;
}

Plot ballisticPlot(const Scene& scene, const CorrelationSlices& slices, Observable q) {
    const bool energy = q == Observable::E;
    Plot plot{.name = energy ? "energy_correlation" : "density_correlation",
              .title = energy ? "Energy correlation, along rays" : "Density correlation, along rays",
              .x = rayAxis(),
              .y = {.label = energy ? "$t C_{e}$" : "$t C_{n}$", .includesZero = true}};
    const double cone = 1.05 * scene.main().scenario().motion->coneSpeed();
    plot.x.range = {-cone, cone};
    drawCorrelator(plot, scene, slices, q, 1);
    return plot;
}

Plot autocorrelationPlot(const Scene& scene) {
    Plot plot{.name = "autocorrelation",
              .title = "Autocorrelation",
              .remark = "mean over $|x| < 1/2n$",
              .x = timeAxis(),
              .y = {.label = "$C_{m}(0, t)$"}};
    for (const std::size_t i : runsWithTable(scene, "conductivity"))
        addAgainstLogarithm(plot, scene, i, "relaxation", "t", "C_local");
    showDecades(plot, 4);
    return plot;
}

} // namespace

View correlationView(const Scene& scene) {
    if (whyNoTable(scene.main().scenario(), "conductivity"))
        return covarianceView(scene);
    const bool polarized = scene.main().scenario().initial.left().polarization() != 0;
    const CorrelationSlices slices = correlationSlices(scene);
    return {{spinCorrelationPlot(scene, slices), diffusiveScalingPlot(scene, slices),
             autocorrelationPlot(scene), ballisticPlot(scene, slices, Observable::N),
             ballisticPlot(scene, slices, Observable::E)},
            polarized ? "The mean spin flies with the lines, as the density does. The rest spreads around it."
                      : "The area under the spin correlation is the susceptibility, at all times."};
}

} // namespace frontlab::ui
