#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/views/correlation_views.h"

#include <cmath>

namespace frontlab::ui {
namespace {

DataTable covarianceNow(const Scene& scene, const Run& run) {
    return tableWithTheory(run, "covariance", {scene.snapshotOf(run)});
}

/// The values that stand out of the noise, and the exact ones, with room for 0.
Interval spanOfCovariance(const DataTable& table, const std::string& column) {
    const std::vector<double> values = table.values(column);
    const std::vector<double> errors = table.values(column + "_err");
    const std::vector<double> exact = table.values(column + "_theory");
    Interval span{0, 0};
    for (std::size_t row = 0; row < values.size(); ++row)
        span = {std::fmin(span.low, std::fmin(exact[row], values[row] + 3 * errors[row])),
                std::fmax(span.high, std::fmax(exact[row], values[row] - 3 * errors[row]))};
    return span;
}

/// Where a single front and its patch ever are, or else the whole window. It holds still while time plays.
Interval stretchOfCovariance(const Run& run) {
    const Snapshot& last = run.plan->snapshots()[run.plan->firstFrame() - 1];
    const Interval front = overlap(hull(last.front.span, {0, 0}), last.window.span);
    return front.width() > 12 * last.window.binWidth() ? front : last.window.span;
}

/// The colours are those of the last time, so that they keep their meaning while time plays.
Plot covarianceMap(const Scene& scene, Plot plot, const DataTable& table, const std::string& column,
                   Interval values) {
    plot.remark +=
        (scene.comparing() ? ", " + scene.main().label : "") + ", " + timeIs(table.at(0, "t"), scene);
    plot.x = plot.y = positionAxis(stretchOfCovariance(scene.main()));
    plot.x.label = "$x_{1}$";
    plot.y.label = "$x_{2}$";
    if (table.rows() == 1) {
        plot.message = "The map needs more than one bin.";
        return plot;
    }
    Heatmap& map = plot.heatmap.emplace(mapOfColumn(table, "x1", "x2", column));
    map.label = column == "C_n" ? "$C_{n}$" : "$C_{m}$";
    if (const double largest = std::max(-values.low, values.high); largest > 0)
        map.fixedScale = Interval{-largest, largest};
    return plot;
}

/// The centre of the bin that holds the front, or failing one, the middle of the window.
double placeOfCut(const DataTable& table) {
    const double front = table.at(0, "front");
    const double wanted = std::isnan(front) ? (table.at(0, "x1") + table.values("x1").back()) / 2 : front;
    return std::ranges::min(table.values("x1"), {}, [&](double x) { return std::abs(x - wanted); });
}

void addCut(Plot& plot, const Scene& scene, std::size_t run, const DataTable& cut) {
    plot.y.dimension = cut.dimensionOf("C_m");
    addColumn(addMeasured(plot, scene, run), cut, "x2", "C_m");
    addColumn(addTheory(plot, scene, run, curveLabel("exact", scene, Observable::M)), cut, "x2",
              "C_m_theory");
}

/// With x₁ on the front, and with x₁ = x₂.
std::array<Plot, 2> covarianceCuts(const Scene& scene, const DataTable& ofMain) {
    Plot through{.name = "covariance_cut",
                 .title = !std::isnan(ofMain.at(0, "front")) ? "A cut through the front"
                                                             : "A cut through the middle",
                 .remark = timesDrawn(scene),
                 .x = positionAxis(stretchOfCovariance(scene.main())),
                 .y = {.label = "$C_{m}(x_{1}, x)$", .includesZero = true}};
    through.series.push_back(levelLine(0, *through.x.range));
    Plot along = through;
    along.name = "covariance_diagonal";
    along.title = "Along the diagonal";
    along.y.label = "$C_{m}(x, x)$";
    QStringList places;
    for (const std::size_t i : runsWithTable(scene, "covariance")) {
        const DataTable table = i == 0 ? ofMain : covarianceNow(scene, scene.runs[i]);
        const std::vector<double> first = table.values("x1");
        const std::vector<double> second = table.values("x2");
        const double place = placeOfCut(table);
        places << quantityMarkup(place, dimensions::length, scene);
        addCut(through, scene, i, rowsWhere(table, [&](std::size_t row) { return first[row] == place; }));
        addCut(along, scene, i, rowsWhere(table, [&](std::size_t row) { return first[row] == second[row]; }));
    }
    places.removeDuplicates();
    through.addRemark("$x_{1}$ = " + places.join(", "));
    return {through, along};
}

} // namespace

View covarianceView(const Scene& scene) {
    const Run& run = scene.main();
    if (const auto reason = whyNotMeasured(*run.plan, "covariance"))
        return {.advice = {QString::fromStdString(*reason)}};
    const DataTable now = covarianceNow(scene, run);
    const std::size_t latest = run.plan->firstFrame() - 1;
    const DataTable last =
        scene.snapshotOf(run) == latest ? now : tableWithTheory(run, "covariance", {latest});
    const Interval spins = spanOfCovariance(last, "C_m");
    View view{
        {covarianceMap(scene, {.name = "covariance", .title = "Spin against spin", .remark = "simulation"},
                       now, "C_m", spins)},
        "The covariance of the magnetization at two places in one snapshot, without a particle's share with "
        "itself. A front wanders as a whole, so spins far apart are correlated."};
    if (!std::isnan(now.at(0, "C_m_theory")))
        view.plots.push_back(covarianceMap(scene,
                                           {.name = "covariance_exact",
                                            .title = "Spin against spin",
                                            .remark = curveLabel("exact", scene, Observable::M)},
                                           now, "C_m_theory", spins));
    if (now.at(0, "C_n_theory") != 0)
        view.plots.push_back(covarianceMap(
            scene, {.name = "density_covariance", .title = "Density against density", .remark = "simulation"},
            now, "C_n", spanOfCovariance(last, "C_n")));
    std::ranges::move(covarianceCuts(scene, now), std::back_inserter(view.plots));
    return view;
}

} // namespace frontlab::ui
