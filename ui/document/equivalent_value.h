#pragma once

#include "core/scenario/scenario.h"

namespace frontlab::ui {

/// The value for one of a side's alternative keys that comes closest to the gas as it is, such as the
/// temperature 0.5 for beta = 2. Throws BadInput if there is none.
Value equivalentValue(const Key& key, const Scenario& scenario);

/// After a change in the number of species: equal populations, and no temperatures by species, in place of
/// lists that no longer fit.
void fitListsToSpecies(Settings& settings);

} // namespace frontlab::ui
