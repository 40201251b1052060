#pragma once

#include "core/settings/dimension.h"

#include <optional>
#include <string>
#include <vector>

namespace frontlab {

inline constexpr double hbarInMeVPs = 0.6582119569;
inline constexpr double boltzmannInMeVPerK = 0.08617333262;

/// A typed number such as "1/3", "pi/2", "40 K" or "70 meV Å".
struct Quantity {
    double value =
        0; ///< In natural units if it has no unit, and otherwise in the dimension's laboratory unit.
    bool hasUnit = false;
    Dimension dimension{};
    std::string unit{}; ///< As it was typed.
};

/// Nothing if the text does not start with a number, or if what follows the number is no word.
/// A temperature may be given as an energy and the reverse, and a velocity as ħc.
/// Throws BadInput, naming the unit, if it is unknown or has another dimension.
std::optional<Quantity> quantityIn(std::string_view text, const Dimension& wanted);

/// Numbers that share a unit, which is empty if they have none.
struct NumbersWithUnit {
    std::vector<double> numbers;
    std::string unit;
};

/// The texts in the unit of the first that has one. Throws BadInput if one is no number, has a unit of
/// another dimension, or lacks one and is not 0.
NumbersWithUnit inOneUnit(const std::vector<std::string>& texts);

bool isKnownUnit(std::string_view text);
/// How many of the dimension's laboratory unit one such unit makes. Throws BadInput as `quantityIn` does.
double sizeOfUnit(std::string_view text, const Dimension& wanted);

/// Units that can be typed for the dimension, in words: "fs, ps or ns".
std::string someUnitsOf(const Dimension& dimension);

} // namespace frontlab
