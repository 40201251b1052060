#pragma once

#include "ui/plots/plot.h"

namespace frontlab::ui {

/// Lettering of 15 pixels is printed at 9 pt.
inline constexpr double pointsPerPixel = 0.6;

/// What the user has changed in the look of a series.
struct SeriesStyle {
    std::optional<Ink> ink{};
    std::optional<Marker> marker{};
    std::optional<Dash> dash{};    ///< On points, it joins them with a line.
    std::optional<double> width{}; ///< In points, beside lettering of 9 pt.
    std::optional<double> size{};  ///< Across a marker, likewise.
    std::optional<bool> filled{};

    /// From words in any order, such as "blue filled square size=4 dashed 1.5". Throws BadInput that names a
    /// wrong one.
    static SeriesStyle fromWords(const QString& words);
    QString words() const;
    bool operator==(const SeriesStyle&) const = default;
};

/// These have a shade for each theme. Any other colour is written as #rrggbb.
QStringList colourNames();
/// In the order of Marker, and of Dash.
QStringList markerNames();
QStringList dashNames();
inline const QStringList fillNames{"open", "filled"};

void restyle(Look& look, const SeriesStyle& style);

} // namespace frontlab::ui
