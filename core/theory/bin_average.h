#pragma once

#include "core/base/grid.h"
#include "core/particles/observable.h"

#include <functional>

namespace frontlab {

/// The size of each observable in a gas of this density, mean speed and mean energy.
Densities sizesOfObservables(double density, double speed, double energy);

/// The averages of a profile over each bin, by adaptive Gauss–Kronrod quadrature between the break points
/// `cuts`. A piece is halved until a far coarser rule agrees to `tolerance` times each observable's size.
std::vector<Densities> binAverages(const std::function<Densities(double x)>& profile, const Species& species,
                                   const Grid& grid, std::vector<double> cuts, const Densities& sizes,
                                   double tolerance);

} // namespace frontlab
