#pragma once

#include "core/probes/correlations/history_kernels.h"
#include "core/probes/correlations/pairing.h"
#include "core/theory/reflective_correlations.h"

namespace frontlab {

/// One configuration's estimate of C_m, C_n and C_e, as averages over bins of the displacement.
///
/// Different lines are independent, so C_n and C_e pair each line with itself alone. With μ = μ̂ + δ at time
/// t, the same holds for the part of C_m that μ̂ carries. The rest is δ(t)·μ(0) over all pairs in the light
/// cone, and has no mean to subtract. A target costs as much as its origins or its bins, whichever are fewer.
class PairCounter {
public:
    explicit PairCounter(const CorrelationSampling& sampling) : sampling_(sampling) {}

    /// Once for each configuration, after `Pairing::start`.
    void start(const Pairing& pairing);
    /// The pairing's targets fill a region of this length. The result is valid until the next call.
    std::span<const Correlators<double>> count(const Pairing& pairing, double length, const Grid& grid);

private:
    using WideCharges = kernels::PerHistory<std::int16_t>;
    /// The running sum of the initial charges is kept at every so many lines.
    static constexpr std::size_t checkpointStep = 16;

    void addEqualTimes(const Pairing& pairing, const Grid& grid);
    void addOwnLines(const Pairing& pairing, const Grid& grid);
    void addAllPairs(const Pairing& pairing, const Grid& grid);
    void addOriginByOrigin(const Pairing& pairing, const WideCharges& target, double x,
                           std::pair<std::size_t, std::size_t> origins, const Grid& grid);
    void addBinByBin(const Pairing& pairing, const WideCharges& target, double x,
                     std::pair<std::size_t, std::size_t> origins, const Grid& grid);
    /// The mean of δ(t)·μ(0) between a target and all lines before this one.
    double productBefore(const WideCharges& target, std::size_t line) const;

    const CorrelationSampling& sampling_;
    std::vector<WideCharges> initial_;
    std::vector<kernels::PerHistory<std::int32_t>> checkpoints_;
    std::vector<double> spinBefore_; ///< The running sum of `Pairing::initialSpin`.
    std::vector<std::int32_t> overlaps_;
    std::vector<Correlators<double>> bins_;
};

/// What one pair in this bin adds to a configuration's estimate. It is 0 outside the light cone, which no
/// correlation leaves.
Correlators<double> eventSizes(const CorrelationSampling& sampling, double length, Interval bin, double t);

} // namespace frontlab
