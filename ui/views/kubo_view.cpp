#include "core/probes/correlations/conductivity.h"
#include "core/probes/correlations/correlation.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"
#include "ui/views/correlation_views.h"

namespace frontlab::ui {
namespace {

/// Each fit takes a few milliseconds.
constexpr std::size_t mostFittedPeaks = 6;
constexpr Dimension runningDiffusionDimension{.length = 2, .time = -1};
constexpr Dimension currentCorrelationDimension{.length = 1, .time = -2};

Plot greenKuboPlot(const Scene& scene, Plot plot, Estimate GreenKubo<Estimate>::* measured,
                   double GreenKubo<double>::* exact) {
    plot.x = timeAxis();
    plot.x.log = true;
    plot.y.includesZero = true;
    for (const std::size_t i : runsWithTable(scene, "conductivity")) {
        const Run& run = scene.runs[i];
        Series& points = addMeasured(plot, scene, i);
        if (hasSamplesOf(run, "conductivity"))
            for (const Relaxation<Estimate>& step : relaxationOf(*run.result))
                if (step.t > 0)
                    addEstimate(points, step.t, step.current.*measured);
        Series& line = addTheory(plot, scene, i, curveLabel("exact", scene, Observable::M));
        for (const Relaxation<double>& step : run.plan->derived<ExactResponse>().relaxation)
            if (step.t > 0)
                line.add(step.t, step.current.*exact);
    }
    return plot;
}

void addLevel(Series& line, const Run& run, double level) {
    const auto& steps = run.plan->derived<ExactResponse>().relaxation;
    line.add(steps[1].t, level);
    line.add(steps.back().t, level);
}

Plot runningDiffusionPlot(const Scene& scene) {
    Plot plot = greenKuboPlot(scene,
                              {.name = "running_diffusion",
                               .title = "Green–Kubo integral",
                               .y = {.label = "$D(t)$", .dimension = runningDiffusionDimension}},
                              &GreenKubo<Estimate>::diffusion, &GreenKubo<double>::diffusion);
    for (const std::size_t i : runsWithTable(scene, "conductivity")) {
        const Run& run = scene.runs[i];
        addLevel(addTheory(plot, scene, i, "$D^{∗}$", Dash::Dashed), run, run.theory().front().diffusion);
        Look look = lookOfRun(scene, i);
        look.marker = Marker::Diamond;
        if (!scene.comparing())
            look.ink = {Ink::Category, 1};
        Series& fitted = addSeries(plot, Mark::Points, look, "fitted to $C_{m}$");
        const std::size_t times = hasSamplesOf(run, "correlation") ? run.plan->firstFrame() : 0;
        for (std::size_t snapshot = times - std::min(times, mostFittedPeaks); snapshot < times; ++snapshot)
            addEstimate(fitted, run.plan->snapshots()[snapshot].t, diffusionOfPeak(*run.result, snapshot));
    }
    return plot;
}

Plot currentCorrelationPlot(const Scene& scene) {
    Plot plot = greenKuboPlot(scene,
                              {.name = "current_correlation",
                               .title = "Current correlation",
                               .y = {.label = "$K$", .dimension = currentCorrelationDimension}},
                              &GreenKubo<Estimate>::correlator, &GreenKubo<double>::correlator);
    for (const std::size_t i : runsWithTable(scene, "conductivity")) {
        const Run& run = scene.runs[i];
        // It is the same for every rule that ever turns a spin back.
        const double weight = run.plan->derived<ExactResponse>().relaxation.front().current.drude;
        if (weight > 0 && run.scenario().scattering->outcome() != Outcome::AlwaysTransmits)
            addLevel(addTheory(plot, scene, i, "Drude weight", Dash::Dashed), run, weight);
    }
    return plot;
}

Plot responsePlot(const Scene& scene, Plot plot, Estimate Response<Estimate>::* measured,
                  double Response<double>::* exact) {
    plot.x = {.label = "$ħω$", .log = true, .dimension = {.energy = 1}};
    for (const std::size_t i : runsWithTable(scene, "conductivity")) {
        const Run& run = scene.runs[i];
        Series& points = addMeasured(plot, scene, i);
        if (hasSamplesOf(run, "conductivity"))
            for (const Response<Estimate>& response : responseOf(*run.result))
                if (response.frequency > 0)
                    addEstimate(points, response.frequency, response.*measured);
        Series& line = addTheory(plot, scene, i, curveLabel("exact", scene, Observable::M));
        for (const Response<double>& response : run.plan->derived<ExactResponse>().response)
            if (response.frequency > 0)
                line.add(response.frequency, response.*exact);
    }
    return plot;
}

Plot conductivityPlot(const Scene& scene) {
    return responsePlot(scene,
                        {.name = "conductivity",
                         .title = "Conductivity",
                         .remark = "Hann window",
                         .y = {.label = "$σ$", .includesZero = true, .dimension = {.length = 1, .time = -1}}},
                        &Response<Estimate>::conductivity, &Response<double>::conductivity);
}

Plot localSpectrumPlot(const Scene& scene) {
    Plot plot = responsePlot(scene,
                             {.name = "local_spectrum",
                              .title = "Local spectrum, for NMR",
                              .remark = "Hann window",
                              .y = {.label = "$S_{\\rm{local}}$", .dimension = {.length = -2, .time = 1}}},
                             &Response<Estimate>::local, &Response<double>::local);
    for (const std::size_t i : runsWithTable(scene, "conductivity")) {
        const Run& run = scene.runs[i];
        const auto& theory = run.plan->derived<ExactCorrelations>();
        if (!theory.gas().diffusesInPlace())
            continue;
        const auto& responses = run.plan->derived<ExactResponse>().response;
        Series& tail = addTheory(plot, scene, i, diffusionLabel, Dash::Dashed);
        tail.guide = true;
        for (const double frequency : {responses[1].frequency, responses.back().frequency})
            tail.add(frequency, theory.diffusiveLocalSpectrum(frequency));
    }
    showDecades(plot, 2.5);
    return plot;
}

QString findingOfGreenKubo(const Scene& scene) {
    const Run& run = scene.main();
    if (!hasSamplesOf(run, "conductivity") || run.samples() < 2)
        return {};
    const GreenKubo<Estimate> last = relaxationOf(*run.result).back().current;
    if (last.drude.value > 0)
        return "The Drude weight is " + measuredText(last.drude, currentCorrelationDimension, scene) +
               ". It makes D(t) grow without end, and σ leaves it out.";
    const SMatrix& rule = *run.scenario().scattering;
    const bool drawn = rule.hasAmplitudes() && rule.outcome() == Outcome::Drawn;
    return (drawn ? "With drawn outcomes, the integral ends at D = " : "The integral ends at D = ") +
           measuredText(last.diffusion, runningDiffusionDimension, scene) + ". The reflective gas has D* = " +
           plainText(quantityMarkup(run.theory().front().diffusion, runningDiffusionDimension, scene))
               .replace("^2", "²") +
           ".";
}

} // namespace

View kuboView(const Scene& scene) {
    if (auto advice = adviceOnUniformTable(scene, "conductivity"))
        return {.advice = std::move(*advice)};
    return {{runningDiffusionPlot(scene), currentCorrelationPlot(scene), conductivityPlot(scene),
             localSpectrumPlot(scene)},
            findingOfGreenKubo(scene)};
}

} // namespace frontlab::ui
