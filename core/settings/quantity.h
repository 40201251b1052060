#pragma once

#include "core/settings/dimension.h"

#include <optional>
#include <string>

namespace frontlab {

inline constexpr double hbarInMeVPs = 0.6582119569;
inline constexpr double boltzmannInMeVPerK = 0.08617333262;

/// A typed number such as "1/3", "pi/2", "40 K" or "70 meV Å".
struct Quantity {
    double value =
        0; ///< In natural units if it has no unit, and otherwise in the dimension's laboratory unit.
    bool hasUnit = false;
};

/// Nothing if the text does not start with a number, or if what follows the number is no word.
/// A temperature may be given as an energy and the reverse, and a velocity as ħc.
/// Throws BadInput, naming the unit, if it is unknown or has another dimension.
std::optional<Quantity> quantityIn(std::string_view text, const Dimension& wanted);

bool isKnownUnit(std::string_view text);
/// How many of the dimension's laboratory unit one such unit makes. Throws BadInput as `quantityIn` does.
double sizeOfUnit(std::string_view text, const Dimension& wanted);

/// Units that can be typed for the dimension, in words: "fs, ps or ns".
std::string someUnitsOf(const Dimension& dimension);

} // namespace frontlab
