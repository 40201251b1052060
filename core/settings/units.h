#pragma once

#include "core/settings/quantity.h"
#include "core/settings/settings.h"

namespace frontlab {

/// What the natural units are in the laboratory. A part that the scenario does not give is nan.
struct Units {
    double gap = notANumber;      ///< Δ in meV.
    double velocity = notANumber; ///< c in nm/ps.

    /// A value in natural units times this is in `dimension.laboratory()`.
    double factor(const Dimension& dimension) const;
};

/// As much as units.gap and units.velocity give.
Units givenUnits(const Settings& settings);
/// Nothing unless both keys are set.
std::optional<Units> unitsOf(const Settings& settings);
/// The keys that must still be set before the dimension can be converted, in words.
std::string unitKeysMissing(const Units& units, const Dimension& dimension);

/// The keys of the section `units`.
void addUnitKeys(std::vector<Key>& all);

} // namespace frontlab
