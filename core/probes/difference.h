#pragma once

#include "core/probes/interface.h"
#include "core/probes/profile.h"

/// Quantum minus classical spins on the same lines.
namespace frontlab {

/// On the front's grid. `theory` is empty.
Profile differenceOf(const Measurement& measurement, std::size_t snapshot);
std::vector<InterfaceParticle> interfaceDifference(const Measurement& measurement, std::size_t snapshot);

/// The classical spins' species in one bin, from the means of the block sums "front" and "front_difference".
Populations classicalFrontSpecies(const Plan& plan, std::size_t snapshot, const BlockMeans& means,
                                  std::size_t bin);

} // namespace frontlab
