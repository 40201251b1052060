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

/// The densities of the species in one bin of the front's grid, from the means of the block sums "front".
Populations frontSpecies(const Plan& plan, std::size_t snapshot, std::span<const double> means,
                         std::size_t bin);

/// (simulation − theory)/error. It is nan where the value is certain, or either is missing.
double residual(const Profile& profile, std::size_t bin, Observable q);

/// Σ residual² over the bins that have one. Neighbouring bins at the front are correlated, and bins with no
/// counts have cautious errors, so χ² per bin is a guide rather than a test.
struct Agreement {
    double chiSquared = 0;
    std::size_t bins = 0;
    /// The lines that a typical bin has seen. With few, χ² does not follow its usual law.
    double typicalCount = 0;

    double perBin() const { return bins > 0 ? chiSquared / bins : notANumber; }
};

Agreement agreementOf(const Profile& profile, Observable q);

} // namespace frontlab
