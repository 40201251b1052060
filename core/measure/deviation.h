#pragma once

#include "core/measure/estimate.h"

#include <span>

namespace frontlab {

/// How far some points lie from a curve.
struct Deviation {
    /// Point minus curve, for each point: in standard errors if `inErrors`. It is nan where the curve has no
    /// value, or where others have an error and this point has none.
    std::vector<double> residuals;
    bool inErrors = false;
    std::size_t count = 0;          ///< Of the residuals that are numbers.
    double meanSquare = notANumber; ///< Of those. With errors it is χ² per point; nothing is fitted.
};

/// The errors of a point and of the curve there add in quadrature. Points with no errors at all give plain
/// differences.
Deviation deviationOf(std::span<const Estimate> points, std::span<const Estimate> curve);

/// The straight line between the two rows around `at`, for the value and its error alike; nan outside them.
/// `x` must rise, and `error` may be empty.
Estimate interpolatedAt(double at, std::span<const double> x, std::span<const double> y,
                        std::span<const double> error);

} // namespace frontlab
