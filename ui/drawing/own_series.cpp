#include "ui/drawing/own_series.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/io/own_data.h"
#include "core/measure/deviation.h"
#include "ui/drawing/sketching.h"
#include "ui/plots/adjustments.h"
#include "ui/plots/math_text.h"

#include <cmath>

namespace frontlab::ui {
namespace {

Series ownSeries(const OwnData& data, const Plot& plot, const Scene& scene, std::size_t rank) {
    const QString label = QString::fromStdString(data.label);
    Series series{.name = plainText(label),
                  .mark = Mark::Points,
                  .look = {.marker = rank == 0 ? Marker::Dot : nthMarker(4 + rank)},
                  .keys = {QString::fromStdString("data." + data.name)},
                  .own = true};
    const auto units = data.laboratory ? unitsOf(*scene.settings) : std::nullopt;
    const double across = axisUnit(plot.x.dimension, units).perNatural;
    const double up = axisUnit(plot.y.dimension, units).perNatural;
    for (std::size_t i = 0; i < data.points.x.size(); ++i) {
        series.add(data.points.x[i] / across, data.points.y[i] / up);
        if (!data.points.error.empty())
            series.error.push_back(data.points.error[i] / up);
    }
    return series;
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

void addOwnResiduals(Plot& plot, const Series& own, const Deviation& deviation) {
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
                              .look = own.look,
                              .keys = own.keys,
                              .x = own.x,
                              .y = deviation.residuals,
                              .own = true});
}

/// The verdict in words.
QString compareOwn(Plot& plot, const Scene& scene, const Series& own, const QString& against) {
    const std::vector<const Series*> choices = comparableSeries(plot);
    const auto chosen =
        against.isEmpty() ? choices.begin() : std::ranges::find(choices, against, &Series::name);
    if (chosen == choices.end())
        return against.isEmpty() ? QString() : "no series “" + literal(against) + "” to compare with";
    const Deviation deviation = deviationFrom(**chosen, own);
    const QString curve = plot.captionOf(**chosen);
    if (deviation.count == 0)
        return "no point lies within the range of " + curve;
    addOwnResiduals(plot, own, deviation);
    const double unit = axisUnit(plot.y.dimension, scene.laboratory).perNatural;
    return (deviation.inErrors ? "$χ^{2}/N$ = " + numberMarkup(deviation.meanSquare)
                               : "rms $δ$ = " + numberMarkup(unit * std::sqrt(deviation.meanSquare))) +
           QString(" ($N$ = %1) against ").arg(deviation.count) + curve;
}

void addOneSet(Plot& plot, const Scene& scene, const OwnData& data) {
    if (!data.quantity.empty() && QString::fromStdString(data.quantity) != quantityOf(plot.y.label))
        return;
    const auto rank = static_cast<std::size_t>(std::ranges::count(plot.series, true, &Series::own));
    Series own = ownSeries(data, plot, scene, rank);
    const QString label = QString::fromStdString(data.label);
    plot.explain({label, own.keys.front(), own.look, false});
    const QString against = QString::fromStdString(data.against);
    const Interval shown = plot.x.range.value_or(Interval{-infinity, infinity});
    if (std::ranges::none_of(own.x, [&](double x) { return shown.contains(x); }))
        plot.addRemark(label + " lies outside this range of " + plot.x.label);
    else if (against != againstNothing && !plot.heatmap)
        if (const QString verdict = compareOwn(plot, scene, own, against); !verdict.isEmpty())
            plot.addRemark(label + ": " + verdict);
    if (data.gaps > 0 && !scene.forPrint)
        plot.addRemark(gapsInWords(data.gaps));
    plot.series.push_back(std::move(own));
}

} // namespace

QString gapsInWords(std::size_t rows) {
    return rows == 1 ? "1 row with no value is left out"
                     : QString("%1 rows with no value are left out").arg(rows);
}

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
            plot.message = QString("Your data cannot be drawn. ") + fault.what();
        }
    }
}

} // namespace frontlab::ui
