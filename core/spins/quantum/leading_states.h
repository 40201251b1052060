#pragma once

#include "core/spins/quantum/linear_algebra.h"
#include "core/spins/quantum/site_type.h"

namespace frontlab {

/// One block of a matrix, whose rows count with the square roots of their weights.
struct WeightedBlock {
    algebra::Block matrix;
    std::span<double> rowWeights; ///< Each twice, as `kernels::squaredNorms` takes them.
    /// Each state of a block with another as its image counts twice, and has the weight of both. The states
    /// of one that is its own image are real.
    Image image;

    algebra::Numbers stateNumbers() const {
        return image == Image::Itself ? algebra::Numbers::Real : algebra::Numbers::Any;
    }
};

/// The states that a bond keeps.
struct LeadingStates {
    /// For each block, orthonormal columns that span its leading right singular vectors.
    std::pmr::vector<algebra::Spectrum> blocks;
    double total = 0;   ///< The squared norm of all blocks.
    double dropped = 0; ///< At most this much of it is left out.
};

/// Truncates a block-diagonal matrix: keeps the fewest states that leave out at most the share `tolerance` of
/// its squared norm, but no more than `mostStates`.
///
/// A pivoted Cholesky decomposition of the Gram matrix first finds a subspace a little larger than the
/// result, and only that is diagonalised. This resolves weights down to 10⁻¹³ of the total. A cut below that
/// is made by a singular value decomposition.
LeadingStates leadingStates(std::span<const WeightedBlock> blocks, std::size_t mostStates, double tolerance,
                            algebra::Workspace& workspace);

} // namespace frontlab
