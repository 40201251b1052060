#pragma once

#include <Eigen/Core>

namespace frontlab {

/// The part of a singular value decomposition U·diag(values)·V† that a matrix product state needs.
struct SingularValues {
    Eigen::VectorXd values; ///< Falling.
    Eigen::MatrixXcd vDagger;
};

/// By LAPACK, on the calling thread alone.
SingularValues singularValuesOf(const Eigen::MatrixXcd& matrix);

} // namespace frontlab
