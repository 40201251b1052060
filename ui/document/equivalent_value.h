#pragma once

#include "core/model/scenario.h"

namespace frontlab::ui {

/// The value for one of a side's alternative keys that comes closest to the gas as it is, such as the
/// temperature 0.5 for beta = 2. Throws BadInput if there is none.
Value equivalentValue(const Key& key, const Scenario& scenario);

} // namespace frontlab::ui
