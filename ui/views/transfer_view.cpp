#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {
namespace {

/// Charges of ±2 that reflect move in steps of 2. Between the steps a law is zero, and has no curve.
void addLawsOfTransfer(Plot& plot, const Scene& scene, std::size_t run, const DataTable& bars) {
    if (scene.runs[run].scenario().initial.factorizes())
        addColumn(addTheory(plot, scene, run, curveLabel(exactCurve(), scene, Observable::M)),
                  rowsWhere(bars, [&](std::size_t row) { return bars.at(row, "probability_theory") > 0; }),
                  "spin", "probability_theory");
    addColumn(addTheory(plot, scene, run, "Gaussian", Dash::Dashed), bars, "spin", "gaussian");
}

/// Linear and logarithmic.
std::vector<Plot> histograms(const Scene& scene) {
    Plot linear{.name = "histogram",
                .title = "Transferred spin",
                .remark = timesDrawn(scene),
                .x = {"$M$"},
                .y = {.label = "$P(M)$", .includesZero = true}};
    Plot tails = linear;
    tails.name = "tails";
    tails.title = "Its tails";
    Interval seen{infinity, -infinity};
    double rarest = 0.1;
    for (std::size_t i = 0; i < scene.runs.size(); ++i) {
        const Run& run = scene.runs[i];
        const DataTable bars = measuredTable(run, "transfer", {scene.snapshotOf(run)});
        rarest = std::min(rarest, 0.3 / std::max<std::uint64_t>(run.samples(), 1));
        for (Plot* plot : {&linear, &tails}) {
            Series& measured = addMeasured(*plot, scene, i);
            measured.discrete = true;
            if (plot == &linear && !scene.comparing())
                measured.mark = Mark::Bars;
            addColumn(measured, bars, "spin", "probability");
            for (std::size_t bar = 0; bar < measured.x.size(); ++bar)
                if (measured.y[bar] > 0)
                    seen = hull(seen, {measured.x[bar] - 1, measured.x[bar] + 1});
            addLawsOfTransfer(*plot, scene, i, bars);
        }
    }
    if (!scene.comparing())
        linear.legend.front().look.marker = Marker::Square;
    linear.x.range = tails.x.range = seen;
    linear.y.range = {0, linear.yRange().high};
    tails.y = {tails.y.label, Interval{rarest, std::min(1.5, 3 * linear.y.range->high)}, true};
    return {linear, tails};
}

/// The four cumulants, and then the excess kurtosis.
std::vector<Plot> cumulantPlots(const Scene& scene) {
    const QStringList titles{"Mean", "Variance", "Third cumulant", "Fourth cumulant"};
    std::vector<Plot> plots;
    for (int order = 1; order <= 4; ++order)
        plots.push_back(plotAgainstTime(scene, QString("cumulant%1").arg(order), titles[order - 1],
                                        Axis{QString("$κ_{%1}$").arg(order)}));
    plots.push_back(plotAgainstTime(scene, "kurtosis", "Excess kurtosis", Axis{"$κ_{4}/κ_{2}^{2}$"}));
    plots.back().y.includesZero = true;
    const std::array columns{"c1", "c2", "c3", "c4", "kurtosis"};
    const std::vector<DataTable> measured = tablesSoFar(scene, "cumulants", 20);
    for (std::size_t i = 0; i < scene.runs.size(); ++i) {
        const Run& run = scene.runs[i];
        const DataTable exact =
            run.scenario().initial.factorizes() ? tableWithTheory(run, "exact_cumulants") : DataTable{};
        for (std::size_t k = 0; k < plots.size(); ++k) {
            addColumn(addMeasured(plots[k], scene, i), measured[i], "t", columns[k]);
            if (exact.rows() > 0)
                addColumn(addTheory(plots[k], scene, i, curveLabel(exactCurve(), scene, Observable::M)),
                          exact, "t", columns[k]);
        }
        if (exact.rows() > 0 && !std::isnan(exact.at(0, "kurtosis_limit")))
            traceLevel(addTheory(plots.back(), scene, i, curveLabel("$3π/2 - 3$", scene, Observable::M),
                                 Dash::Dashed),
                       *plots.back().x.range, exact.at(0, "kurtosis_limit"));
    }
    return plots;
}

} // namespace

View transferView(const Scene& scene) {
    const Plan& plan = *scene.main().plan;
    View view{histograms(scene)};
    for (Plot& plot : cumulantPlots(scene))
        view.plots.push_back(std::move(plot));
    view.finding = "M is the net spin carried from left to right across the ray x/t = " +
                   plainText(quantityMarkup(plan.layout().transferRay, {.length = 1, .time = -1}, scene)) +
                   ".";
    if (!plan.scenario().motion->keepsOrder())
        view.finding += " For rods of negative length, the theory gives only its mean.";
    return view;
}

} // namespace frontlab::ui
