#pragma once

#include "ui/plots/series_choices.h"

namespace frontlab::ui {

/// Stands for the unit in a label that the user wrote.
inline const QString unitPlaceholder = "{unit}";

/// What an axis shows, as the scenario names it: the plain text of its label.
QString quantityOf(const QString& axisLabel);
/// With no more digits than the eye can tell, since the range goes into the scenario.
Interval tidyRange(Interval range, bool log);

struct AxisAdjustments {
    std::optional<Interval> range{}; ///< In natural units.
    std::optional<bool> log{};
    std::optional<QString> label{};
    /// A zoom into one quantity means nothing for another. If this is set, the range and the label hold only
    /// for an axis with this plain label.
    QString quantity{};

    bool suits(const QString& axisLabel) const;
    /// Drops a range and a label that were made for another quantity, so that new ones can be set.
    AxisAdjustments& madeFor(const QString& axisLabel);
    /// Also drops a range, which the other scale would show badly or not at all.
    void setLog(bool wanted, const Axis& axis);
    bool operator==(const AxisAdjustments&) const = default;
};

/// What the user did to a plot. It outlives the data.
struct Adjustments {
    AxisAdjustments x{};
    AxisAdjustments y{};
    AxisAdjustments colours{};
    std::optional<QString> title{};
    std::optional<QString> remark{};
    std::optional<LegendPlace> legend{};
    SeriesChoices everywhere{}; ///< Those of the whole figure, which are the ones that the window changes.
    SeriesChoices here{};       ///< Those of this plot alone, which have the last word.

    bool zoomed(const Plot& plot) const;
    /// These three act in every plot. `key` is that of one of the plot's entries, or else a name.
    void setShown(const Plot& plot, const QString& key, bool shown);
    void rename(const LegendEntry& entry, const QString& words);
    /// `names` are all that mean the same, and the last of them is kept.
    void setStyle(const QStringList& names, const SeriesStyle& style);
    QString wordsOf(const LegendEntry& entry) const;
    SeriesStyle styleOf(const QStringList& names) const;
    Plot appliedTo(Plot plot) const;
    bool operator==(const Adjustments&) const = default;
};

} // namespace frontlab::ui
