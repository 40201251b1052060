#pragma once

#include "core/probes/truncation.h"

namespace frontlab {

/// Coherent spins at one snapshot, averaged over configurations.
struct Coherence {
    Estimate entropy;          ///< Across the interface, in nats; of √ρ for mixed spins.
    Estimate discarded;        ///< The weight that truncation has cost a configuration.
    double worstDiscarded = 0; ///< The most that it has cost any one.
    double bond = 0;           ///< The largest bond dimension that a configuration has needed.
};

Coherence coherenceOf(const Measurement& measurement, std::size_t snapshot);

} // namespace frontlab
