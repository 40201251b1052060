#pragma once

#include "core/scattering/scattering.h"

namespace frontlab {

/// Three lines can cross in two orders. This is by how much the amplitudes of the two differ, on a state in
/// which every amplitude has modulus 1. The first two lines are `first` apart in rapidity, the last two
/// `second`.
double yangBaxterMiss(const SMatrix& scattering, double first, double second);

} // namespace frontlab
