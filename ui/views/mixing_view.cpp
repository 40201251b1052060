#include "ui/views/mixing_view.h"

#include "ui/drawing/advice.h"
#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"

#include <algorithm>
#include <cmath>

namespace frontlab::ui {
namespace {

struct TransportLaw {
    double exponent;
    const char* label;
    Dash dash;
};

constexpr std::array transportLaws{TransportLaw{0.5, "diffusive, ½", Dash::Dashed},
                                   TransportLaw{2.0 / 3, "KPZ, ⅔", Dash::DashDot},
                                   TransportLaw{1, "ballistic, 1", Dash::Dotted}};

/// The times so far, thinned where they would crowd on a logarithmic axis.
DataTable mixingSoFar(const Scene& scene, const Run& run) {
    constexpr std::size_t everySnapshot = 1000;
    constexpr double leastRatio = 1.12;
    const DataTable all = measuredTable(run, "mixing", scene.snapshotsSoFar(run, everySnapshot));
    std::vector<double> shown;
    for (std::size_t row = all.rows(); row-- > 0;)
        if (shown.empty() || leastRatio * all.at(row, "t") <= shown.back())
            shown.push_back(all.at(row, "t"));
    return rowsWhere(all, [&](std::size_t row) { return std::ranges::count(shown, all.at(row, "t")) > 0; });
}

Interval logarithmicTimes(const Scene& scene) {
    Interval times{infinity, 0};
    for (const Run& run : scene.runs)
        for (const Snapshot& snapshot : run.plan->snapshots())
            if (snapshot.t > 0)
                times = hull(times, {snapshot.t, snapshot.t});
    constexpr double margin = 1.15;
    return times.high > 0 ? Interval{times.low / margin, times.high * margin} : Interval{1, 10};
}

Series& addSpins(Plot& plot, const Scene& scene, std::size_t run, bool twin) {
    const bool alone = !scene.comparing() && scene.main().scenario().quantum();
    if (!twin)
        return alone ? addSeries(plot, Mark::Points, {{Ink::Category, 0}, Marker::Circle}, "quantum")
                     : addMeasured(plot, scene, run);
    // Saved figures and exported tables know the series by this key.
    const QString key = "drawn, same lines";
    const Look look = alone ? Look{{Ink::Category, 2}, Marker::Square} : Look{{Ink::Muted}, Marker::Cross};
    plot.explain({"classical", key, look, false});
    Series& series = addSeries(plot, Mark::Points, look, key);
    if (alone)
        return series;
    series.look.ink = lookOfRun(scene, run).ink;
    series.keys << scene.comparison.members.at(run).keys;
    series.name += ", " + plainText(scene.runs[run].label);
    return series;
}

/// The three power laws fan out from one measured point, early enough to be told apart by the last.
void addPowerLaws(Plot& plot, const DataTable& rows) {
    const double last = plot.x.range->high;
    const DataTable late = rowsWhere(
        rows, [&](std::size_t row) { return rows.at(row, "t") >= last / 5 && rows.at(row, "passed") > 0; });
    for (const auto& [exponent, label, dash] : transportLaws) {
        Series& line = addGreyLine(plot, label, dash);
        line.guide = true;
        if (late.rows() > 0)
            for (const double t : {late.at(0, "t"), last})
                line.add(t, late.at(0, "passed") * std::pow(t / late.at(0, "t"), exponent));
    }
}

QString findingOnMixing(const Scene& scene, const DataTable& rows) {
    if (scene.main().scenario().scattering->outcome() == Outcome::AlwaysReflects)
        return "The spins of this run always reflect, so none crosses the interface.";
    const std::size_t last = rows.rows() - 1;
    const auto isKnown = [&](const std::string& column) {
        return rows.has(column) && std::isfinite(rows.estimate(last, column).error);
    };
    if (!isKnown("exponent"))
        return {};
    const auto spoken = [&](const char* time) {
        return plainText(quantityMarkup(rows.at(last, time), {.time = 1}, scene));
    };
    QString text = QString("From t = %1 to %2 the passed spin grows with the exponent %3")
                       .arg(spoken("since"), spoken("t"), measuredText(rows.estimate(last, "exponent")));
    if (isKnown("drawn_exponent"))
        text += ", and with classical spins " + measuredText(rows.estimate(last, "drawn_exponent"));
    return text + ".";
}

} // namespace

View mixingView(const Scene& scene) {
    const Run& main = scene.main();
    Axis time = timeAxis(logarithmicTimes(scene));
    time.log = true;
    Plot passed{.name = "passed",
                .title = "Spin that has crossed the interface",
                .x = time,
                .y = {.label = "passed spin $N$", .log = true}};
    Plot exponent{.name = "passed_exponent",
                  .title = "Running exponent",
                  .x = time,
                  .y = {"d ln $N$ / d ln $t$", Interval{0.3, 1.4}}};
    std::vector<DataTable> tables;
    for (std::size_t run = 0; run < scene.runs.size(); ++run) {
        const DataTable& rows = tables.emplace_back(mixingSoFar(scene, scene.runs[run]));
        addColumn(addSpins(passed, scene, run, false), rows, "t", "passed");
        addColumn(addSpins(exponent, scene, run, false), rows, "t", "exponent");
        if (scene.runs[run].scenario().quantum()) {
            addColumn(addSpins(passed, scene, run, true), rows, "t", "drawn");
            addColumn(addSpins(exponent, scene, run, true), rows, "t", "drawn_exponent");
        }
    }
    addPowerLaws(passed, tables.front());
    for (const auto& [value, label, dash] : transportLaws)
        traceLevel(addGreyLine(exponent, label, dash), *time.range, value);
    return {{passed, exponent}, findingOnMixing(scene, tables.front()), adviceOnDrawnGas(main)};
}

} // namespace frontlab::ui
