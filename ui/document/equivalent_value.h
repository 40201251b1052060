#pragma once

#include "core/scenario/scenario.h"

namespace frontlab::ui {

/// The key whose value holds for this one: itself or the alternative that is set. For a region that sets
/// neither, it is the side's.
const Key& keyInForce(const Key& key, const Settings& settings);

/// The value for one of a gas's alternative keys that comes closest to the gas as it is, such as the
/// temperature 0.5 for beta = 2. Throws BadInput if there is none.
Value equivalentValue(const Key& key, const Scenario& scenario);

/// After a change in the number of species: equal populations, and no temperatures by species, in place of
/// lists that no longer fit.
void fitListsToSpecies(Settings& settings);

} // namespace frontlab::ui
