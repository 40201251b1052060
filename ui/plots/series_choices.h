#pragma once

#include "ui/plots/series_style.h"

#include <QMap>

namespace frontlab::ui {

/// The name of all measured series.
inline const QString simulationName = "simulation";

/// What the user has hidden, renamed and restyled. A name is a part of a series's identity, such as
/// "run.pin2", or else the plain text of a legend entry in natural units, such as "t = 20".
struct SeriesChoices {
    QStringList hidden{};
    QMap<QString, QString> renamed{};
    QMap<QString, SeriesStyle> styles{};

    /// A time or a run is hidden with its curves and data, unless no simulated points would be left.
    void applyTo(Plot& plot) const;
    QStringList names() const;

    bool operator==(const SeriesChoices&) const = default;
};

/// From the most general name to the one that is the series's alone, as "exact, t = 100".
QStringList namesOf(const Series& series);
/// The last outlives changes of the entry's words.
QStringList namesOf(const LegendEntry& entry);
/// All that something in the plot answers to.
QStringList namesIn(const Plot& plot);

} // namespace frontlab::ui
