#pragma once

#include "core/spins/quantum/linear_algebra.h"

namespace frontlab::algebra {

/// `eigenvectors` by Jacobi's rotations. For a small matrix that is nearly diagonal they take less time than
/// LAPACK needs to get started, and they resolve its small eigenvalues fully.
Spectrum eigenvectorsByRotations(Block hermitian, Workspace& workspace);

} // namespace frontlab::algebra
