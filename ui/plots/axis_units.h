#pragma once

#include "core/settings/units.h"

#include <QString>

#include <optional>

namespace frontlab::ui {

struct AxisUnit {
    double perNatural = 1; ///< What a number in natural units is multiplied by.
    QString markup{};      ///< Empty for a pure number.
    bool inLabel = false;  ///< The user's label names it, or does without.

    bool operator==(const AxisUnit&) const = default;
};

/// The laboratory's unit, or with no units the natural one.
AxisUnit axisUnit(const Dimension& dimension, const std::optional<Units>& units = {});

struct Plot;
/// Converts a plot from natural units, and gives its axes their units. All plots are converted here.
void showUnits(Plot& plot, const std::optional<Units>& units);

} // namespace frontlab::ui
