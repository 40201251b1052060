#include "ui/views/correlation_views.h"

#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"

namespace frontlab::ui {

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
