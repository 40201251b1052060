#pragma once

#include "core/measure/estimate.h"

namespace frontlab {

struct TransferBar {
    double spin = 0;
    Estimate probability;
    double theory = notANumber;   ///< The exact reflective law.
    double gaussian = notANumber; ///< The normal law with the measured mean and variance.
};

/// The law of the spin carried across the plan's ray: every spin from the lowest to the highest that was
/// seen, or that the reflective law gives more than 1e-12.
std::vector<TransferBar> transferOf(const Measurement& measurement, std::size_t snapshot);

struct Cumulants {
    std::array<Estimate, 4> measured; ///< Errors to first order, or for quantum spins by the jackknife.
    Estimate excessKurtosis;          ///< κ₄/κ₂²
};

Cumulants measuredCumulants(const Measurement& measurement, std::size_t snapshot);
/// The first four cumulants of the exact reflective law; nan where there is none.
std::array<double, 4> reflectiveCumulants(const Plan& plan, double t);
inline double excessKurtosisOf(const std::array<double, 4>& cumulants) {
    // After a trap's whole period, the variance is mere rounding.
    return cumulants[1] > 1e-12 ? cumulants[3] / (cumulants[1] * cumulants[1]) : notANumber;
}
/// 3π/2 − 3, if both gases are the same and unpolarized, and the ray stands still.
std::optional<double> limitOfExcessKurtosis(const Plan& plan);

} // namespace frontlab
