#pragma once

#include "core/probes/correlations/history_kernels.h"
#include "core/probes/correlations/pairing.h"

namespace frontlab {

/// The C_m of `PairCounter` for one bin centred on x = 0, at a fraction of the cost. The bin must be so
/// narrow that it holds only a few particles.
class SiteCorrelator {
public:
    SiteCorrelator(const CorrelationSampling& sampling, Interval site) : sampling_(sampling), site_(site) {}

    /// Once for each configuration, after `Pairing::start`.
    void start(const Pairing& pairing);
    /// Only the targets in `CorrelationSampling::regionAt` count.
    double measure(const Pairing& pairing);

private:
    double ofOwnLines(const Pairing& pairing, Interval region) const;
    double ofAllPairs(const Pairing& pairing, Interval region);

    const CorrelationSampling& sampling_;
    Interval site_;
    /// The running sum of the initial charges. It may wrap around, as only short differences are read.
    std::vector<kernels::PerHistory<std::int16_t>> chargeBefore_;
    std::vector<double> spinBefore_; ///< The running sum of `Pairing::initialSpin`.
    std::vector<kernels::OriginsOfTarget> origins_;
};

} // namespace frontlab
