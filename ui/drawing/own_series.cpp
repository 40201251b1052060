#include "ui/drawing/own_series.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/measure/deviation.h"
#include "core/tables/own_data.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/adjustments.h"
#include "ui/plots/math_text.h"

#include <cmath>
#include <utility>

namespace frontlab::ui {
namespace {

/// Times that were converted or rounded still meet.
bool isSameTime(double a, double b) {
    return std::abs(a - b) <= 1e-6 * std::max(a, b);
}

/// One series for each time of the data, in natural units.
std::vector<Series> seriesByTime(const OwnData& data, const Plot& plot, const Scene& scene) {
    const auto rank = std::ranges::count_if(
        plot.legend, [](const LegendEntry& entry) { return entry.key.startsWith("data."); });
    const Series empty{.name = plainText(QString::fromStdString(data.label)),
                       .mark = Mark::Points,
                       .look = {.marker = rank == 0 ? Marker::Dot : nthMarker(4 + rank)},
                       .keys = {QString::fromStdString("data." + data.name)},
                       .own = true};
    const auto& [x, y, error, t] = data.points;
    const double across = data.naturalFactor(0, plot.x.dimension, *scene.settings);
    const double up = data.naturalFactor(1, plot.y.dimension, *scene.settings);
    const double onward = t.empty() ? 1 : data.naturalFactor(2, dimensions::time, *scene.settings);
    std::vector<Series> all;
    for (std::size_t i = 0; i < x.size(); ++i) {
        if (i == 0 || (!t.empty() && t[i] != t[i - 1]))
            all.emplace_back(empty).t = t.empty() ? std::nullopt : std::optional(t[i] * onward);
        all.back().add(x[i] * across, y[i] * up);
        if (!error.empty())
            all.back().error.push_back(error[i] * up);
    }
    return all;
}

/// Keeps the time nearest to the present, and the earlier ones that the plot shows too.
void keepTimesShown(std::vector<Series>& all, const Plot& plot, double now) {
    const double nearest = std::ranges::min_element(all, {}, [&](const Series& one) {
                               return std::abs(one.t.value_or(0) - now);
                           })->t.value_or(0);
    std::erase_if(all, [&](const Series& one) {
        return one.t != nearest && std::ranges::none_of(plot.series, [&](const Series& other) {
                   return !other.own && other.t && isSameTime(*other.t, one.t.value_or(0));
               });
    });
}

/// Whether two series are one curve, or one run, at two times.
bool differOnlyInTime(const Series& a, const Series& b) {
    return a.mark == b.mark && a.theoryOf == b.theoryOf &&
           (a.keys.front() == b.keys.front() || (a.mark == Mark::Points && a.look.ink.role == Ink::Time));
}

QString captionWithoutTime(const Plot& plot, Series series) {
    series.name = series.name.startsWith("t = ") ? "the simulation" : series.name.section(", t = ", 0, 0);
    return plot.captionOf(series);
}

/// The chosen series as it is at the data's time. If the plot has no such time, a theory is drawn for it.
std::optional<Series> curveAtTimeOf(const Series& own, const Series& chosen, Plot& plot, const Scene& scene,
                                    double now) {
    const bool holdsAlways = !chosen.t && chosen.formula.inTime;
    if (!own.t || holdsAlways || isSameTime(*own.t, chosen.t.value_or(now)))
        return chosen;
    const double t = *own.t;
    for (const Series* other : comparableSeries(plot))
        if (other->t && isSameTime(*other->t, t) && differOnlyInTime(*other, chosen))
            return *other;
    if (!chosen.formula.inTime || t < 0)
        return std::nullopt;
    Series line{.name = chosen.name.section(", t = ", 0, 0) + ", " + plainText(timeIs(t, scene)),
                .look = {.ink = {Ink::Muted}, .dash = chosen.look.dash, .width = 1},
                .keys = {"curve of " + own.keys.front(), chosen.keys.front(), own.keys.front()},
                .x = chosen.x,
                .formula = {[inTime = chosen.formula.inTime, t](double x) { return inTime(x, t); }},
                .own = true};
    // The front is elsewhere at this time, so the chosen curve's places are not enough.
    for (int i = 1; i < 200; ++i)
        line.x.push_back(std::lerp(chosen.x.front(), chosen.x.back(), i / 200.0));
    std::ranges::sort(line.x);
    std::ranges::transform(line.x, std::back_inserter(line.y), line.formula.at);
    plot.explain({captionWithoutTime(plot, chosen) + ", " + timeIs(t, scene), line.keys.front(), line.look});
    return plot.series.emplace_back(std::move(line));
}

Deviation deviationFrom(const Series& curve, const Series& own) {
    std::vector<Estimate> points;
    std::vector<Estimate> expected;
    for (std::size_t i = 0; i < own.x.size(); ++i) {
        points.push_back({own.y[i], own.errorAt(i)});
        expected.push_back(interpolatedAt(own.x[i], curve.x, curve.y, curve.error));
        if (curve.formula.at && !std::isnan(expected.back().value))
            expected.back().value = curve.formula.at(own.x[i]);
    }
    return deviationOf(points, expected);
}

void addOwnResiduals(Plot& plot, const Series& own, const Look& look, const Deviation& deviation) {
    if (plot.residualLabel.isEmpty()) {
        plot.residualsInErrors = deviation.inErrors;
        plot.residualLabel = deviation.inErrors ? "$δ/σ$" : "$δ$";
        plot.residuals.push_back(levelLine(0, hull(plot.xRange(), {own.x.front(), own.x.back()})));
    }
    // One scale cannot hold both kinds.
    if (plot.residualsInErrors != deviation.inErrors)
        return;
    plot.residuals.push_back({.name = "residual, " + own.name,
                              .mark = Mark::Events,
                              .look = look,
                              .keys = own.keys,
                              .x = own.x,
                              .y = deviation.residuals,
                              .own = true});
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

/// The verdict in words.
QString compareOwn(Plot& plot, const Scene& scene, const std::vector<Series>& shown, const QString& against,
                   double now) {
    const auto chosen = seriesCalled(plot, against);
    if (!chosen)
        return against.isEmpty() ? QString() : "no series “" + literal(against) + "” to compare with";
    const QString name = shown.front().t ? captionWithoutTime(plot, *chosen) : plot.captionOf(*chosen);
    const double unit = axisUnit(plot.y.dimension, scene.laboratory).perNatural;
    QString measure;
    QStringList results;
    QStringList details;
    for (const Series& own : shown) {
        const QString time = timeIs(own.t.value_or(now), scene);
        const auto curve = curveAtTimeOf(own, *chosen, plot, scene, now);
        if (!curve && shown.size() == 1)
            return name + " is not drawn at " + time;
        const Deviation deviation = curve ? deviationFrom(*curve, own) : Deviation{};
        if (deviation.count == 0)
            continue;
        // Residuals of several times are told apart by the colours of their curves.
        addOwnResiduals(plot, own, shown.size() > 1 ? Look{curve->look.ink, own.look.marker} : own.look,
                        deviation);
        const auto [kind, size] = wordsFor(deviation, unit);
        results << (std::exchange(measure, kind) == kind ? "" : kind) + size;
        if (shown.size() == 1)
            details << QString("$N$ = %1").arg(deviation.count);
        if (own.t)
            details << (results.size() == 1 ? time : quantityMarkup(*own.t, dimensions::time, scene));
    }
    if (results.empty())
        return "no point lies within the range of " + name;
    return results.join(", ") + " (" + details.join(", ") + ") against " + name;
}

void addOneSet(Plot& plot, const Scene& scene, const OwnData& data) {
    if (!data.quantity.empty() && QString::fromStdString(data.quantity) != quantityOf(plot.y.label))
        return;
    const double now = scene.main().plan->snapshots()[scene.snapshotOf(scene.main())].t;
    std::vector<Series> shown = seriesByTime(data, plot, scene);
    if (shown.size() > 1) {
        keepTimesShown(shown, plot, now);
        for (Series& own : shown)
            own.name += " (" + plainText(timeIs(own.t.value_or(0), scene)) + ")";
    }
    const QString label = QString::fromStdString(data.label);
    plot.explain({label, shown.front().keys.front(), shown.front().look, false});
    const QString against = QString::fromStdString(data.against);
    const Interval range = plot.x.range.value_or(Interval{-infinity, infinity});
    const auto inRange = [&](const Series& own) {
        return std::ranges::any_of(own.x, [&](double x) { return range.contains(x); });
    };
    if (std::ranges::none_of(shown, inRange))
        plot.addRemark(label + " lies outside this range of " + plot.x.label);
    else if (const QString verdict = against == againstNothing || plot.heatmap
                                         ? ""
                                         : compareOwn(plot, scene, shown, against, now);
             !verdict.isEmpty())
        plot.addRemark(label + ": " + verdict);
    else if (const auto t = shown.back().t; t && !isSameTime(*t, now))
        plot.addRemark(label + " at " + timeIs(*t, scene));
    if (data.gaps > 0 && !scene.forPrint)
        plot.addRemark(data.gaps == 1 ? "1 row with no value is left out"
                                      : QString("%1 rows with no value are left out").arg(data.gaps));
    std::ranges::move(shown, std::back_inserter(plot.series));
}

} // namespace

std::vector<const Series*> comparableSeries(const Plot& plot) {
    std::vector<const Series*> choices;
    for (const Series& series : plot.series)
        if (const bool curve =
                series.mark == Mark::Line || series.mark == Mark::Points || series.mark == Mark::Bars;
            curve && !series.own && !series.keys.empty() && series.x.size() > 1 &&
            std::ranges::is_sorted(series.x))
            choices.push_back(&series);
    std::ranges::stable_sort(choices, {}, [&](const Series* series) {
        return std::tuple(series->name != plot.reference, series->mark != Mark::Line,
                          series->look.dash != Dash::Solid);
    });
    return choices;
}

void addOwnData(Plot& plot, const Scene& scene) {
    const Settings& settings = *scene.settings;
    for (const std::string& name : ownDataNames(settings)) {
        if (lowerCase(trimmed(settings.find<std::string>(dataKey(name, "plot")).value_or(""))) !=
            plot.name.toStdString())
            continue;
        try {
            addOneSet(plot, scene, ownDataNamed(settings, name));
        } catch (const BadInput& fault) {
            // A message across the plot must not reach a paper.
            if (scene.forPrint)
                throw;
            plot.message = QString("Your data cannot be drawn. ") + fault.what();
        }
    }
}

} // namespace frontlab::ui
