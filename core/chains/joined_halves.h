#pragma once

#include <Eigen/Core>

#include <complex>
#include <vector>

/// One particle on an open chain with ε = 2 − 2 cos p, whose two halves were joined at t = 0. See
/// `turnAtBlas` for the threads that may call this.
namespace frontlab {

/// Those of an open chain by itself, rising.
Eigen::ArrayXd modeEnergies(Eigen::Index sites);

/// The columns of X = U G U†, one after the other. U = exp(−iht) moves the particle on the whole chain, and G
/// is diagonal in the modes of the two halves.
///
/// G commutes with h but for the joining bond, so [h, X] has rank 4. That is a recurrence from column to
/// column, which costs N² in all, where the product costs N³. Its rounding errors grow as N.
class EvolvedColumns {
public:
    /// For several G at once. Each row holds one's values in the modes of a half, which has as many sites.
    static std::vector<EvolvedColumns> of(const Eigen::ArrayXXcd& left, const Eigen::ArrayXXcd& right,
                                          double t);

    /// The first call gives the first column. It is valid until the next call.
    const Eigen::VectorXcd& next();

private:
    Eigen::Matrix<std::complex<double>, Eigen::Dynamic, 4> outer_; ///< [h, X] is this times `inner_`.
    Eigen::Matrix<std::complex<double>, 4, Eigen::Dynamic> inner_;
    Eigen::VectorXcd column_;
    Eigen::VectorXcd before_;
    Eigen::Index given_ = 0;
};

} // namespace frontlab
