#pragma once

#include "core/scenario/scenario.h"

namespace frontlab {

/// The initial state that the keys describe, before the motion makes room for its particles. `model` has its
/// settings and the keys of its `[model]` section filled in. Throws BadInput.
InitialState readInitialState(const Scenario& model);

} // namespace frontlab
