#pragma once

#include "core/settings/quantity.h"
#include "core/settings/settings.h"

namespace frontlab {

/// What the natural units are in the laboratory. A part that the scenario does not give is nan.
struct Units {
    double energy = notANumber;   ///< In meV: Δ, J or ħ²/mℓ².
    double velocity = notANumber; ///< In nm/ps, where it sets the length.
    double length = notANumber;   ///< In nm, where it is given itself.
    bool cold = false;            ///< The laboratory works in μm, ms and nK.
    std::string dispersion{};     ///< It says which keys give them.

    /// A value in natural units times this is in `name(dimension)`.
    double factor(const Dimension& dimension) const;
    Dimension::Factors symbols(const Dimension& dimension) const;
    /// "ps", "1/μm" or "nm^2/ps".
    std::string name(const Dimension& dimension) const;
    /// Of a quantity that has a unit. Throws BadInput, saying which keys it needs.
    double naturalValueOf(const Quantity& quantity) const;
};

/// As much as the band's keys in `units` give.
Units givenUnits(const Settings& settings);
/// Nothing unless they give every dimension.
std::optional<Units> unitsOf(const Settings& settings);
/// The keys that must still be set before the dimension can be converted, in words.
std::string unitKeysMissing(const Units& units, const Dimension& dimension);

/// As `dimensionOf(key)`, but an interaction is a velocity for atoms and the energy U for a Hubbard chain.
Dimension dimensionOf(const Key& key, const Settings& settings);
/// The natural value as a text in the unit in which the key was typed, if it has one: 50 Hz stays in Hz.
Value typedLike(const Settings& settings, const Key& key, double natural, int digits = 3);

/// The keys of the section `units`.
void addUnitKeys(std::vector<Key>& all);

} // namespace frontlab
