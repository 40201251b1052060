#pragma once

#include "core/measure/estimate.h"

namespace frontlab {

/// What halving the bond does to quantum spins at one snapshot. Where it was not measured, it is nan.
struct HalfBondChange {
    double ofPassed = notANumber; ///< As a share of `Mixing::passed`.
    /// The most for any species on any particle near the interface, as a share of the largest difference
    /// between the two gases' populations.
    double ofPopulations = notANumber;
};

HalfBondChange halfBondChangeOf(const Measurement& measurement, std::size_t snapshot);

/// A larger `HalfBondChange` spoils a result.
inline constexpr double tolerableHalfBondChange = 0.05;
/// So does a larger mean discarded weight of a pure state. That of a density operator says little.
inline constexpr double tolerableDiscardedWeight = 1e-3;

struct TruncationWarning {
    double from = 0; ///< The first observed time that is spoilt.
    std::string explanation;
};

/// Nothing for classical spins, or while truncation is harmless.
std::optional<TruncationWarning> truncationWarningOf(const Measurement& measurement);

} // namespace frontlab
