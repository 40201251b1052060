#include "ui/drawing/sketching.h"

#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"

#include <algorithm>

namespace frontlab::ui {
namespace {

QString idOfCurve(const QString& label) {
    const QString bare = plainText(label).remove(" (reflective)").remove(" theory");
    const auto overlay =
        std::ranges::find(curves(), bare == "reflective" ? nameOfCurve(exactCurve()) : bare, nameOfCurve);
    return overlay == curves().end() ? bare : "theory." + QString::fromStdString(std::string(overlay->name));
}

} // namespace

Plot plotAgainstTime(const Scene& scene, const QString& name, const QString& title, const Axis& y) {
    double last = 0;
    for (const Run& run : scene.runs)
        last = std::max(last, run.scenario().times.back());
    return {.name = name, .title = title, .x = timeAxis(Interval{0, 1.025 * last}), .y = y};
}

Series& addSeries(Plot& plot, Mark mark, const Look& look, const QString& label) {
    const QString curve = mark == Mark::Line ? idOfCurve(label) : QString();
    if (!label.isEmpty())
        plot.explain({label, label, look, mark == Mark::Line || mark == Mark::Segments, {}, curve});
    return plot.series.emplace_back(Series{
        .name = plainText(label), .mark = mark, .look = look, .keys = {label}, .id = {.curve = curve}});
}

Series& addMeasured(Plot& plot, const Scene& scene, std::size_t run) {
    for (const LegendEntry& entry : scene.comparison.legend)
        plot.explain(entry);
    const Comparison::Member& member = scene.comparison.members.at(run);
    return plot.series.emplace_back(
        Series{.name = scene.comparing() ? plainText(scene.runs[run].label) : "simulation",
               .mark = Mark::Points,
               .look = member.look,
               .keys = member.keys,
               .id = {.kind = SeriesId::Measured, .source = member.id, .run = run}});
}

Series& addTheory(Plot& plot, const Scene& scene, std::size_t run, const QString& label, Dash dash) {
    Series& series =
        addSeries(plot, Mark::Line, {.ink = lookOfRun(scene, run).ink, .dash = dash, .width = 1.2}, label);
    series.id = {SeriesId::Theory, scene.comparison.members.at(run).id, series.id.curve, run};
    if (scene.comparing()) {
        series.keys << scene.comparison.members.at(run).keys;
        series.name += ", " + plainText(scene.runs[run].label);
    }
    return series;
}

Series& addGreyLine(Plot& plot, const QString& label, Dash dash) {
    return addSeries(plot, Mark::Line, {.ink = {Ink::Muted}, .dash = dash, .width = 1}, label);
}

Series levelLine(double y, Interval across, Dash dash) {
    return {.name = "guide",
            .look = {.ink = {Ink::Muted}, .dash = dash, .width = 0.8, .opacity = 0.45},
            .x = {across.low, across.high},
            .y = {y, y},
            .guide = true};
}

void traceLevel(Series& series, Interval across, double level) {
    series.add(across.low, level);
    series.add(across.high, level);
}

} // namespace frontlab::ui
