#include "core/theory/interval_statistics.h"

#include "core/theory/vertex_correlator.h"

#include <algorithm>
#include <cmath>

namespace frontlab {
namespace {

/// Of one particle.
struct SpinMoments {
    std::complex<double> phase;
    double mean = 0;
    double square = 0;
};

/// Mean numbers of pairs, for a stretch of length ℓ. Partners are 2vt apart, and ∫ is over p > 0.
struct PairsAtStretch {
    double acrossEnd = 0;  ///< ∫2vt, with a partner on each side of one end.
    double acrossBoth = 0; ///< ∫(2vt − ℓ)₊
    double within = 0;     ///< ∫(ℓ − 2vt)₊
};

PairsAtStretch pairsAtStretch(const Theory& theory, double particles, double length, double t) {
    if (t == 0)
        return {.within = particles / 2};
    const double acrossEnd = 2 * t * theory.ray(0).left.rate;
    const double acrossBoth = 2 * t * theory.rayThrough(length / 2, t).left.rate;
    return {acrossEnd, acrossBoth, std::max(0.0, particles / 2 - (acrossEnd - acrossBoth))};
}

/// The particles come alone or in whole pairs, and each kind in a Poisson number.
IntervalStatistics ofIndependentSpins(const SpinMoments& spin, double particles, double pairs) {
    const double alone = particles - 2 * pairs;
    return {std::exp(alone * (spin.phase - 1.0) + pairs * (spin.phase * spin.phase - 1.0)),
            particles * spin.square + 2 * pairs * spin.mean * spin.mean};
}

/// Spins keep their order, so only those of the one or two pairs that the ends part do not cancel.
IntervalStatistics ofOppositePartners(const SpinMoments& spin, double particles,
                                      const PairsAtStretch& pairs) {
    const double oddAtEnd = -std::expm1(-2 * pairs.acrossEnd) / 2;
    const double one = -std::expm1(-4 * (pairs.acrossEnd - pairs.acrossBoth)) / 2;
    // Both ends part the same pair if the stretch is empty.
    const double oddAndEmpty = -std::exp(pairs.within - particles) * std::expm1(-2 * pairs.acrossBoth) / 2;
    const double two = oddAtEnd - one / 2 - oddAndEmpty;
    return {1.0 - one * (1.0 - spin.phase) - two * (1.0 - spin.phase * spin.phase),
            spin.square * (one + 2 * two)};
}

} // namespace

IntervalStatistics reflectiveInterval(const Scenario& scenario, const Theory& theory, double length,
                                      double t) {
    if (!theory.isExact() || theory.hasShifts() || !theory.knowsSpins() || !scenario.initial.isUniform())
        return {};
    const Gas& gas = scenario.initial.left();
    SpinMoments spin{VertexTheory(scenario, theory).afterPassing(1), gas.polarization()};
    for (std::size_t s = 0; s < scenario.species.count(); ++s)
        spin.square += gas.populations[s] * std::pow(scenario.species.charge(s), 2);
    const double particles = gas.density() * length;
    if (scenario.initial.pairs() == Pairs::None)
        return ofIndependentSpins(spin, particles, 0);
    const PairsAtStretch pairs = pairsAtStretch(theory, particles, length, t);
    return theory.hasOppositePartners() ? ofOppositePartners(spin, particles, pairs)
                                        : ofIndependentSpins(spin, particles, pairs.within);
}

} // namespace frontlab
