#pragma once

#include "core/probes/correlations/history_kernels.h"
#include "core/probes/correlations/pairing.h"
#include "core/theory/reflective_correlations.h"

namespace frontlab {

/// One configuration's estimate of K(t) = ∫dx ⟨jm(x, t) jm(0, 0)⟩, and of its integral over time.
///
/// With μ = μ̂ + δ and v = v̄ + u, all of the total current but Σδ·u is conserved, and makes the plateau. The
/// time integral of δ·u is the spin that has passed a ray of velocity v̄, so it needs no steps in time. Space
/// is cut into cells that move with the gas, and each is paired with the cells of its backward cone.
class CurrentCorrelator {
public:
    /// For its `CorrelationSampling`.
    static constexpr double cones = 2;

    explicit CurrentCorrelator(const CorrelationSampling& sampling);

    /// Where the pairing's targets must be at time t.
    Interval regionAt(double t) const;
    /// Once for each configuration, after `Pairing::start`.
    void start(const Pairing& pairing);
    CurrentCorrelation measure(const Pairing& pairing);

private:
    struct Cell {
        kernels::CellMoments moments;
        std::int64_t lines = 0;
    };

    /// Whether no line ever changes its spin, or else each carries a known particle.
    bool pairsOneToOne() const;
    /// The last cell takes the lines to the right of all others. Those to their left count for nothing.
    void addLine(std::vector<Cell>& cells, double position, double velocity,
                 const HistoryCharges& charges) const;
    double plateau(const Pairing& pairing) const;
    CurrentCorrelation ofOwnParticles(const Pairing& pairing) const;
    CurrentCorrelation ofAllPairs(const Pairing& pairing);

    const CorrelationSampling& sampling_;
    Grid grid_;
    std::vector<Cell> initial_;
    std::vector<Cell> present_;
    /// At t = 0, the current in all cells before each, less its mean.
    std::vector<kernels::PerHistory<float>> currentBefore_;
    double plateau_ = 0;
};

} // namespace frontlab
