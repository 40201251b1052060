#include "ui/drawing/own_comparison.h"

#include "core/fit/camera.h"
#include "core/measure/deviation.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <tuple>
#include <utility>

namespace frontlab::ui {
namespace {

/// Whether two series are one curve, or one run, at two times.
bool differOnlyInTime(const Series& a, const Series& b) {
    return a.mark == b.mark && a.id.kind == b.id.kind && a.id.run == b.id.run && a.id.curve == b.id.curve;
}

QString captionWithoutTime(const Plot& plot, const Series& series) {
    return series.name.startsWith("t = ")
               ? "the simulation"
               : plot.captionOf(series).section(", $t$ = ", 0, 0).section(", t = ", 0, 0);
}

/// A line in the colour of the points' time if they have one, which is hidden with them and with the chosen.
Series lineForData(const Series& own, const Series& chosen, const QString& name) {
    const bool timed = own.look.ink.role == Ink::Time;
    return {.name = name,
            .look = {.ink = timed ? own.look.ink : Ink{Ink::Muted},
                     .dash = chosen.look.dash,
                     .width = timed ? 1.2 : 1},
            .keys = QStringList{"curve of " + own.keys.front(), chosen.keys.front()} + own.keys,
            .id = {SeriesId::CurveForData, {}, chosen.id.curve, chosen.id.run, own.id.t}};
}

void traceFormula(Series& line, std::vector<double> places, Interval span, int evenPlaces) {
    for (int i = 0; i <= evenPlaces; ++i)
        places.push_back(std::lerp(span.low, span.high, static_cast<double>(i) / evenPlaces));
    std::ranges::sort(places);
    line.x = std::move(places);
    line.y.clear();
    std::ranges::transform(line.x, std::back_inserter(line.y), line.formula.at);
}

/// The chosen series as it is at the data's time. If the plot has no such time, a theory is drawn for it.
std::optional<Series> curveAtTimeOf(const Series& own, const Series& chosen, Plot& plot, const Scene& scene) {
    const bool holdsAlways = !chosen.id.t && chosen.formula.inTime;
    if (!own.id.t || holdsAlways || isSameTime(*own.id.t, chosen.id.t.value_or(scene.timeDrawn())))
        return chosen;
    const double t = *own.id.t;
    for (const Series* other : comparableSeries(plot))
        if (other->id.t && isSameTime(*other->id.t, t) && differOnlyInTime(*other, chosen))
            return *other;
    if (!chosen.formula.inTime || t < 0)
        return std::nullopt;
    Series line =
        lineForData(own, chosen, chosen.name.section(", t = ", 0, 0) + ", " + plainText(timeIs(t, scene)));
    line.formula.at = [inTime = chosen.formula.inTime, t](double x) { return inTime(x, t); };
    // The front is elsewhere at this time, so the chosen curve's places are not enough.
    traceFormula(line, chosen.x, {chosen.x.front(), chosen.x.back()}, 200);
    if (line.look.ink.role == Ink::Time)
        line.keys.removeFirst();
    else
        plot.explain(
            {captionWithoutTime(plot, chosen) + ", " + timeIs(t, scene), line.keys.front(), line.look});
    return plot.series.emplace_back(std::move(line));
}

/// The curve at the points' places, as their camera would have seen it. A blurred one is drawn too.
std::vector<double> valuesAsMeasured(Series curve, const OwnSeries& own, Plot& plot) {
    constexpr int placesDrawn = 300;
    const Interval span{curve.x.front(), curve.x.back()};
    if (curve.formula.at) {
        std::vector<double> finer;
        for (std::size_t i = 1; i < curve.x.size(); ++i)
            for (const double share : {0.0, 1.0 / 3, 2.0 / 3})
                finer.push_back(std::lerp(curve.x[i - 1], curve.x[i], share));
        traceFormula(curve, std::move(finer), {span.low - 5 * own.resolution, span.high + 5 * own.resolution},
                     200);
    }
    if (own.resolution > 0) {
        Series line = lineForData(own.points, curve, curve.name + ", blurred as " + own.points.name);
        line.keys.front().prepend("blurred ");
        line.look.dash = Dash::Dashed;
        for (int i = 0; i <= placesDrawn; ++i)
            line.x.push_back(std::lerp(span.low, span.high, static_cast<double>(i) / placesDrawn));
        line.y = curveAsMeasured(curve.x, curve.y, line.x, own.resolution, false);
        plot.explain({captionWithoutTime(plot, curve) + ", blurred", line.keys.front(), line.look});
        plot.series.push_back(std::move(line));
    }
    return curveAsMeasured(curve.x, curve.y, own.points.x, own.resolution, own.inPixels);
}

Deviation deviationFrom(const Series& curve, const OwnSeries& own, Plot& plot) {
    const std::vector<double> measured =
        own.resolution > 0 || own.inPixels ? valuesAsMeasured(curve, own, plot) : std::vector<double>{};
    std::vector<Estimate> points;
    std::vector<Estimate> expected;
    for (std::size_t i = 0; i < own.points.x.size(); ++i) {
        points.push_back({own.points.y[i], own.points.errorAt(i)});
        expected.push_back(interpolatedAt(own.points.x[i], curve.x, curve.y, curve.error));
        if (std::isnan(expected.back().value))
            continue;
        if (!measured.empty())
            expected.back().value = measured[i];
        else if (curve.formula.at)
            expected.back().value = curve.formula.at(own.points.x[i]);
    }
    return deviationOf(points, expected);
}

void addOwnResiduals(Plot& plot, const Series& own, const Look& look, const Deviation& deviation) {
    if (plot.residuals.empty()) {
        plot.residualsInErrors = deviation.inErrors;
        plot.residuals.push_back(levelLine(0, hull(plot.xRange(), {own.x.front(), own.x.back()})));
    }
    // One scale cannot hold both kinds.
    if (plot.residualsInErrors != deviation.inErrors)
        return;
    plot.residuals.push_back({.name = "residual, " + own.name,
                              .mark = Mark::Events,
                              .look = look,
                              .keys = own.keys,
                              .id = own.id,
                              .x = own.x,
                              .y = deviation.residuals});
}

std::optional<Series> seriesCalled(const Plot& plot, const QString& against) {
    for (const Series* series : comparableSeries(plot))
        if (against.isEmpty() || series->name == against)
            return *series;
    // The name of a theory changes as the time bar moves.
    for (const Series* series : comparableSeries(plot))
        if (series->name.section(", t = ", 0, 0) == against)
            return *series;
    return std::nullopt;
}

/// The name of the measure, and its size.
std::pair<QString, QString> wordsFor(const Deviation& deviation, double unit) {
    if (deviation.inErrors)
        return {"$χ^{2}/N$ = ", numberMarkup(deviation.meanSquare)};
    return {"rms $δ$ = ", numberMarkup(unit * std::sqrt(deviation.meanSquare))};
}

} // namespace

bool isSameTime(double a, double b) {
    return std::abs(a - b) <= 1e-6 * std::max(a, b);
}

std::vector<const Series*> comparableSeries(const Plot& plot) {
    std::vector<const Series*> choices;
    for (const Series& series : plot.series)
        if (const bool curve =
                series.mark == Mark::Line || series.mark == Mark::Points || series.mark == Mark::Bars;
            curve && !series.id.isOwn() && !series.keys.empty() && series.x.size() > 1 &&
            std::ranges::is_sorted(series.x))
            choices.push_back(&series);
    std::ranges::stable_sort(choices, {}, [&](const Series* series) {
        return std::tuple(series->name != plot.reference, series->mark != Mark::Line,
                          series->look.dash != Dash::Solid);
    });
    return choices;
}

QString compareOwn(Plot& plot, const Scene& scene, const std::vector<OwnSeries>& shown,
                   const QString& against) {
    const auto chosen = seriesCalled(plot, against);
    if (!chosen)
        return against.isEmpty() ? QString() : "no series “" + literal(against) + "” to compare with";
    const QString name =
        shown.front().points.id.t ? captionWithoutTime(plot, *chosen) : plot.captionOf(*chosen);
    const double unit = axisUnit(plot.y.dimension, scene.units).perNatural;
    QString measure;
    QStringList results;
    QStringList details;
    for (const OwnSeries& own : shown) {
        const std::optional<double> t = own.points.id.t;
        const QString time = timeIs(t.value_or(scene.timeDrawn()), scene);
        const auto curve = curveAtTimeOf(own.points, *chosen, plot, scene);
        if (!curve && shown.size() == 1)
            return name + " is not drawn at " + time;
        if (!curve)
            continue;
        const Deviation deviation = deviationFrom(*curve, own, plot);
        if (deviation.count == 0)
            continue;
        // Residuals of several times are told apart by the colours of their curves.
        Look look = own.points.look;
        look.ink = shown.size() > 1 ? curve->look.ink : look.ink;
        addOwnResiduals(plot, own.points, look, deviation);
        const auto [kind, size] = wordsFor(deviation, unit);
        results << (std::exchange(measure, kind) == kind ? "" : kind) + size;
        if (shown.size() == 1)
            details << QString("$N$ = %1").arg(deviation.count);
        if (t)
            details << (results.size() == 1 ? time : quantityMarkup(*t, dimensions::time, scene));
    }
    if (results.empty())
        return "no point lies within the range of " + name;
    return results.join(", ") + " (" + details.join(", ") + ") against " + name;
}

} // namespace frontlab::ui
