#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {
namespace {

enum class Place { Front, Origin };

/// The measured values in the bin that holds a place, and the exact averages over that bin.
void addMeasuredAt(Plot& plot, const Scene& scene, std::size_t index, Observable q, Place place) {
    const Run& run = scene.runs[index];
    Series averages;
    Series& points = addMeasured(plot, scene, index);
    const std::string column = columnOf(q, run);
    for (const std::size_t snapshot :
         run.result && !column.empty() ? scene.snapshotsSoFar(run, 60) : std::vector<std::size_t>{}) {
        const Snapshot& when = run.plan->snapshots()[snapshot];
        // The frames share one grid, so that the bin is the same at all times.
        if (run.scenario().frames > 0 && when.window != run.plan->snapshots().back().window)
            continue;
        const bool atFront = place == Place::Front || run.theory().front().balanced;
        if (!atFront && !when.window.span.contains(0))
            continue;
        const DataTable profile = measuredTable(run, atFront ? "front" : "profile", {snapshot});
        const Grid& window = when.window;
        const std::size_t bin =
            atFront
                ? when.front.bins / 2
                : std::min(window.bins - 1, static_cast<std::size_t>(-window.span.low / window.binWidth()));
        points.add(when.t, profile.at(bin, column), profile.at(bin, column + "_err"));
        averages.add(when.t, profile.at(bin, column + "_theory"));
    }
    if (place == Place::Origin && !run.theory().front().balanced) {
        Series& line = addTheory(plot, scene, index, curveLabel("bin average", scene, q), Dash::Dotted);
        line.x = averages.x;
        line.y = averages.y;
    }
}

Plot valuesAt(const Scene& scene, Plot plot, Observable q, Place place) {
    for (std::size_t i = 0; i < scene.runs.size(); ++i)
        addMeasuredAt(plot, scene, i, q, place);
    for (std::size_t i = 0; i < scene.runs.size(); ++i) {
        const Scenario& scenario = scene.runs[i].scenario();
        const Theory& theory = scene.runs[i].theory();
        const double until = scenario.times.back();
        const double speed = place == Place::Front ? theory.front().speed : 0;
        if (dependsOnSpin(q) && !scenario.initial.factorizes())
            continue;
        const auto exact = [run = scene.runs[i], speed, q](double t) {
            return t > 0 ? run.theory().at(speed * t, t)[q] : notANumber;
        };
        traceInTime(addTheory(plot, scene, i, curveLabel(exactCurve(), scene, q)), until, exact);
        plot.series.back().formula.at = exact;
        const auto addLimit = [&](const QString& name, double value) {
            traceLevel(addTheory(plot, scene, i, curveLabel(name, scene, q), Dash::Dashed), {0, until},
                       value);
        };
        if (place == Place::Origin)
            addLimit("steady state", steadyState(theory)[q]);
        else if (q == Observable::M || q == Observable::Jm)
            addLimit("limit", q == Observable::M ? atFrontLimit(theory).m : atFrontLimit(theory).jm);
        if (place == Place::Origin && q == Observable::Jm && theory.front().balanced)
            traceInTime(addTheory(plot, scene, i, curveLabel("diffusive", scene, q), Dash::DashDot), until,
                        [&](double t) { return balancedCurrentAtOrigin(theory, t); });
    }
    return plot;
}

} // namespace

View historyView(const Scene& scene) {
    const auto plot = [&](const QString& name, const QString& title, Observable q, Place place) {
        Plot frame = plotAgainstTime(scene, name, title, axisOf(q, scene.main().scenario()));
        frame.remark = place == Place::Front ? "$x = v^{∗}t$" : "$x$ = 0";
        return valuesAt(scene, frame, q, place);
    };
    return {{plot("at_front", "At the front", scene.observable, Place::Front),
             plot("origin", "Current at the origin", Observable::Jm, Place::Origin),
             plot("steady", "Towards the steady state",
                  scene.observable == Observable::Jm ? Observable::M : scene.observable, Place::Origin)}};
}

} // namespace frontlab::ui
