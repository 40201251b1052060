#include "ui/views/correlation_views.h"

#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"

namespace frontlab::ui {

QString angleRemark(const Scene& scene) {
    return "$φ$ = " + numberMarkup(scene.main().scenario().settings.get<double>("observe.angle"));
}

QString labelOfPhase(const std::string& column) {
    if (column == "G_abs")
        return "$|G|$";
    return column == "G_re" ? "Re $G$" : "Im $G$";
}

void addPartsOfPhase(Plot& plot, const Scene& scene, std::size_t run, const std::vector<std::string>& columns,
                     const DataTable& measured, const DataTable& exact, std::string_view along) {
    const auto nameOf = [&](std::size_t which) {
        return labelOfPhase(columns[which]) + (scene.comparing() ? ", " + scene.runs[run].label : "");
    };
    // The parts differ in marker, and in colour too unless the runs take it.
    const auto inkOf = [&](std::size_t which) {
        return scene.comparing() ? lookOfRun(scene, run).ink : Ink{Ink::Category, static_cast<double>(which)};
    };
    for (std::size_t which = 0; which < columns.size(); ++which)
        addColumn(columns.size() == 1
                      ? addMeasured(plot, scene, run)
                      : addSeries(plot, Mark::Points, {inkOf(which), nthMarker(which)}, nameOf(which)),
                  measured, along, columns[which]);
    for (std::size_t which = 0; which < columns.size(); ++which) {
        Series& line = addTheory(plot, scene, run, curveLabel(exactCurve(), scene, Observable::M));
        if (columns.size() > 1) {
            line.look.ink = inkOf(which);
            line.name += ", " + plainText(labelOfPhase(columns[which]));
            line.keys << nameOf(which);
        }
        addColumn(line, exact, along, columns[which]);
    }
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
    if (rows.has(y + "_diffusive"))
        addColumn(addTheory(plot, scene, run, diffusionLabel, Dash::Dashed), rows, x, y + "_diffusive")
            .guide = true;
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
