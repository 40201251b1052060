#pragma once

#include "core/theory/crossing_number.h"
#include "core/theory/theory.h"

namespace frontlab {

/// The exact law of the spin carried from left to right across the ray x = velocity·t, in the reflective
/// limit: the sum of s left spins, or minus that of |s| right spins, averaged over s. Each probability is
/// good to 1e-13 of the largest. There is none where momenta depend on the species, or where
/// `Theory::particlesPast` has none. The spin is in units of `Species::step`.
std::optional<IntegerLaw> transferLaw(const Theory& theory, double velocity, double t);

/// The first four cumulants of a law.
std::array<double, 4> cumulantsOf(const IntegerLaw& law);

} // namespace frontlab
