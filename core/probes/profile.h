#pragma once

#include "core/measure/data_table.h"

namespace frontlab {

/// The observables on a grid at one time, beside the reflective bin averages.
struct Profile {
    std::uint64_t samples = 0;
    double t = 0;
    Grid grid;
    std::vector<PerObservable<Estimate>> bins;
    std::vector<Densities> theory;
};

Profile profileOf(const Measurement& measurement, std::size_t snapshot, Region region);
/// The densities that a histogram's sums hold, with no theory and no control variate added back.
Profile countedProfile(const Measurement& measurement, std::size_t snapshot, Region region,
                       const std::string& sums);

/// In one bin of the front's grid, in all configurations together. Ratios to n have their floors from this.
double particlesSeenAtFront(const Measurement& measurement, std::size_t snapshot, std::size_t bin);
/// The densities of the species in one bin of the front's grid, from the means of the block sums "front".
Populations frontSpecies(const Plan& plan, std::size_t snapshot, std::span<const double> means,
                         std::size_t bin);

} // namespace frontlab
