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

void addExactAt(Plot& plot, const Scene& scene, std::size_t index, Observable q, Place place) {
    const Run& run = scene.runs[index];
    const DataTable exact =
        tableWithTheory(run, place == Place::Front ? "exact_at_front" : "exact_at_origin");
    const auto addLine = [&](const std::string& column, const QString& label, Dash dash) {
        const bool known = exact.has(column) && std::isfinite(exact.values(column).back());
        if (known)
            addColumn(addTheory(plot, scene, index, label, dash), exact, "t", column);
        return known;
    };
    const std::string column = columnOf(q, run);
    // The user's data are compared with the curve at their own times.
    if (addLine(column, curveLabel(exactCurve(), scene, q), Dash::Solid))
        plot.series.back().formula.at = [run, place, q](double t) {
            const double x = place == Place::Front ? run.theory().front().speed * t : 0;
            return t > 0 ? exactCurve().valueOf(q, run.theory(), x, t) : notANumber;
        };
    addLine(column + "_limit", curveLabel(place == Place::Front ? "limit" : "steady state", scene, q),
            Dash::Dashed);
    addLine(column + "_diffusive", curveLabel("diffusive", scene, q), Dash::DashDot);
}

Plot valuesAt(const Scene& scene, Plot plot, Observable q, Place place) {
    const std::vector<std::size_t> runs = runsWithTable(scene, "front");
    for (const std::size_t i : runs)
        addMeasuredAt(plot, scene, i, q, place);
    for (const std::size_t i : runs)
        addExactAt(plot, scene, i, q, place);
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
