#include "ui/plots/series_style.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "ui/plots/math_text.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>

namespace frontlab::ui {
namespace {

/// Lettering of 15 pixels is printed at 9 pt.
constexpr double pointsPerPixel = 0.6;
constexpr Interval lineWidths{0.1, 10};

using NamedInk = std::pair<const char*, Ink>;
constexpr std::array namedInks{NamedInk("black", {Ink::Text}),         NamedInk("grey", {Ink::Muted}),
                               NamedInk("red", {Ink::Rgb, 0xe03434}),  NamedInk("orange", {Ink::Species, 0}),
                               NamedInk("gold", {Ink::Category, 2}),   NamedInk("green", {Ink::Species, 2}),
                               NamedInk("teal", {Ink::Category, 3}),   NamedInk("blue", {Ink::Species, 1}),
                               NamedInk("indigo", {Ink::Category, 0}), NamedInk("pink", {Ink::Category, 1}),
                               NamedInk("brown", {Ink::Category, 4})};

std::optional<Ink> inkNamed(const QString& word) {
    static const QRegularExpression hex("^#[0-9a-f]{6}$");
    if (word.contains(hex))
        return Ink{Ink::Rgb, static_cast<double>(word.sliced(1).toUInt(nullptr, 16))};
    const qsizetype index = colourNames().indexOf(word);
    return index < 0 ? std::nullopt : std::optional(namedInks.at(index).second);
}

QString nameOfInk(Ink ink) {
    const auto* const named = std::ranges::find(namedInks, ink, &NamedInk::second);
    return named != namedInks.end() ? named->first
                                    : u'#' + QString::number(qRound(ink.level), 16).rightJustified(6, u'0');
}

[[noreturn]] void refuseStyleWord(const QString& word) {
    std::vector<std::string> known;
    for (const QString& name : colourNames() + markerNames() + dashNames())
        known.push_back(name.toStdString());
    throw BadInput('"' + word.toStdString() + "\" is no colour, marker, line style or width. " +
                   chooseFrom(word.toStdString(), known) + " Or give #rrggbb, or a width from " +
                   exactText(lineWidths.low) + " to " + exactText(lineWidths.high) + " points.");
}

void restyleLook(Look& look, const SeriesStyle& style) {
    look.ink = style.ink.value_or(look.ink);
    look.marker = style.marker.value_or(look.marker);
    look.dash = style.dash.value_or(look.dash);
    look.width = style.width ? *style.width / pointsPerPixel : look.width;
}

/// A curve takes only the colour from the entry of the points that it belongs to.
void restyleSeries(Series& series, SeriesStyle style, bool ownEntry) {
    if (series.mark == Mark::Events || series.mark == Mark::Band)
        style = {.ink = style.ink, .marker = style.marker};
    if (!ownEntry && series.mark != Mark::Points && series.mark != Mark::Events)
        style = {.ink = style.ink};
    restyleLook(series.look, style);
    series.lined = series.lined || style.dash;
}

} // namespace

QStringList colourNames() {
    QStringList names;
    for (const auto& [name, ink] : namedInks)
        names << name;
    return names;
}

QStringList markerNames() {
    return {"no-marker", "circle", "square",        "triangle",       "diamond",   "triangle-down",
            "cross",     "plus",   "triangle-left", "triangle-right", "hourglass", "dot"};
}

QStringList dashNames() {
    return {"solid",        "dashed",     "dotted",      "dash-dot",    "long-dash",
            "dash-dot-dot", "short-dash", "sparse-dots", "sparse-dash", "long-dash-dot"};
}

SeriesStyle SeriesStyle::fromWords(const QString& words) {
    SeriesStyle style;
    for (const QString& word : words.toLower().simplified().split(u' ', Qt::SkipEmptyParts)) {
        const auto number = numberIn(QString(word).remove("pt").toStdString());
        if (const auto ink = inkNamed(word))
            style.ink = ink;
        else if (markerNames().contains(word))
            style.marker = static_cast<Marker>(markerNames().indexOf(word));
        else if (dashNames().contains(word))
            style.dash = static_cast<Dash>(dashNames().indexOf(word));
        else if (number && lineWidths.low <= *number && *number <= lineWidths.high)
            style.width = number;
        else
            refuseStyleWord(word);
    }
    return style;
}

QString SeriesStyle::words() const {
    const QStringList all{ink ? nameOfInk(*ink) : "", marker ? markerNames()[static_cast<int>(*marker)] : "",
                          dash ? dashNames()[static_cast<int>(*dash)] : "",
                          width ? QString::fromStdString(exactText(*width)) : ""};
    return all.join(u' ').simplified();
}

QString styleNameOf(const Series& series) {
    QStringList names;
    for (const QString& key : series.keys)
        names << plainText(key);
    return names.join(", ");
}

void applyStyles(Plot& plot, const QMap<QString, SeriesStyle>& styles) {
    if (styles.empty())
        return;
    for (std::vector<Series>* pane : {&plot.series, &plot.residuals}) {
        for (Series& series : *pane) {
            // The more particular style comes later, and so has the last word.
            for (qsizetype key = series.keys.size() - 1; key >= 0; --key)
                restyleSeries(series, styles.value(plainText(series.keys[key])), key == 0);
            restyleSeries(series, styles.value(styleNameOf(series)), true);
        }
    }
    for (LegendEntry& entry : plot.legend) {
        const SeriesStyle style = styles.value(plainText(entry.key));
        restyleLook(entry.look, style);
        entry.line = entry.line || style.dash;
    }
}

} // namespace frontlab::ui
