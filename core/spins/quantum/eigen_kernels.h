#pragma once

#include "core/spins/quantum/block_kernels.h"

namespace frontlab::kernels {

/// The doubles that `diagonalise` needs for a matrix of this size.
constexpr Index scratchToDiagonalise(Index size) {
    return (4 * size + 12) * (size + 3);
}

/// Replaces a small Hermitian matrix, given by its lower triangle, by its eigenvectors, in the order of
/// falling `values`. It uses Householder reflections and QR steps, which keep small eigenvalues accurate if
/// the large elements come first. Returns false if they do not converge.
bool diagonalise(Block hermitian, Numbers numbers, double* values, double* scratch);

} // namespace frontlab::kernels
