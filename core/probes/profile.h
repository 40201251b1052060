#pragma once

#include "core/measure/estimate.h"

namespace frontlab {

/// The nine observables on a grid at one time, beside the reflective bin averages.
struct Profile {
    std::uint64_t samples = 0;
    double t = 0;
    Grid grid;
    std::vector<PerObservable<Estimate>> bins;
    std::vector<Densities> theory;
};

Profile profileOf(const Measurement& measurement, std::size_t snapshot, Region region);

/// Coherent minus classical spins on the same lines, on the front's grid. `theory` is empty.
Profile differenceOf(const Measurement& measurement, std::size_t snapshot);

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
