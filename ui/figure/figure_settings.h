#pragma once

#include "core/settings/settings.h"
#include "ui/plots/adjustments.h"

namespace frontlab::ui {

/// What the `figure.PLOT` keys say.
Adjustments adjustmentsOf(const Settings& settings, const QString& plot);
/// Sets those keys, and unsets the ones that say nothing.
void storeAdjustments(Settings& settings, const QString& plot, const Adjustments& adjustments);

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
