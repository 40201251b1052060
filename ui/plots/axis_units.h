#pragma once

#include "core/particles/band.h"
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

/// The laboratory's units where there are some, and otherwise the natural ones of the band.
struct ShownUnits {
    NaturalUnits natural = unitsOfGap;
    std::optional<Units> laboratory{};
};

AxisUnit axisUnit(const Dimension& dimension, const ShownUnits& units);

struct Plot;
/// Converts a plot from natural units, and gives its axes their units. All plots are converted here.
void showUnits(Plot& plot, const ShownUnits& units);

} // namespace frontlab::ui
