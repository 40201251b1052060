#pragma once

#include "ui/plots/plot.h"

#include <QMap>

namespace frontlab::ui {

/// What the user has changed in the look of a series.
struct SeriesStyle {
    std::optional<Ink> ink{};
    std::optional<Marker> marker{};
    std::optional<Dash> dash{};    ///< On points, it joins them with a line.
    std::optional<double> width{}; ///< In points, beside lettering of 9 pt.

    /// From words in any order, such as "blue square dashed 1.5". Throws BadInput that names a wrong one.
    static SeriesStyle fromWords(const QString& words);
    QString words() const;
    bool operator==(const SeriesStyle&) const = default;
};

/// These have a shade for each theme. Any other colour is written as #rrggbb.
QStringList colourNames();
/// In the order of Marker, and of Dash.
QStringList markerNames();
QStringList dashNames();

/// What a style calls one series alone: its legend entries, as in "exact, t = 100".
QString styleNameOf(const Series& series);
/// A style under the plain text of a legend entry serves all of that entry's series.
void applyStyles(Plot& plot, const QMap<QString, SeriesStyle>& styles);

} // namespace frontlab::ui
