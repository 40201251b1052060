#pragma once

#include <Eigen/Core>

#include <stop_token>

namespace frontlab {

/// Gaussian elimination without pivoting, in blocks on BLAS. It leaves the pivots on the diagonal, and the
/// product of the first n of them is the leading minor of size n. No minor may vanish. After a stop the
/// matrix is of no use. See `turnAtBlas` for the threads that may call it.
void eliminateInOrder(Eigen::Ref<Eigen::MatrixXcd> matrix, const std::stop_token& stop = {});

} // namespace frontlab
