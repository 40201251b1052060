#include "core/probes/correlations/conductivity.h"
#include "core/probes/correlations/correlation.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/slices.h"
#include "ui/drawing/symbols.h"
#include "ui/views/correlation_views.h"

namespace frontlab::ui {
namespace {

/// One of the three correlators.
struct Correlated {
    Observable observable;
    Estimate Correlators<Estimate>::* measured;
    double Correlators<double>::* exact;
};

constexpr Correlated correlatedSpin{Observable::M, &Correlators<Estimate>::m, &Correlators<double>::m};
constexpr Correlated correlatedNumber{Observable::N, &Correlators<Estimate>::n, &Correlators<double>::n};
constexpr Correlated correlatedEnergy{Observable::E, &Correlators<Estimate>::e, &Correlators<double>::e};

/// What the plots against x share.
struct CorrelationSlice {
    Slice slice;
    std::vector<Correlators<Estimate>> measured; ///< Empty until there are samples.
    std::vector<Correlators<double>> exact;
};

std::vector<CorrelationSlice> correlationSlices(const Scene& scene) {
    std::vector<CorrelationSlice> all;
    for (const Slice& slice : slicesOf(scene, false)) {
        const Run& run = *slice.run;
        if (!whyNoTable(run.scenario(), "correlation"))
            all.push_back({slice,
                           hasSamplesOf(run, "correlation") ? correlationsOf(*run.result, slice.snapshot)
                                                            : std::vector<Correlators<Estimate>>{},
                           exactCorrelationsOf(*run.plan, slice.snapshot)});
    }
    return all;
}

enum class Spreading : std::uint8_t { Unscaled, Diffusive, Ballistic };

/// Shrinks x by as much as the correlator spreads, and raises the correlator by the same factor.
void drawCorrelator(Plot& plot, const Scene& scene, const std::vector<CorrelationSlice>& slices,
                    const Correlated& quantity, Spreading spreading) {
    const auto stretchOf = [&](const Slice& slice) {
        if (spreading == Spreading::Unscaled)
            return 1.0;
        return spreading == Spreading::Diffusive ? std::sqrt(slice.t()) : slice.t();
    };
    const auto placeOf = [&](const Slice& slice, std::size_t bin) {
        const double drift = spreading == Spreading::Diffusive ? slice.run->theory().front().speed : 0;
        return (slice.run->plan->snapshots()[slice.snapshot].window.centre(bin) - drift * slice.t()) /
               stretchOf(slice);
    };
    for (const auto& [slice, measured, exact] : slices) {
        const double stretch = stretchOf(slice);
        Series& points = addMeasured(plot, scene, slice);
        for (std::size_t bin = 0; stretch > 0 && bin < measured.size(); ++bin) {
            const Estimate estimate = measured[bin].*quantity.measured;
            points.add(placeOf(slice, bin), stretch * estimate.value, stretch * estimate.error);
        }
    }
    for (const auto& [slice, measured, exact] : slices) {
        const double stretch = stretchOf(slice);
        Series& line = addTheory(plot, scene, slice, curveLabel("exact", scene, quantity.observable));
        for (std::size_t bin = 0; stretch > 0 && bin < exact.size(); ++bin)
            line.add(placeOf(slice, bin), stretch * (exact[bin].*quantity.exact));
    }
}

Plot spinCorrelationPlot(const Scene& scene, const std::vector<CorrelationSlice>& slices) {
    Plot plot{.name = "spin_correlation",
              .title = "Spin correlation",
              .remark = scene.comparing() ? timesDrawn(scene) : "",
              .x = positionAxis(scene.main().scenario().gridAt(scene.lastTime()).span),
              .y = {.label = "$C_{m}$", .includesZero = true, .dimension = {.length = -2}}};
    drawCorrelator(plot, scene, slices, correlatedSpin, Spreading::Unscaled);
    return plot;
}

Plot diffusiveScalingPlot(const Scene& scene, const std::vector<CorrelationSlice>& slices) {
    Plot plot{
        .name = "correlation_scaling",
        .title = "Its diffusive scaling",
        .remark = scene.comparing() ? timesDrawn(scene) : "",
        .x = frontCoordinateAxis(),
        .y = {.label = "$C_{m}\\sqrt{t}$", .includesZero = true, .dimension = {.length = -2, .time = 0.5}}};
    if (scene.main().plan->derived<ExactCorrelations>().gas().meanVelocity() == 0)
        plot.x.label = "$x / \\sqrt{t}$";
    drawCorrelator(plot, scene, slices, correlatedSpin, Spreading::Diffusive);
    double reach = 0;
    for (const std::size_t i : runsWithTable(scene, "correlation")) {
        const Snapshot& last = scene.runs[i].plan->snapshots()[scene.runs[i].plan->firstFrame() - 1];
        if (last.t > 0)
            reach = std::max(reach, 0.4 * last.front.span.width() / std::sqrt(last.t));
    }
    const Grid fine{{-reach, reach}, 160};
    plot.x.range = fine.span;
    for (const std::size_t i : runsWithTable(scene, "correlation")) {
        const auto& theory = scene.runs[i].plan->derived<ExactCorrelations>();
        Series& gaussian = addTheory(plot, scene, i, diffusionLabel, Dash::Dashed);
        if (!scene.comparing())
            gaussian.look.ink = {Ink::Text};
        for (std::size_t edge = 0; edge <= fine.bins; ++edge)
            gaussian.add(fine.edge(edge), theory.diffusiveAt(fine.edge(edge), 1));
    }
    return plot;
}

Plot ballisticPlot(const Scene& scene, const std::vector<CorrelationSlice>& slices,
                   const Correlated& quantity) {
    const bool energy = quantity.observable == Observable::E;
    Plot plot{.name = energy ? "energy_correlation" : "density_correlation",
              .title = energy ? "Energy correlation, along rays" : "Density correlation, along rays",
              .x = rayAxis(),
              .y = {.label = energy ? "$t C_{e}$" : "$t C_{n}$",
                    .includesZero = true,
                    .dimension = {.energy = energy ? 2.0 : 0.0, .length = -2, .time = 1}}};
    const double cone = 1.05 * scene.main().scenario().coneSpeed();
    plot.x.range = {-cone, cone};
    drawCorrelator(plot, scene, slices, quantity, Spreading::Ballistic);
    return plot;
}

Plot autocorrelationPlot(const Scene& scene) {
    Plot plot{.name = "autocorrelation",
              .title = "Autocorrelation",
              .remark = "mean over $|x| < 1/2n$",
              .x = timeAxis(),
              .y = {.label = "$C_{m}(0, t)$", .dimension = {.length = -2}}};
    plot.x.log = true;
    for (const std::size_t i : runsWithTable(scene, "conductivity")) {
        const Run& run = scene.runs[i];
        Series& points = addMeasured(plot, scene, i);
        if (hasSamplesOf(run, "conductivity"))
            for (const auto& [t, current, autocorrelation] : relaxationOf(*run.result))
                if (t > 0)
                    addEstimate(points, t, autocorrelation);
        const auto& exact = run.plan->derived<ExactResponse>().relaxation;
        Series& line = addTheory(plot, scene, i, curveLabel("exact", scene, Observable::M));
        for (const auto& [t, current, autocorrelation] : std::span(exact).subspan(1))
            line.add(t, autocorrelation);
        const auto& theory = run.plan->derived<ExactCorrelations>();
        if (!theory.gas().diffusesInPlace())
            continue;
        Series& tail = addTheory(plot, scene, i, diffusionLabel, Dash::Dashed);
        tail.guide = true;
        for (const double t : {exact[1].t, exact.back().t})
            tail.add(t, theory.diffusiveAt(0, t));
    }
    showDecades(plot, 4);
    return plot;
}

} // namespace

View correlationView(const Scene& scene) {
    if (auto advice = adviceOnUniformTable(scene, "conductivity"))
        return {.advice = std::move(*advice)};
    const bool polarized = scene.main().scenario().left.polarization() != 0;
    const std::vector<CorrelationSlice> slices = correlationSlices(scene);
    return {{spinCorrelationPlot(scene, slices), diffusiveScalingPlot(scene, slices),
             autocorrelationPlot(scene), ballisticPlot(scene, slices, correlatedNumber),
             ballisticPlot(scene, slices, correlatedEnergy)},
            polarized ? "The mean spin flies with the lines, as the density does. The rest spreads around it."
                      : "The area under the spin correlation is the susceptibility, at all times."};
}

} // namespace frontlab::ui
