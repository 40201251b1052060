#include "core/probes/transfer.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {
namespace {

bool hasTransfers(const Run& run) {
    return run.result && run.plan->measures("transfer");
}

void addLawsOfTransfer(Plot& plot, const Scene& scene, std::size_t run,
                       const std::vector<TransferBar>& bars) {
    if (scene.runs[run].scenario().factorizes()) {
        Series& exact = addTheory(plot, scene, run, curveLabel("exact", scene, Observable::M));
        for (const TransferBar& bar : bars)
            exact.add(bar.spin, bar.theory);
    }
    Series& gaussian = addTheory(plot, scene, run, "Gaussian", Dash::Dashed);
    for (const TransferBar& bar : bars)
        gaussian.add(bar.spin, bar.gaussian);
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
        const auto bars =
            hasTransfers(run) ? transferOf(*run.result, scene.snapshotOf(run)) : std::vector<TransferBar>{};
        rarest = std::min(rarest, 0.3 / std::max<std::uint64_t>(run.samples(), 1));
        for (Plot* plot : {&linear, &tails}) {
            Series& measured = addMeasured(*plot, scene, i);
            if (plot == &linear && !scene.comparing())
                measured.mark = Mark::Bars;
            for (const TransferBar& bar : bars) {
                addEstimate(measured, bar.spin, bar.probability);
                if (bar.probability.value > 0)
                    seen = hull(seen, {bar.spin - 1, bar.spin + 1});
            }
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

void addExactCumulants(std::vector<Plot>& plots, const Scene& scene, std::size_t i) {
    const Run& run = scene.runs[i];
    for (Plot& plot : plots)
        addTheory(plot, scene, i, curveLabel("exact", scene, Observable::M));
    constexpr int steps = 24;
    for (int step = 0; step <= steps; ++step) {
        const double t = run.scenario().times.back() * step * step / (steps * steps);
        const auto exact = reflectiveCumulants(*run.plan, t);
        for (std::size_t k = 0; k < 4; ++k)
            plots[k].series.back().add(t, exact[k]);
        // The kurtosis diverges at t = 0.
        if (step > 3)
            plots.back().series.back().add(t, excessKurtosisOf(exact));
    }
    if (const auto limit = limitOfExcessKurtosis(*run.plan))
        traceInTime(
            addTheory(plots.back(), scene, i, curveLabel("$3π/2 - 3$", scene, Observable::M), Dash::Dashed),
            plots.back().x.range->high, [limit](double) { return *limit; }, 1);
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
    for (std::size_t i = 0; i < scene.runs.size(); ++i) {
        const Run& run = scene.runs[i];
        for (Plot& plot : plots)
            addMeasured(plot, scene, i);
        for (const std::size_t snapshot :
             hasTransfers(run) ? scene.snapshotsSoFar(run, 20) : std::vector<std::size_t>{}) {
            const Cumulants cumulants = measuredCumulants(*run.result, snapshot);
            for (std::size_t k = 0; k < plots.size(); ++k)
                addEstimate(plots[k].series.back(), run.plan->snapshots()[snapshot].t,
                            k < 4 ? cumulants.measured[k] : cumulants.excessKurtosis);
        }
        if (run.scenario().factorizes() && run.plan->measures("transfer"))
            addExactCumulants(plots, scene, i);
    }
    return plots;
}

} // namespace

View transferView(const Scene& scene) {
    const Plan& plan = *scene.main().plan;
    if (const auto reason = whyNoTable(plan.scenario(), "transfer"))
        return {.advice = {
                    QString::fromStdString(*reason), "Use classical spins", {{"model.spins", "classical"}}}};
    View view{histograms(scene)};
    for (Plot& plot : cumulantPlots(scene))
        view.plots.push_back(std::move(plot));
    view.finding = "M is the net spin carried from left to right across the ray x/t = " +
                   plainText(quantityMarkup(plan.layout().transferRay, {.length = 1, .time = -1}, scene)) +
                   ".";
    if (plan.scenario().rodLength < 0)
        view.finding += " For rods of negative length, the theory gives only its mean.";
    return view;
}

} // namespace frontlab::ui
