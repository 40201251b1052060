#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/views/correlation_views.h"

namespace frontlab::ui {
namespace {

Axis energyTransferAxis(const Grid& frequencies) {
    return {.label = "$ħω$", .range = frequencies.span, .dimension = {.energy = 1}};
}

Plot structureFactorMap(const QString& name, const QString& remark, const DataTable& table,
                        std::string_view column) {
    Heatmap map = mapOfColumn(table, "q", "omega", column);
    map.label = "$S$";
    map.diverging = false;
    return {.name = name,
            .title = "Structure factor",
            .remark = remark,
            .x = {.label = "$q$", .range = map.x.span, .dimension = table.dimensionOf("q")},
            .y = energyTransferAxis(map.y),
            .heatmap = map};
}

/// The peak at small q would leave the rest of a map dark, so the colours end at that of the middle q.
std::optional<Interval> colourScaleOf(const Heatmap& map) {
    double largest = 0;
    for (std::size_t cell = 0; cell < map.values.size(); ++cell)
        if (cell % map.x.bins >= map.x.bins / 2)
            largest = std::fmax(largest, map.values[cell]);
    return largest > 0 ? std::optional(Interval{0, largest}) : std::nullopt;
}

/// At this share of the main run's largest wavenumber, or as near to it as each run has one.
Plot spectrumCut(const Scene& scene, const Heatmap& main, const QString& name, const QString& title,
                 double share) {
    const double wanted = main.x.centre(
        static_cast<std::size_t>((share * main.x.span.high - main.x.span.low) / main.x.binWidth()));
    Plot plot{.name = name,
              .title = title,
              .x = energyTransferAxis(main.y),
              .y = {.label = "$S$", .includesZero = true, .dimension = main.dimension}};
    QStringList wavenumbers;
    for (const std::size_t i : runsWithTable(scene, "spectrum")) {
        const DataTable all = tableWithTheory(scene.runs[i], "spectrum");
        const double q =
            std::ranges::min(all.values("q"), {}, [&](double one) { return std::abs(one - wanted); });
        const DataTable cut = rowsWhere(all, [&](std::size_t row) { return all.at(row, "q") == q; });
        wavenumbers << quantityMarkup(q, all.dimensionOf("q"), scene);
        addColumn(addMeasured(plot, scene, i), cut, "omega", "S");
        addColumn(addTheory(plot, scene, i, curveLabel(exactCurve(), scene, Observable::M)), cut, "omega",
                  "S_theory");
    }
    if (wavenumbers.count(wavenumbers.front()) == wavenumbers.size())
        wavenumbers.resize(1);
    plot.remark = "$q$ = " + wavenumbers.join(", ");
    return plot;
}

} // namespace

View spectrumView(const Scene& scene) {
    const Run& run = scene.main();
    const DataTable table = tableWithTheory(run, "spectrum");
    const QString whose = scene.comparing() ? ", " + run.label : "";
    Plot simulated = structureFactorMap("structure_factor", "simulation" + whose, table, "S");
    Plot reflective =
        structureFactorMap("structure_factor_exact", "reflective theory" + whose, table, "S_theory");
    Heatmap& map = *simulated.heatmap;
    map.fixedScale = reflective.heatmap->fixedScale =
        colourScaleOf(run.scenario().initial.factorizes() ? *reflective.heatmap : map);
    if (!run.scenario().initial.factorizes())
        reflective.message = "The theory needs spins that are independent of the momenta.";
    return {
        {simulated, reflective, spectrumCut(scene, map, "long_wave", "A long wave", 0.4),
         spectrumCut(scene, map, "short_wave", "A short wave", 0.9)},
        "The last time sets the resolution and the range. Both maps have the same Hann window, and the same "
        "colours, which saturate at small q."};
}

} // namespace frontlab::ui
