#include "ui/plots/adjustments.h"

#include "ui/plots/math_text.h"

#include <cmath>

namespace frontlab::ui {
namespace {

void adjustScale(const AxisAdjustments& wanted, QString& label, AxisUnit& unit,
                 std::optional<Interval>& range) {
    if (!wanted.suits(label))
        return;
    if (wanted.range)
        range = Interval{wanted.range->low * unit.perNatural, wanted.range->high * unit.perNatural};
    if (wanted.label) {
        label = QString(*wanted.label).replace(unitPlaceholder, unit.markup);
        unit.inLabel = true;
    }
}

/// Why no data are in sight, if a logarithmic axis is the cause.
QString whyBlankOnLogAxis(const Plot& plot) {
    bool badX = false;
    bool badY = false;
    for (const Series& series : plot.series) {
        for (std::size_t i = 0; !series.guide && !series.hidden && i < series.x.size(); ++i) {
            if (!fitsAxis(series.x[i], false) || !fitsAxis(series.y[i], false))
                continue;
            if (fitsAxis(series.x[i], plot.x.log) && fitsAxis(series.y[i], plot.y.log))
                return {};
            (fitsAxis(series.y[i], plot.y.log) ? badX : badY) = true;
        }
    }
    if (!badX && !badY)
        return {};
    const QString axis = badY ? "y" : "x";
    return QString(
               "A logarithmic %1 axis shows only values above zero, and here there are none. Press %2 for a "
               "linear one.")
        .arg(axis, axis.toUpper());
}

/// After some lines have been hidden or given another colour.
void showInksOfLines(LegendEntry& entry, const Plot& plot) {
    constexpr std::size_t mostInks = 5;
    std::vector<Ink> shown;
    for (const Series& one : plot.series)
        if (one.mark == Mark::Line && one.keys.value(0) == entry.key && !one.hidden &&
            std::ranges::find(shown, one.look.ink) == shown.end())
            shown.push_back(one.look.ink);
    if (!shown.empty() && shown.size() <= mostInks)
        entry.inks = shown;
}

} // namespace

QString quantityOf(const QString& axisLabel) {
    return plainText(axisLabel).simplified();
}

Interval tidyRange(Interval range, bool log) {
    const double largest = std::max(std::abs(range.low), std::abs(range.high));
    const int digits = 5 + static_cast<int>(std::clamp(std::log10(largest / range.width()), 0.0, 12.0));
    const auto rounded = [&](double end) {
        return !log && std::abs(end) < 1e-9 * range.width() ? 0
                                                            : QString::number(end, 'g', digits).toDouble();
    };
    return {rounded(range.low), rounded(range.high)};
}

bool AxisAdjustments::suits(const QString& axisLabel) const {
    return quantity.isEmpty() || quantity == quantityOf(axisLabel);
}

AxisAdjustments& AxisAdjustments::madeFor(const QString& axisLabel) {
    if (!suits(axisLabel))
        *this = {.log = log};
    quantity = quantityOf(axisLabel);
    return *this;
}

void AxisAdjustments::setLog(bool wanted, const Axis& axis) {
    log = wanted == axis.log ? std::nullopt : std::optional(wanted);
    range.reset();
}

bool Adjustments::zoomed(const Plot& plot) const {
    return (x.range && x.suits(plot.x.label)) || (y.range && y.suits(plot.y.label));
}

void Adjustments::setShown(const Plot& plot, const QString& key, bool shown) {
    const auto entry = std::ranges::find(plot.legend, key, &LegendEntry::key);
    QStringList names = entry == plot.legend.end() ? QStringList{key} : namesOf(*entry);
    if (!shown) {
        everywhere.hidden << names.back();
        return;
    }
    // Its points may have gone with all the simulation, or with the only run.
    const bool oneRun = std::ranges::all_of(plot.series, [](const Series& one) { return one.id.run == 0; });
    for (const Series& series : plot.series)
        if (series.id.kind == SeriesId::Measured && (series.keys.contains(key) || key == simulationName))
            names << simulationName << (oneRun ? series.id.source : QString());
    for (SeriesChoices* choices : {&everywhere, &here})
        choices->hidden.removeIf([&](const QString& name) { return names.contains(name); });
}

void Adjustments::rename(const LegendEntry& entry, const QString& words) {
    for (const QString& name : namesOf(entry))
        for (SeriesChoices* choices : {&everywhere, &here})
            choices->renamed.remove(name);
    if (words != entry.text)
        everywhere.renamed[namesOf(entry).back()] = words;
}

void Adjustments::setStyle(const QStringList& names, const SeriesStyle& style) {
    for (const QString& name : names)
        for (SeriesChoices* choices : {&everywhere, &here})
            choices->styles.remove(name);
    if (style != SeriesStyle{})
        everywhere.styles[names.back()] = style;
}

QString Adjustments::wordsOf(const LegendEntry& entry) const {
    QString words = entry.text;
    for (const SeriesChoices* choices : {&everywhere, &here})
        for (const QString& name : namesOf(entry))
            words = choices->renamed.value(name, words);
    return words;
}

SeriesStyle Adjustments::styleOf(const QStringList& names) const {
    QStringList words;
    for (const SeriesChoices* choices : {&everywhere, &here})
        for (const QString& name : names)
            words << choices->styles.value(name).words();
    return SeriesStyle::fromWords(words.join(u' '));
}

Plot Adjustments::appliedTo(Plot plot) const {
    if (plot.heatmap) {
        adjustScale(colours, plot.heatmap->label, plot.heatmap->unit, plot.heatmap->fixedScale);
    } else {
        plot.x.log = x.log.value_or(plot.x.log);
        plot.y.log = y.log.value_or(plot.y.log);
    }
    adjustScale(x, plot.x.label, plot.x.unit, plot.x.range);
    adjustScale(y, plot.y.label, plot.y.unit, plot.y.range);
    plot.titleIsOwn = plot.titleIsOwn || title;
    plot.title = title.value_or(plot.title);
    plot.remark = remark.value_or(plot.remark);
    plot.legendPlace = legend.value_or(plot.legendPlace);
    everywhere.applyTo(plot);
    here.applyTo(plot);
    for (LegendEntry& entry : plot.legend)
        showInksOfLines(entry, plot);
    // An entry with no words leaves the legend, and its series stay.
    std::erase_if(plot.legend, [](const LegendEntry& entry) { return entry.text.isEmpty(); });
    if (plot.message.isEmpty() && (plot.x.log || plot.y.log))
        plot.message = whyBlankOnLogAxis(plot);
    return plot;
}

} // namespace frontlab::ui
