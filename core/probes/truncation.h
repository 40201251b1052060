#pragma once

#include "core/measure/estimate.h"

namespace frontlab {

/// What halving the bond does to quantum spins at one snapshot, and what truncation has done to their total.
/// What was not measured is nan.
struct TruncationEffects {
    double onPassed = notANumber; ///< As a share of `Mixing::passed`.
    /// The most for any species on any particle near the interface, as a share of the largest difference
    /// between the two gases' populations.
    double onPopulations = notANumber;
    double drift = notANumber; ///< Of the total spin, as a share of the passed spin or of 1, if that is more.
};

TruncationEffects truncationEffectsOf(const Measurement& measurement, std::size_t snapshot);

/// A larger one of the `TruncationEffects` spoils a result.
inline constexpr double tolerableTruncationEffect = 0.05;
/// So does a larger mean discarded weight of a pure state. That of a density operator says little.
inline constexpr double tolerableDiscardedWeight = 1e-3;

struct TruncationWarning {
    double from = 0; ///< The first observed time that is spoilt.
    std::string explanation;
};

/// Nothing for classical spins, or while truncation is harmless.
std::optional<TruncationWarning> truncationWarningOf(const Measurement& measurement);

} // namespace frontlab
