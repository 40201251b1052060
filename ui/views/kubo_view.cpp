#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"
#include "ui/views/correlation_views.h"

namespace frontlab::ui {
namespace {

/// Each fit takes a few milliseconds.
constexpr std::size_t mostFittedPeaks = 6;
const Axis energyAxis{.label = "$ħω$", .dimension = dimensions::energy};

Plot runningDiffusionPlot(const Scene& scene) {
    Plot plot{.name = "running_diffusion",
              .title = "Green–Kubo integral",
              .x = timeAxis(),
              .y = {.label = "$D(t)$", .includesZero = true}};
    for (const std::size_t i : runsWithTable(scene, "conductivity")) {
        const Run& run = scene.runs[i];
        const Interval times = addAgainstLogarithm(plot, scene, i, "relaxation", "t", "D");
        traceLevel(addTheory(plot, scene, i, "$D^{∗}$", Dash::Dashed), times,
                   tableWithTheory(run, "relaxation").at(0, "D_star"));
        Look look = lookOfRun(scene, i);
        look.marker = Marker::Diamond;
        if (!scene.comparing())
            look.ink = {Ink::Category, 1};
        std::vector<std::size_t> latest = run.plan->ownSnapshots();
        std::erase_if(latest, [&](std::size_t snapshot) {
            return snapshot + mostFittedPeaks < run.plan->firstFrame();
        });
        addColumn(addSeries(plot, Mark::Points, look, "fitted to $C_{m}$"),
                  measuredTable(run, "peak", latest), "t", "D_fit");
    }
    return plot;
}

Plot currentCorrelationPlot(const Scene& scene) {
    Plot plot{.name = "current_correlation",
              .title = "Current correlation",
              .x = timeAxis(),
              .y = {.label = "$K$", .includesZero = true}};
    for (const std::size_t i : runsWithTable(scene, "conductivity")) {
        const Run& run = scene.runs[i];
        const Interval times = addAgainstLogarithm(plot, scene, i, "relaxation", "t", "K");
        // It is the same for every rule that ever turns a spin back.
        const double weight = tableWithTheory(run, "relaxation").at(0, "drude_theory");
        if (weight > 0 && run.scenario().scattering->outcome() != Outcome::AlwaysTransmits)
            traceLevel(addTheory(plot, scene, i, "Drude weight", Dash::Dashed), times, weight);
    }
    return plot;
}

Plot conductivityPlot(const Scene& scene) {
    Plot plot{.name = "conductivity",
              .title = "Conductivity",
              .remark = "Hann window",
              .x = energyAxis,
              .y = {.label = "$σ$", .includesZero = true}};
    for (const std::size_t i : runsWithTable(scene, "conductivity"))
        addAgainstLogarithm(plot, scene, i, "conductivity", "omega", "sigma");
    return plot;
}

Plot localSpectrumPlot(const Scene& scene) {
    Plot plot{.name = "local_spectrum",
              .title = "Local spectrum, for NMR",
              .remark = "Hann window",
              .x = energyAxis,
              .y = {"$S_{\\rm{local}}$"}};
    for (const std::size_t i : runsWithTable(scene, "conductivity"))
        addAgainstLogarithm(plot, scene, i, "conductivity", "omega", "S_local");
    showDecades(plot, 2.5);
    return plot;
}

QString findingOfGreenKubo(const Scene& scene) {
    const Run& run = scene.main();
    const DataTable steps = measuredTable(run, "relaxation");
    if (steps.rows() == 0 || run.samples() < 2)
        return {};
    const auto last = [&](const std::string& column) {
        return measuredText(steps.estimate(steps.rows() - 1, column), steps.dimensionOf(column), scene);
    };
    if (steps.values("drude").back() > 0)
        return "The Drude weight is " + last("drude") +
               ". It makes D(t) grow without end, and σ leaves it out.";
    const SMatrix& rule = *run.scenario().scattering;
    const bool drawn = rule.hasAmplitudes() && rule.outcome() == Outcome::Drawn;
    return (drawn ? "With classical spins, the integral ends at D = " : "The integral ends at D = ") +
           last("D") + ". The reflective gas has D* = " +
           plainText(quantityMarkup(steps.at(0, "D_star"), dimensions::diffusivity, scene))
               .replace("^2", "²") +
           ".";
}

} // namespace

View kuboView(const Scene& scene) {
    return {{runningDiffusionPlot(scene), currentCorrelationPlot(scene), conductivityPlot(scene),
             localSpectrumPlot(scene)},
            findingOfGreenKubo(scene)};
}

} // namespace frontlab::ui
