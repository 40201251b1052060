#pragma once

#include "core/theory/theory.h"

namespace frontlab {

/// The covariance of m between two bins at one time, over pairs of different particles, in the reflective
/// gas:
/// `[first * grid.bins + second]`. It is nan unless the gas is two half-lines of points.
///
/// Adaptive Simpson quadrature, over the triangle on each side of the kink on the diagonal. Good to 1e-7 of
/// the squared density.
std::vector<double> reflectiveCovariance(const Theory& theory, const Grid& grid, double t);

} // namespace frontlab
