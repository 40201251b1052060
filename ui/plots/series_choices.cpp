#include "ui/plots/series_choices.h"

#include "ui/plots/math_text.h"

#include <algorithm>
#include <iterator>

namespace frontlab::ui {
namespace {

bool hasAnyOf(const QStringList& names, const QStringList& wanted) {
    return std::ranges::any_of(names, [&](const QString& name) { return wanted.contains(name); });
}

/// A curve takes only the colour from the points that it belongs to.
void restyleSeries(Series& series, SeriesStyle style, bool namedItself) {
    if (series.mark == Mark::Events || series.mark == Mark::Band)
        style = {.ink = style.ink, .marker = style.marker};
    const bool points = series.mark == Mark::Points || series.mark == Mark::Events;
    if (!namedItself && (!points || series.id.kind == SeriesId::Data))
        style = {.ink = style.ink};
    restyle(series.look, style);
    series.lined = series.lined || style.dash;
}

void applyStyles(Series& series, const QMap<QString, SeriesStyle>& styles) {
    const QStringList names = namesOf(series);
    const QStringList own{plainText(series.keys.value(0)), series.id.curve, names.value(names.size() - 1)};
    for (const QString& name : names)
        restyleSeries(series, styles.value(name), own.contains(name));
}

/// The names that hide curves and data.
QStringList hidingOthers(const Plot& plot, const QStringList& hidden) {
    QStringList others = hidden;
    for (const Series& series : plot.series) {
        if (series.id.kind != SeriesId::Measured)
            continue;
        const QStringList names = namesOf(series).mid(1);
        if (!hasAnyOf(names, hidden))
            return hidden;
        others.removeIf([&](const QString& name) { return names.contains(name); });
    }
    return others;
}

void hideSeries(Plot& plot, const QStringList& hidden) {
    const QStringList others = hidingOthers(plot, hidden);
    for (std::vector<Series>* pane : {&plot.series, &plot.residuals})
        for (Series& series : *pane)
            series.hidden |=
                hasAnyOf(namesOf(series), series.id.kind == SeriesId::Measured ? hidden : others);
    for (const LegendEntry& entry : plot.legend) {
        const auto hasPoints = [&](bool gone) {
            return std::ranges::any_of(plot.series, [&](const Series& one) {
                return one.id.kind == SeriesId::Measured && one.hidden == gone &&
                       one.keys.contains(entry.key);
            });
        };
        if (hasAnyOf(namesOf(entry), hidden) || (hasPoints(true) && !hasPoints(false)))
            plot.hidden << entry.key;
    }
    for (const QString& name : {landmarksKey, simulationName})
        if (hidden.contains(name))
            plot.hidden << name;
}

} // namespace

QStringList namesOf(const Series& series) {
    QStringList entries;
    for (const QString& key : series.keys)
        entries << plainText(key);
    QStringList names{series.id.kind == SeriesId::Measured ? simulationName : QString()};
    std::ranges::reverse_copy(entries, std::back_inserter(names));
    // The entry of a curve has the last word over that of its run.
    names.insert(series.id.kind == SeriesId::Measured || entries.empty() ? names.size() : names.size() - 1,
                 series.id.source);
    names << series.id.curve << (entries.size() > 1 ? entries.join(", ") : QString());
    names.removeAll(QString());
    return names;
}

QStringList namesOf(const LegendEntry& entry) {
    return entry.id.isEmpty() ? QStringList{plainText(entry.key)}
                              : QStringList{plainText(entry.key), entry.id};
}

QStringList namesIn(const Plot& plot) {
    QStringList names{landmarksKey};
    for (const LegendEntry& entry : plot.legend)
        names << namesOf(entry);
    for (const Series& series : plot.series)
        names << namesOf(series);
    return names;
}

QStringList SeriesChoices::names() const {
    return hidden + renamed.keys() + styles.keys();
}

void SeriesChoices::applyTo(Plot& plot) const {
    if (!hidden.empty())
        hideSeries(plot, hidden);
    for (std::vector<Series>* pane : {&plot.series, &plot.residuals})
        for (Series& series : *pane)
            if (!styles.empty())
                applyStyles(series, styles);
    for (LegendEntry& entry : plot.legend) {
        for (const QString& name : namesOf(entry)) {
            entry.text = renamed.value(name, entry.text);
            restyle(entry.look, styles.value(name));
            entry.line = entry.line || styles.value(name).dash;
        }
        // The times of a run that is alone stand for its points, and so take the run's style too.
        for (const Series& series : plot.series)
            if (entry.t && !styles.empty() && series.id.kind == SeriesId::Measured &&
                series.keys == QStringList{entry.key})
                entry.look = series.look;
    }
}

} // namespace frontlab::ui
