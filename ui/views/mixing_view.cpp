#include "ui/views/mixing_view.h"

#include "core/probes/mixing.h"
#include "ui/drawing/advice.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"

#include <algorithm>
#include <cmath>
#include <ranges>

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
std::vector<Mixing> mixingSoFar(const Scene& scene, const Run& run, MixingOf which) {
    constexpr std::size_t everySnapshot = 1000;
    constexpr double leastRatio = 1.12;
    if (!run.result || !run.plan->measures("mixing") ||
        (which == MixingOf::DrawnTwin && !run.scenario().quantum()))
        return {};
    std::vector<Mixing> all = mixingOf(*run.result, scene.snapshotsSoFar(run, everySnapshot), which);
    std::vector<Mixing> shown;
    for (const Mixing& row : all | std::views::reverse)
        if (shown.empty() || leastRatio * row.t <= shown.back().t)
            shown.push_back(row);
    std::ranges::reverse(shown);
    return shown;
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

Series& addSpins(Plot& plot, const Scene& scene, std::size_t run, MixingOf which) {
    const bool twin = which == MixingOf::DrawnTwin;
    if (!scene.comparing() && scene.main().scenario().quantum())
        return twin ? addSeries(plot, Mark::Points, {{Ink::Category, 2}, Marker::Square}, "drawn, same lines")
                    : addSeries(plot, Mark::Points, {{Ink::Category, 0}, Marker::Circle}, "quantum");
    if (!twin)
        return addMeasured(plot, scene, run);
    Series& series = addSeries(plot, Mark::Points, {{Ink::Muted}, Marker::Cross}, "drawn, same lines");
    series.look.ink = lookOfRun(scene, run).ink;
    series.keys << scene.comparison.members.at(run).keys;
    series.name += ", " + plainText(scene.runs[run].label);
    return series;
}

/// The three power laws fan out from one measured point, early enough to be told apart by the last.
void addPowerLaws(Plot& plot, const std::vector<Mixing>& rows) {
    const double last = plot.x.range->high;
    const auto from = std::ranges::find_if(
        rows, [&](const Mixing& row) { return row.t >= last / 5 && row.passed.value > 0; });
    for (const auto& [exponent, label, dash] : transportLaws) {
        Series& line = addGreyLine(plot, label, dash);
        line.guide = true;
        if (from != rows.end())
            for (const double t : {from->t, last})
                line.add(t, from->passed.value * std::pow(t / from->t, exponent));
    }
}

QString findingOnMixing(const Scene& scene, const std::vector<Mixing>& own,
                        const std::vector<Mixing>& drawn) {
    if (scene.main().scenario().scattering->outcome() == Outcome::AlwaysReflects)
        return "Spins that always reflect keep their order, so none crosses the interface.";
    if (own.empty() || !std::isfinite(own.back().exponent.error))
        return {};
    const auto spoken = [&](double t) { return plainText(quantityMarkup(t, {.time = 1}, scene)); };
    QString text =
        QString("From t = %1 to %2 the passed spin grows with the exponent %3")
            .arg(spoken(own.back().since), spoken(own.back().t), measuredText(own.back().exponent));
    if (!drawn.empty() && std::isfinite(drawn.back().exponent.error))
        text += ", and with drawn outcomes " + measuredText(drawn.back().exponent);
    return text + ".";
}

Advice offerOfAWall(const Scenario& scenario, const std::string& reason) {
    Advice advice{QString::fromStdString(reason), "Polarize the gases", {{"left.polarization", 1.0}}};
    advice.changes.emplace_back("right.polarization", -1.0);
    if (scenario.spins == SpinKind::CoherentMixed)
        advice.changes.emplace_back("model.spins", "coherent");
    return advice;
}

} // namespace

View mixingView(const Scene& scene) {
    const Run& main = scene.main();
    if (const auto reason = whyNoTable(main.scenario(), "mixing"))
        return {.advice = offerOfAWall(main.scenario(), *reason)};
    if (!scene.comparing() && main.scenario().scattering->outcome() == Outcome::AlwaysReflects) {
        const bool spinOne = main.scenario().species.isSpinOne();
        return {.advice = {findingOnMixing(scene, {}, {}),
                           spinOne ? "Use the O(3) S-matrix" : "Use Yang's S-matrix",
                           {{"model.scattering", spinOne ? "o3" : "yang"}}}};
    }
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
    std::array<std::vector<Mixing>, 2> ofMain;
    for (std::size_t run = 0; run < scene.runs.size(); ++run) {
        for (const MixingOf which : {MixingOf::OwnSpins, MixingOf::DrawnTwin}) {
            if (which == MixingOf::DrawnTwin && !scene.runs[run].scenario().quantum())
                continue;
            const std::vector<Mixing> rows = mixingSoFar(scene, scene.runs[run], which);
            Series& amounts = addSpins(passed, scene, run, which);
            Series& slopes = addSpins(exponent, scene, run, which);
            for (const Mixing& row : rows) {
                addEstimate(amounts, row.t, row.passed);
                addEstimate(slopes, row.t, row.exponent);
            }
            if (run == 0)
                ofMain[static_cast<std::size_t>(which)] = rows;
        }
    }
    addPowerLaws(passed, ofMain[0]);
    for (const auto& [value, label, dash] : transportLaws) {
        Series& level = addGreyLine(exponent, label, dash);
        for (const double t : {time.range->low, time.range->high})
            level.add(t, value);
    }
    return {{passed, exponent}, findingOnMixing(scene, ofMain[0], ofMain[1]), adviceOnDrawnGas(main)};
}

} // namespace frontlab::ui
