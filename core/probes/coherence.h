#pragma once

#include "core/measure/estimate.h"

namespace frontlab {

/// Coherent spins at one snapshot, averaged over configurations.
struct Coherence {
    Estimate entropy;          ///< Across the interface, in nats.
    Estimate discarded;        ///< The weight that truncation has cost a configuration.
    double worstDiscarded = 0; ///< The most that it has cost any one.
    double bond = 0;           ///< The largest bond dimension that a configuration has needed.
};

Coherence coherenceOf(const Measurement& measurement, std::size_t snapshot);

/// A mean discarded weight above this spoils a result.
inline constexpr double tolerableDiscardedWeight = 1e-3;

struct TruncationWarning {
    double from = 0; ///< The first observed time that is spoilt.
    std::string explanation;
};

/// Nothing for classical spins, or while truncation is harmless.
std::optional<TruncationWarning> truncationWarningOf(const Measurement& measurement);

} // namespace frontlab
