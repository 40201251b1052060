#pragma once

#include "core/measure/data_table.h"

namespace frontlab {

/// The polarization m/n on the front's grid, fitted by μ̄ − (Δμ̂/2)·erf((x − position)/(√2·width)).
/// Errors come from a jackknife over blocks of configurations, and so respect the correlation between bins.
/// Everything is nan where there is no front to fit.
struct FrontFit {
    double t = 0;
    Estimate position;
    Estimate width;
    Estimate diffusion; ///< width²/2t
    /// d ln width / d ln t, against the latest snapshot at half this time or before: ½ for diffusion.
    Estimate exponent;
    /// What the same fit makes of the exact reflective profile. It tends to D* at late times.
    double reflectiveDiffusion = notANumber;
};

/// The fits at the given snapshots, which must rise in time. Each takes about a millisecond.
/// With `classicalTwin`, for the classical spins that ran beside coherent ones.
std::vector<FrontFit> fitFronts(const Measurement& measurement, const std::vector<std::size_t>& snapshots,
                                bool classicalTwin = false);

/// The width with coherent spins minus that with classical spins on the same lines.
Estimate widthDifference(const Measurement& measurement, std::size_t snapshot);

enum class Broadening { NoFront, TooFewSamples, NotConverged, NotDiffusive, Diffusive };

struct Verdict {
    Broadening broadening = Broadening::NoFront;
    std::string explanation;
};

/// What the last of some fits says about the front.
Verdict verdictOn(const Plan& plan, const std::vector<FrontFit>& fits);
Verdict verdictOn(const Plan& plan, const DataTable& fits);

} // namespace frontlab
