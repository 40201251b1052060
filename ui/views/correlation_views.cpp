#include "ui/views/correlation_views.h"

#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"

namespace frontlab::ui {
namespace {

Advice adviceToEqualSides(const Settings& settings) {
    Advice advice{"These are the correlations of one uniform gas, and the two sides differ.",
                  "Put the left gas on both sides"};
    for (const Key& key : keys()) {
        if (!key.name.starts_with("left."))
            continue;
        const std::string mirrored = "right" + key.name.substr(key.name.find('.'));
        const auto value = settings.typed(key.name);
        if (value && value != settings.typed(mirrored))
            advice.changes.emplace_back(mirrored, *value);
        else if (!value && settings.isSet(mirrored))
            advice.removals.push_back(mirrored);
    }
    return advice;
}

} // namespace

std::optional<Advice> adviceOnUniformTable(const Scene& scene, std::string_view table) {
    const Scenario& scenario = scene.main().scenario();
    const auto reason = whyNoTable(scenario, table);
    if (!reason && UniformGas(scenario).susceptibility() == 0)
        return Advice{"No particle of this gas has a spin.",
                      "Populate all species equally",
                      {{"left.field", 0.0}, {"right.field", 0.0}}};
    if (!reason)
        return std::nullopt;
    if (scenario.quantum())
        return Advice{
            "Correlations need classical spins. For quantum spins, the mixing of a weak wall gives the "
            "same information.",
            "Use classical spins",
            {{"model.spins", "classical"}}};
    if (!scenario.motion->isOfPoints())
        return Advice{"These correlations are not available for hard rods.",
                      "Use point particles",
                      {{"model.rod_length", 0.0}}};
    if (!scenario.initial.isUniform())
        return adviceToEqualSides(scenario.settings);
    return Advice{QString::fromStdString(*reason)};
}

ReflectiveCorrelations uniformTheoryOf(const Run& run) {
    return {run.scenario(), run.theory()};
}

Interval addAgainstLogarithm(Plot& plot, const Scene& scene, std::size_t run, std::string_view table,
                             std::string_view x, const std::string& y) {
    const DataTable all = tableWithTheory(scene.runs[run], table);
    const DataTable rows = rowsWhere(all, [&](std::size_t row) { return all.at(row, x) > 0; });
    plot.x.log = true;
    plot.y.dimension = rows.dimensionOf(y);
    addColumn(addMeasured(plot, scene, run), rows, x, y);
    addColumn(addTheory(plot, scene, run, curveLabel(exactCurve(), scene, Observable::M)), rows, x,
              y + "_theory");
    return {rows.at(0, x), rows.at(rows.rows() - 1, x)};
}

void showDecades(Plot& plot, double decades) {
    double smallest = infinity;
    double largest = 0;
    for (const Series& series : plot.series) {
        for (std::size_t i = 0; !series.guide && i < series.y.size(); ++i) {
            if (series.y[i] > 2 * series.errorAt(i) && std::isfinite(series.y[i])) {
                smallest = std::min(smallest, series.y[i]);
                largest = std::max(largest, series.y[i]);
            }
        }
    }
    plot.y.log = true;
    if (largest == 0)
        return;
    const double lowest = std::max(smallest, largest * std::pow(10, -decades));
    const double margin = 1.02 * std::pow(largest / lowest, 0.06);
    plot.y.range = {lowest / margin, largest * margin};
}

} // namespace frontlab::ui
