#pragma once

#include <QString>

#include <optional>

namespace frontlab::ui {

/// The powers of which a quantity's unit is made: a diffusion constant is {.length = 2, .time = -1}.
struct AxisDimension {
    double energy = 0;
    double length = 0;
    double time = 0;
    double temperature = 0;

    bool operator==(const AxisDimension&) const = default;
};

/// The natural units Δ, ħc/Δ, ħ/Δ and Δ/k_B, in those of the laboratory.
struct LaboratoryScales {
    double meV = 1;
    double nm = 1;
    double ps = 1;
    double kelvin = 1;
};

struct AxisUnit {
    double perNatural = 1; ///< What a number in natural units is multiplied by.
    QString markup{};      ///< Empty for a pure number.
    bool inLabel = false;  ///< The user's label names it, or does without.

    bool operator==(const AxisUnit&) const = default;
};

/// The laboratory's unit, or with no scales the natural one.
AxisUnit axisUnit(const AxisDimension& dimension, const std::optional<LaboratoryScales>& scales = {});

struct Plot;
/// Converts a plot from natural units, and gives its axes their units. All plots are converted here.
void showUnits(Plot& plot, const std::optional<LaboratoryScales>& scales);

} // namespace frontlab::ui
