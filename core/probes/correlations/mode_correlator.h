#pragma once

#include "core/probes/correlations/history_kernels.h"
#include "core/probes/correlations/pairing.h"

#include <complex>

namespace frontlab {

/// One configuration's estimate of ∫dx C_m(x, t) exp(−iqx), for q = Δq, 2Δq and so on.
///
/// As in `PairCounter`, the part that the mean spin carries pairs each line with itself. The rest is the
/// product of two Fourier sums in each history: over the targets, and over all their origins.
class ModeCorrelator {
public:
    ModeCorrelator(const CorrelationSampling& sampling, double wavenumberStep, std::size_t modeCount);

    /// Once for each configuration, after `Pairing::start`.
    void start(const Pairing& pairing);
    /// The pairing's targets fill a region of this length. The result is valid until the next call.
    std::span<const std::complex<double>> measure(const Pairing& pairing, double length);

private:
    /// For each mode, Σ (charge − mean)·cos qx and then the same with the sine.
    using FourierSums = std::vector<kernels::PerHistory<float>>;

    /// Calls `visit(mode, cos qx, sin qx)` for each mode.
    template <class Visit>
    void forEachWave(double x, Visit visit) const;
    void addWaves(double x, double weight);
    template <class Position>
    void transform(std::span<const HistoryCharges> charges, double mean, Position positionOf,
                   FourierSums& sums);

    const CorrelationSampling& sampling_;
    double wavenumberStep_;
    FourierSums origins_;
    FourierSums targets_;
    std::vector<float> waves_;
    std::vector<std::complex<double>> modes_;
};

} // namespace frontlab
