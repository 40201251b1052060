#include "ui/plots/series_style.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "ui/plots/math_text.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>

namespace frontlab::ui {
namespace {

constexpr Interval lineWidths{0.1, 10};
constexpr Interval markerSizes{0.5, 20};
const QString sizeWord = "size=";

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
    for (const QString& name : colourNames() + markerNames() + dashNames() + fillNames)
        known.push_back(name.toStdString());
    throw BadInput('"' + word.toStdString() + "\" is no colour, marker, line style or width. " +
                   chooseFrom(word.toStdString(), known) +
                   " Or give #rrggbb, a marker's size as in size=4, or a width from " +
                   exactText(lineWidths.low) + " to " + exactText(lineWidths.high) + " points.");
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
        const bool sizes = word.startsWith(sizeWord);
        const double number = numberIn(QString(word).remove(sizeWord).remove("pt").toStdString()).value_or(0);
        if (const auto ink = inkNamed(word))
            style.ink = ink;
        else if (markerNames().contains(word))
            style.marker = static_cast<Marker>(markerNames().indexOf(word));
        else if (dashNames().contains(word))
            style.dash = static_cast<Dash>(dashNames().indexOf(word));
        else if (fillNames.contains(word))
            style.filled = word == fillNames.back();
        else if (const Interval range = sizes ? markerSizes : lineWidths;
                 range.low <= number && number <= range.high)
            (sizes ? style.size : style.width) = number;
        else
            refuseStyleWord(word);
    }
    return style;
}

QString SeriesStyle::words() const {
    const QStringList all{ink ? nameOfInk(*ink) : "",
                          marker ? markerNames()[static_cast<int>(*marker)] : "",
                          dash ? dashNames()[static_cast<int>(*dash)] : "",
                          width ? QString::fromStdString(exactText(*width)) : "",
                          filled ? fillNames[static_cast<int>(*filled)] : "",
                          size ? sizeWord + QString::fromStdString(exactText(*size)) : ""};
    return all.join(u' ').simplified();
}

void restyle(Look& look, const SeriesStyle& style) {
    look.ink = style.ink.value_or(look.ink);
    look.marker = style.marker.value_or(look.marker);
    look.dash = style.dash.value_or(look.dash);
    look.width = style.width ? *style.width / pointsPerPixel : look.width;
    look.size = style.size ? *style.size / pointsPerPixel : look.size;
    look.filled = style.filled.value_or(look.filled);
}

} // namespace frontlab::ui
