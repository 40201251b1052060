#pragma once

#include "core/spins/quantum/linear_algebra.h"

#include <span>
#include <vector>

namespace frontlab {

/// The states that a bond keeps.
struct LeadingStates {
    /// For each block, orthonormal columns that span its leading right singular vectors.
    std::vector<algebra::Spectrum> blocks;
    double total = 0;   ///< The squared norm of all blocks.
    double dropped = 0; ///< At most this much of it is left out.
};

/// Truncates a block-diagonal matrix: keeps the fewest states that leave out at most the share `tolerance` of
/// its squared norm, but no more than `mostStates`.
///
/// A pivoted Cholesky decomposition of the Gram matrix first finds a subspace a little larger than the
/// result, and only that is diagonalised. This resolves weights down to 10⁻¹³ of the total. A cut below that
/// is made by a singular value decomposition.
LeadingStates leadingStates(std::span<const algebra::Matrix> blocks, std::size_t mostStates,
                            double tolerance);

} // namespace frontlab
