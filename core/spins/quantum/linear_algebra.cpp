#include "core/spins/quantum/linear_algebra.h"

#include <cblas.h>
#include <dlfcn.h>

#include <complex>
#include <mutex>
#include <stdexcept>
#include <vector>

#define LAPACK_COMPLEX_CPP
#define HAVE_LAPACK_CONFIG_H
#include <lapacke.h>

namespace frontlab::algebra {
namespace {

using Complex = std::complex<double>;
constexpr Complex complexOne = 1;
constexpr Complex complexZero = 0;

/// The ensemble already has a thread for each core. Which BLAS is installed shows only at run time.
void keepBlasToOneThread() {
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    for (const char* name : {"openblas_set_num_threads", "MKL_Set_Num_Threads", "omp_set_num_threads"})
        if (void* function = dlsym(RTLD_DEFAULT, name))
            reinterpret_cast<void (*)(int)>(function)(1);
}

/// OpenBLAS's build without threads also has no locks, and gives wrong numbers to threads that call it at
/// once.
std::unique_lock<std::mutex> turnAtBlas() {
    [[maybe_unused]] thread_local const bool limited = (keepBlasToOneThread(), true);
    static const bool unguarded = [] {
        void* threading = dlsym(RTLD_DEFAULT, "openblas_get_parallel");
        return threading != nullptr && reinterpret_cast<int (*)()>(threading)() == 0;
    }();
    static std::mutex mutex;
    return unguarded ? std::unique_lock(mutex) : std::unique_lock<std::mutex>();
}

int blasSize(Index size) {
    return static_cast<int>(size);
}

[[noreturn]] void failToConverge() {
    throw std::runtime_error("A decomposition of the quantum spins did not converge.");
}

} // namespace

Matrix product(const MatrixView& a, const MatrixView& b) {
    if (a.size() == 0 || b.size() == 0)
        return Matrix::Zero(a.rows(), b.cols());
    Matrix result(a.rows(), b.cols());
    const auto turn = turnAtBlas();
    cblas_zgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, blasSize(a.rows()), blasSize(b.cols()),
                blasSize(b.rows()), &complexOne, a.data(), blasSize(a.outerStride()), b.data(),
                blasSize(b.outerStride()), &complexZero, result.data(), blasSize(a.rows()));
    return result;
}

Matrix gram(const MatrixView& a) {
    Matrix result(a.cols(), a.cols());
    const auto turn = turnAtBlas();
    cblas_zherk(CblasColMajor, CblasLower, CblasConjTrans, blasSize(a.cols()), blasSize(a.rows()), 1,
                a.data(), blasSize(a.outerStride()), 0, result.data(), blasSize(a.cols()));
    return result;
}

void subtractProduct(const MatrixView& a, const Complex* x, Complex* y) {
    constexpr Complex minusOne = -1;
    const auto turn = turnAtBlas();
    cblas_zgemv(CblasColMajor, CblasNoTrans, blasSize(a.rows()), blasSize(a.cols()), &minusOne, a.data(),
                blasSize(a.outerStride()), x, 1, &complexOne, y, 1);
}

void addScaled(Index size, Complex factor, const Complex* x, Complex* y) {
    constexpr Index worthACall = 12;
    if (size >= worthACall) {
        const auto turn = turnAtBlas();
        cblas_zaxpy(blasSize(size), &factor, x, 1, y, 1);
    } else {
        Eigen::VectorXcd::Map(y, size) += factor * Eigen::VectorXcd::Map(x, size);
    }
}

Spectrum eigenvectors(Matrix hermitian) {
    const int size = blasSize(hermitian.rows());
    if (size == 1)
        return {hermitian.diagonal().real(), Matrix::Ones(1, 1)};
    Eigen::VectorXd weights(size);
    // The least that zheevd asks for, and room for its blocked reduction.
    Eigen::VectorXcd work((size + 66) * Index{size});
    Eigen::VectorXd realWork(1 + (5 + 2 * Index{size}) * size);
    std::vector<lapack_int> integerWork(3 + 5 * Index{size});
    const auto turn = turnAtBlas();
    if (LAPACKE_zheevd_work(LAPACK_COL_MAJOR, 'V', 'L', size, hermitian.data(), size, weights.data(),
                            work.data(), blasSize(work.size()), realWork.data(), blasSize(realWork.size()),
                            integerWork.data(), blasSize(std::ssize(integerWork))) != 0)
        failToConverge();
    return {weights.reverse(), hermitian.rowwise().reverse()};
}

Spectrum singularVectors(const Matrix& matrix) {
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
    if (LAPACKE_zgesdd(LAPACK_COL_MAJOR, 'S', rows, columns, work.data(), rows, values.data(), u.data(), rows,
                       vDagger.data(), rank) != 0) {
        // Divide and conquer fails to converge on rare matrices, which the slower QR iteration handles.
        work.leftCols(columns) = matrix;
        Eigen::VectorXd unconverged(rank);
        if (LAPACKE_zgesvd(LAPACK_COL_MAJOR, 'N', 'S', rows, columns, work.data(), rows, values.data(),
                           nullptr, 1, vDagger.data(), rank, unconverged.data()) != 0)
            failToConverge();
    }
    return {values.cwiseAbs2(), vDagger.leftCols(columns).adjoint()};
}

} // namespace frontlab::algebra
