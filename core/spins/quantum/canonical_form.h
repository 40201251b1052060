#pragma once

#include "core/spins/quantum/bond_neighbourhood.h"

namespace frontlab {

/// Makes the tensors right-canonical again and gives each bond its true Schmidt values, after truncations
/// have spoilt both. Bond i is left of site i, and the two outer bonds have one state. The state keeps all
/// but the weight `tolerance` at each bond.
void restoreCanonicalForm(const ChainPart& chain, double tolerance);

} // namespace frontlab
