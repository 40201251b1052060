#include "core/spins/quantum/linear_algebra.h"

#include "core/base/blas_turn.h"
#include "core/spins/quantum/eigen_kernels.h"

#include <cblas.h>

#include <algorithm>
#include <complex>
#include <new>
#include <stdexcept>
#include <string>
#include <vector>

#define LAPACK_COMPLEX_CPP
#define HAVE_LAPACK_CONFIG_H
#include <lapacke.h>

namespace frontlab::algebra {
namespace {

constexpr Complex complexOne = 1;
constexpr Complex complexZero = 0;

int blasSize(Index size) {
    return static_cast<int>(size);
}

void checkLapack(lapack_int status, std::string_view routine) {
    if (status == LAPACK_WORK_MEMORY_ERROR)
        throw std::bad_alloc();
    if (status < 0)
        throw std::runtime_error("LAPACK's " + std::string(routine) + " refused its argument " +
                                 std::to_string(-status) +
                                 " as invalid or not a number. This is a fault in Frontlab or in LAPACK.");
    if (status > 0)
        throw std::runtime_error("A decomposition of the quantum spins did not converge.");
}

void multiplyByBlas(const MatrixView& a, const MatrixView& b, Complex* result) {
    const auto turn = turnAtBlas();
    cblas_zgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, blasSize(a.rows()), blasSize(b.cols()),
                blasSize(b.rows()), &complexOne, a.data(), blasSize(a.outerStride()), b.data(),
                blasSize(b.outerStride()), &complexZero, result, blasSize(a.rows()));
}

/// Up to so many elements in the matrix that is read again and again, our own loops are faster than BLAS.
constexpr Index smallMatrix = 20'000;

} // namespace

Matrix product(const MatrixView& a, const MatrixView& b) {
    if (a.size() == 0 || b.size() == 0)
        return Matrix::Zero(a.rows(), b.cols());
    Matrix result(a.rows(), b.cols());
    multiplyByBlas(a, b, result.data());
    return result;
}

Block product(Block a, Block b, Workspace& workspace, Numbers ofB) {
    const Block result = workspace.block(a.rows, b.columns);
    if (a.size() <= smallMatrix || b.columns <= 4)
        kernels::multiply(a, b, ofB, result);
    else
        multiplyByBlas(matrixOf(a), matrixOf(b), result.data);
    return result;
}

Block adjointOf(Block a, Workspace& workspace) {
    const Block adjoint = workspace.block(a.columns, a.rows);
    for (Index column = 0; column < a.columns; ++column)
        kernels::copy({{a.column(column), 1}, {adjoint.data + column, adjoint.rows}, 1, a.rows, true});
    return adjoint;
}

std::span<double> equalWeights(Index rows, double weight, Workspace& workspace) {
    const std::span weights = workspace.reals(2 * rows);
    std::ranges::fill(weights, weight);
    return weights;
}

Block gram(Block a, Numbers numbers, Workspace& workspace) {
    const Block result = workspace.block(a.columns, a.columns);
    if (a.size() > smallMatrix) {
        const auto turn = turnAtBlas();
        cblas_zherk(CblasColMajor, CblasLower, CblasConjTrans, blasSize(a.columns), blasSize(a.rows), 1,
                    a.data, blasSize(a.rows), 0, result.data, blasSize(a.columns));
        return result;
    }
    const std::span weights = equalWeights(a.rows, 1, workspace);
    Complex* const scratch = workspace.block(a.rows, 4).data;
    const auto atOnce = static_cast<Index>(kernels::gramColumnsAtOnce(numbers));
    for (Index first = 0; first < a.columns; first += atOnce) {
        std::array<kernels::GramColumn, 4> columns{};
        const Index count = std::min(atOnce, a.columns - first);
        for (Index i = 0; i < count; ++i)
            columns[i] = {i, result.column(first + i) + first};
        kernels::gramColumns(a.columnsFrom(first, a.columns - first), weights.data(), numbers,
                             std::span(columns).first(count), scratch);
    }
    return result;
}

Spectrum eigenvectors(Block hermitian, Numbers numbers, Workspace& workspace) {
    const Index size = hermitian.rows;
    const Spectrum spectrum{workspace.reals(size), hermitian};
    if (hermitian.size() <= smallMatrix &&
        kernels::diagonalise(hermitian, numbers, spectrum.weights.data(),
                             workspace.reals(kernels::scratchToDiagonalise(size)).data()))
        return spectrum;
    // The least that zheevd asks for, and room for its blocked reduction.
    const Block work = workspace.block((size + 66) * size, 1);
    const std::span realWork = workspace.reals(1 + (5 + 2 * size) * size);
    std::vector<lapack_int> integerWork(3 + 5 * size);
    const auto turn = turnAtBlas();
    checkLapack(LAPACKE_zheevd_work(LAPACK_COL_MAJOR, 'V', 'L', blasSize(size), hermitian.data,
                                    blasSize(size), spectrum.weights.data(), work.data, blasSize(work.rows),
                                    realWork.data(), blasSize(std::ssize(realWork)), integerWork.data(),
                                    blasSize(std::ssize(integerWork))),
                "zheevd");
    std::ranges::reverse(spectrum.weights);
    matrixOf(hermitian).rowwise().reverseInPlace();
    return spectrum;
}

Spectrum singularVectors(const Matrix& matrix, Workspace& workspace) {
    const int rows = blasSize(matrix.rows());
    const int columns = blasSize(matrix.cols());
    const int rank = std::min(rows, columns);
    Eigen::VectorXd values(rank);
    Matrix u(rows, rank);
    // LAPACK hands rows of these two to zgemv, which needs a spare element after each.
    Matrix vDagger = Matrix::Zero(rank, columns + 1);
    Matrix work = Matrix::Zero(rows, columns + 1);
    work.leftCols(columns) = matrix;
    const auto turn = turnAtBlas();
    const lapack_int status = LAPACKE_zgesdd(LAPACK_COL_MAJOR, 'S', rows, columns, work.data(), rows,
                                             values.data(), u.data(), rows, vDagger.data(), rank);
    if (status <= 0) {
        checkLapack(status, "zgesdd");
    } else {
        // Divide and conquer fails to converge on rare matrices, which the slower QR iteration handles.
        work.leftCols(columns) = matrix;
        Eigen::VectorXd unconverged(rank);
        checkLapack(LAPACKE_zgesvd(LAPACK_COL_MAJOR, 'N', 'S', rows, columns, work.data(), rows,
                                   values.data(), nullptr, 1, vDagger.data(), rank, unconverged.data()),
                    "zgesvd");
    }
    const Spectrum spectrum{workspace.reals(rank), workspace.block(matrix.cols(), rank)};
    vectorOf(spectrum.weights) = values.cwiseAbs2();
    matrixOf(spectrum.vectors) = vDagger.leftCols(columns).adjoint();
    return spectrum;
}

} // namespace frontlab::algebra
