#pragma once

#include "core/scenario/scenario.h"

namespace frontlab {

/// What the keys say of pairs, a box and a trap, for these gases between these walls. Throws BadInput if a
/// gas cannot be prepared so. `model` is as for `GasRecipe::gas`.
Preparation readPreparation(const Scenario& model, std::span<const Gas> gases, std::span<const double> walls);

} // namespace frontlab
