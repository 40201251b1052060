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

/// Sets a key, or with no value unsets it.
template <class T>
void setOrUnset(Settings& settings, const std::string& key, const std::optional<T>& value) {
    if (value)
        settings.set(key, *value);
    else
        settings.unset(key);
}

} // namespace frontlab::ui
