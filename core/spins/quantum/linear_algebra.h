#pragma once

#include "core/spins/quantum/block_kernels.h"

#include <Eigen/Core>

#include <memory>
#include <memory_resource>

/// Dense complex algebra, on the calling thread alone. Large matrices go to BLAS and LAPACK: a tuned BLAS
/// picks its instruction set at run time, which Eigen's own products cannot do. Call it from threads that end
/// with their run: BLAS gets its own threads back when the last caller has ended.
namespace frontlab::algebra {

using Matrix = Eigen::MatrixXcd;
using MatrixView = Eigen::Ref<const Matrix>;
using kernels::Block;
using kernels::Complex;
using kernels::Index;
using kernels::Numbers;

inline Eigen::Map<Matrix> matrixOf(Block block) {
    return {block.data, block.rows, block.columns};
}

inline Eigen::Map<Eigen::VectorXd> vectorOf(std::span<double> values) {
    return {values.data(), std::ssize(values)};
}

/// The memory for the many small matrices of one update. It comes unset, and lasts until `clear`.
class Workspace {
public:
    /// With a spare element after it, which OpenBLAS may read.
    template <class Value>
    std::span<Value> values(Index count) {
        const auto size = static_cast<std::size_t>(count);
        const std::size_t bytes = (size + 1) * sizeof(Value); // NOLINT(bugprone-sizeof-expression)
        return {static_cast<Value*>(memory_.allocate(bytes, 32)), size};
    }
    Block block(Index rows, Index columns) { return {values<Complex>(rows * columns).data(), rows, columns}; }
    std::span<double> reals(Index count) { return values<double>(count); }
    template <class Value>
    std::pmr::vector<Value> list(std::size_t room) {
        std::pmr::vector<Value> all(&memory_);
        all.reserve(room);
        return all;
    }
    void clear() { memory_.release(); }

private:
    /// What an update needs beyond this comes from the heap, and is worth the call.
    using Kept = std::array<std::byte, std::size_t{4} << 20>;
    std::unique_ptr<Kept> kept_ = std::make_unique_for_overwrite<Kept>();
    std::pmr::monotonic_buffer_resource memory_{kept_->data(), kept_->size()};
};

/// a·b
Matrix product(const MatrixView& a, const MatrixView& b);
Block product(Block a, Block b, Workspace& workspace, Numbers ofB = Numbers::Any);
Block adjointOf(Block a, Workspace& workspace);
/// The lower triangle of a†·a, for a matrix of such numbers. The rest is not set.
Block gram(Block a, Numbers numbers, Workspace& workspace);
/// Weights for `kernels::squaredNorms` that are the same for all rows.
std::span<double> equalWeights(Index rows, double weight, Workspace& workspace);

struct Spectrum {
    std::span<double> weights; ///< Falling.
    Block vectors;             ///< One column for each weight.
};

// A real matrix gets real vectors from these two.

/// Of a Hermitian matrix, given by its lower triangle. That is overwritten.
Spectrum eigenvectors(Block hermitian, Numbers numbers, Workspace& workspace);
/// The right singular vectors, with the squares of the singular values.
Spectrum singularVectors(const Matrix& matrix, Workspace& workspace);

} // namespace frontlab::algebra
