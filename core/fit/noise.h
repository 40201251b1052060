#pragma once

#include "core/fit/prediction.h"

namespace frontlab {

/// Before anything is known of the noise: from the data's errors, or else from the size of each set's values.
Eigen::VectorXd firstWeights(const std::vector<Picture>& pictures);

/// The covariance of the misfits. It has three parts: the errors or the scatter of points that are taken as
/// independent, the gas's own noise in the pictures that have shots, and the simulation's error.
///
/// A fit is weighted by its diagonal alone. All else here is the covariance of the weighted misfits.
class FitNoise {
public:
    /// `shotScatter` is by picture, and must outlive this. The scatter of points is that of the misfit, which
    /// has been made small with this many keys.
    FitNoise(const std::vector<Picture>& pictures, const std::vector<Eigen::MatrixXd>& shotScatter,
             const Misfit& misfit, std::size_t keys);

    const Eigen::VectorXd& weights() const { return weights_; }
    /// The χ² to expect before any key is fitted.
    double trace() const { return variances_.dot(weights_.cwiseAbs2()); }
    /// Aᵀ C A
    Eigen::MatrixXd along(const Eigen::MatrixXd& directions) const;
    /// The same for the simulation's part of C.
    Eigen::MatrixXd ofSimulationAlong(const Eigen::MatrixXd& directions) const;

    bool isIndependent() const { return shots_.empty() && simulation_.size() == 0; }
    /// Columns of Gaussian noise with this covariance, the same at every call.
    Eigen::MatrixXd draw(Eigen::Index count) const;
    /// What few particles in a pixel add to the variance of χ²: the sum of the fourth cumulants.
    double graininess() const;

private:
    struct Shots {
        Eigen::Index first;
        double count;
        const Eigen::MatrixXd* scatter;
    };

    Eigen::VectorXd independent_; ///< Variances.
    std::vector<Shots> shots_;
    Eigen::MatrixXd simulation_;
    Eigen::VectorXd variances_;
    Eigen::VectorXd weights_;
};

} // namespace frontlab
