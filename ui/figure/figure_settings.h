#pragma once

#include "core/settings/settings.h"
#include "ui/plots/adjustments.h"

namespace frontlab::ui {

/// What the `figure.PLOT` keys say, and the figure's own on series.
Adjustments adjustmentsOf(const Settings& settings, const QString& plot);
/// Sets those keys, and unsets the ones that say nothing.
void storeAdjustments(Settings& settings, const QString& plot, const Adjustments& adjustments);

std::string whyNoLaboratoryUnits(const Settings& settings);
void showResiduals(Settings& settings, bool shown);
/// Makes a data set a profile of what the plot shows, or else numbers on this plot's axes.
void placeData(Settings& settings, const std::string& name, const Plot& plot, bool asProfile);
/// Drops what the user has done to the series of this name in all plots.
void forgetSeries(Settings& settings, const QString& name);

/// Throws BadInput if the `figure` and `data` keys name no plot, or do not go together. It reads no file.
void checkFigure(const Settings& settings);

/// Throws BadInput for a label that cannot be typeset. One that `saved` holds too is let pass, since a file
/// that Frontlab has written must always open; what is wrong with those is returned.
QStringList checkLabels(const Settings& settings, const Settings& saved);

/// Sets a key, or with no value unsets it.
template <class T>
void setOrUnset(Settings& settings, const std::string& key, const std::optional<T>& value) {
    if (value)
        settings.set(key, *value);
    else
        settings.unset(key);
}

} // namespace frontlab::ui
