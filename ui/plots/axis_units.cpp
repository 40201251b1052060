#include "ui/plots/axis_units.h"

#include "ui/plots/plot.h"

#include <cmath>

namespace frontlab::ui {
namespace {

QString unitPower(std::string_view name, double power) {
    QString symbol = QString::fromStdString(std::string(name));
    if (power == 1)
        return symbol;
    const bool whole = power == std::round(power);
    return symbol + "^{" + QString::number(whole ? power : 2 * power) + (whole ? "}" : "/2}");
}

/// As "ħc²/Δ", or as "nm⁻¹" where nothing would stand above the stroke.
QString unitProduct(const Dimension::Factors& powers, const QString& between) {
    QStringList above;
    QStringList below;
    QStringList inverted;
    for (const auto& [symbol, power] : powers) {
        if (power != 0)
            (power > 0 ? above : below) << unitPower(symbol, std::abs(power));
        if (power < 0)
            inverted << unitPower(symbol, power);
    }
    if (above.empty() || below.empty())
        return (above + inverted).join(between);
    return above.join(between) + u'/' + below.join(between);
}

Dimension::Factors naturalFactorsOf(const Dimension& dimension, const NaturalUnits& units) {
    const double energies = dimension.energy + dimension.temperature - dimension.time;
    Dimension::Factors factors;
    for (const auto& [name, inEnergy, inLength] : units.symbols)
        factors.emplace_back(name, inEnergy * energies + inLength * dimension.length);
    factors.front().second += dimension.time;
    return factors;
}

void scaleInterval(Interval& interval, double factor) {
    interval = {interval.low * factor, interval.high * factor};
}

void scaleNumbers(std::vector<double>& numbers, double factor) {
    for (double& number : numbers)
        number *= factor;
}

void scaleSeries(Series& series, double across, double up) {
    scaleNumbers(series.x, across);
    scaleNumbers(series.y, up);
    scaleNumbers(series.error, up);
    if (series.formula.at)
        series.formula.at = [natural = series.formula.at, across, up](double x) {
            return up * natural(x / across);
        };
}

} // namespace

AxisUnit axisUnit(const Dimension& dimension, const ShownUnits& units) {
    if (dimension.isPureNumber())
        return {};
    if (const auto& laboratory = units.laboratory)
        return {laboratory->factor(dimension),
                "$\\rm{" + unitProduct(laboratory->symbols(dimension), " ") + "}$"};
    // With a root, the product of three powers is hard to read.
    if (dimension == Dimension{.length = 1, .time = -0.5} &&
        units.natural.scales == NaturalUnits::Scales::GapAndVelocity)
        return {1, "$c\\sqrt{ħ/Δ}$"};
    return {1, u'$' + unitProduct(naturalFactorsOf(dimension, units.natural), "") + u'$'};
}

void showUnits(Plot& plot, const ShownUnits& units) {
    for (Axis* axis : {&plot.x, &plot.y}) {
        axis->unit = axisUnit(axis->dimension, units);
        if (axis->range)
            scaleInterval(*axis->range, axis->unit.perNatural);
        if (axis->doubtfulFrom)
            *axis->doubtfulFrom *= axis->unit.perNatural;
    }
    const double across = plot.x.unit.perNatural;
    const double up = plot.y.unit.perNatural;
    if (plot.heatmap) {
        Heatmap& map = *plot.heatmap;
        map.unit = axisUnit(map.dimension, units);
        scaleInterval(map.x.span, across);
        scaleInterval(map.y.span, up);
        scaleNumbers(map.values, map.unit.perNatural);
        if (map.fixedScale)
            scaleInterval(*map.fixedScale, map.unit.perNatural);
    }
    if (!units.laboratory)
        return;
    for (Series& series : plot.series)
        scaleSeries(series, across, up);
    for (Series& series : plot.residuals)
        scaleSeries(series, across, plot.residualsInErrors ? 1 : up);
}

} // namespace frontlab::ui
