#include "core/probes/correlations/spectrum.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/views/correlation_views.h"

namespace frontlab::ui {
namespace {

constexpr Dimension structureFactorDimension{.length = -1, .time = 1};

Axis energyTransferAxis(const Grid& frequencies) {
    return {.label = "$ħω$", .range = frequencies.span, .dimension = {.energy = 1}};
}

/// `values` is [wavenumber][frequency].
Plot structureFactorMap(Plot plot, const SpectrumAxes& axes, const std::vector<double>& values) {
    plot.x = {.label = "$q$", .range = axes.wavenumbers.span, .dimension = {.length = -1}};
    plot.y = energyTransferAxis(axes.frequencies);
    Heatmap map{.x = axes.wavenumbers,
                .y = axes.frequencies,
                .values = std::vector(axes.wavenumbers.bins * axes.frequencies.bins, notANumber),
                .label = "$S$",
                .diverging = false,
                .dimension = structureFactorDimension};
    for (std::size_t cell = 0; cell < values.size(); ++cell)
        map.values[cell % map.y.bins * map.x.bins + cell / map.y.bins] = values[cell];
    plot.heatmap = std::move(map);
    return plot;
}

/// The peak at small q would leave the rest of a map dark, so the colours end at that of the middle q.
std::optional<Interval> colourScaleOf(const SpectrumAxes& axes, const std::vector<double>& values) {
    double largest = 0;
    for (std::size_t cell = axes.wavenumbers.bins / 2 * axes.frequencies.bins; cell < values.size(); ++cell)
        largest = std::fmax(largest, values[cell]);
    return largest > 0 ? std::optional(Interval{0, largest}) : std::nullopt;
}

Plot spectrumCut(const Scene& scene, const QString& name, const QString& title, double share) {
    const SpectrumAxes& main = scene.main().plan->derived<ExactSpectrum>().axes;
    const auto modeOf = [](const Grid& wavenumbers, double q) {
        return static_cast<std::size_t>(std::clamp((q - wavenumbers.span.low) / wavenumbers.binWidth(), 0.0,
                                                   static_cast<double>(wavenumbers.bins - 1)));
    };
    const double wanted =
        main.wavenumbers.centre(modeOf(main.wavenumbers, share * main.wavenumbers.span.high));
    Plot plot{.name = name,
              .title = title,
              .x = energyTransferAxis(main.frequencies),
              .y = {.label = "$S$", .includesZero = true, .dimension = structureFactorDimension}};
    QStringList wavenumbers;
    for (const std::size_t i : runsWithTable(scene, "spectrum")) {
        const Run& run = scene.runs[i];
        const auto& [axes, exact] = run.plan->derived<ExactSpectrum>();
        const std::size_t mode = modeOf(axes.wavenumbers, wanted);
        wavenumbers << quantityMarkup(axes.wavenumbers.centre(mode), {.length = -1}, scene);
        const auto measured =
            hasSamplesOf(run, "spectrum") ? spectrumOf(*run.result) : std::vector<Estimate>{};
        Series& points = addMeasured(plot, scene, i);
        for (std::size_t bin = 0; !measured.empty() && bin < axes.frequencies.bins; ++bin)
            addEstimate(points, axes.frequencies.centre(bin), measured[mode * axes.frequencies.bins + bin]);
        Series& line = addTheory(plot, scene, i, curveLabel("exact", scene, Observable::M));
        for (std::size_t bin = 0; bin < axes.frequencies.bins; ++bin)
            line.add(axes.frequencies.centre(bin), exact[mode * axes.frequencies.bins + bin]);
    }
    if (wavenumbers.count(wavenumbers.front()) == wavenumbers.size())
        wavenumbers.resize(1);
    plot.remark = "$q$ = " + wavenumbers.join(", ");
    return plot;
}

} // namespace

View spectrumView(const Scene& scene) {
    if (auto advice = adviceOnUniformTable(scene, "spectrum"))
        return {.advice = std::move(*advice)};
    const Run& run = scene.main();
    const auto& [axes, exact] = run.plan->derived<ExactSpectrum>();
    std::vector<double> measured;
    if (hasSamplesOf(run, "spectrum"))
        std::ranges::transform(spectrumOf(*run.result), std::back_inserter(measured), &Estimate::value);
    const QString whose = scene.comparing() ? ", " + run.label : "";
    Plot simulated = structureFactorMap(
        {.name = "structure_factor", .title = "Structure factor", .remark = "simulation" + whose}, axes,
        measured);
    Plot reflective = structureFactorMap({.name = "structure_factor_exact",
                                          .title = "Structure factor",
                                          .remark = "reflective theory" + whose},
                                         axes, exact);
    simulated.heatmap->fixedScale = reflective.heatmap->fixedScale =
        colourScaleOf(axes, run.scenario().factorizes() ? exact : measured);
    if (!run.scenario().factorizes())
        reflective.message = "The theory needs spins that are independent of the momenta.";
    return {
        {simulated, reflective, spectrumCut(scene, "long_wave", "A long wave", 0.4),
         spectrumCut(scene, "short_wave", "A short wave", 0.9)},
        "The last time sets the resolution and the range. Both maps have the same Hann window, and the same "
        "colours, which saturate at small q."};
}

} // namespace frontlab::ui
