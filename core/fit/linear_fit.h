#pragma once

#include "core/fit/fit_problem.h"
#include "core/fit/noise.h"

namespace frontlab {

/// The fit with the model taken as linear about one place, in the keys' coordinates.
///
/// With the weighted slopes J and B = (JᵀJ)⁻¹, the covariance is B Jᵀ C J B, which holds for correlated
/// points too. The slopes have noise of their own, from the simulation or from rounding. Its share is taken
/// out of JᵀJ, and a direction in which the slope is not well above it is *flat*: the data say nothing of it.
struct LinearFit {
    LinearFit(const Slopes& slopes, const Misfit& misfit, const FitNoise& noise,
              const std::vector<Picture>& pictures);

    /// To the minimum within the bounds, but along no flat direction.
    Eigen::VectorXd stepFrom(const Eigen::VectorXd& place, const std::vector<VariedKey>& keys) const;
    double chi2After(const Eigen::VectorXd& step) const {
        return (residuals + jacobian * step).squaredNorm();
    }

    Eigen::VectorXd residuals;
    Eigen::MatrixXd jacobian;
    Eigen::MatrixXd inverse;    ///< B, without the flat directions.
    Eigen::MatrixXd covariance; ///< Likewise.
    Eigen::VectorXd simulationErrors;
    /// Above 0 for two keys that share a flat direction, and on the diagonal for each key that has a part in
    /// one.
    Eigen::MatrixXd flatWith;
    /// By key: its error if all the others were known. Infinite if its own slope is flat.
    Eigen::VectorXd errorsAlone;
};

/// The law of χ² at the minimum, if the model and the errors are right.
struct Chi2Law {
    Chi2Law(const LinearFit& fit, const FitNoise& noise);

    /// Of a χ² as large or larger, by the scaled χ² law that has this mean and variance.
    double chanceAbove(double chi2) const;

    double mean = 0;
    double variance = 0;
};

} // namespace frontlab
