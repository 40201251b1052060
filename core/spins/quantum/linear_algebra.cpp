#include "core/spins/quantum/linear_algebra.h"

#include "core/platform/platform.h"

#include <cblas.h>

#include <complex>
#include <mutex>
#include <new>
#include <stdexcept>
#include <string>
#include <vector>

#define LAPACK_COMPLEX_CPP
#define HAVE_LAPACK_CONFIG_H
#include <lapacke.h>

namespace frontlab::algebra {
namespace {

using Complex = std::complex<double>;
constexpr Complex complexOne = 1;
constexpr Complex complexZero = 0;

/// Which BLAS is installed shows only at run time.
template <class Signature>
Signature* blasFunction(const char* name) {
    return reinterpret_cast<Signature*>(platform::loadedFunction(name));
}

/// Keeps BLAS to the thread that makes this, since a run already has a thread for each core. OpenBLAS has one
/// setting for the whole process, which NumPy may share, so the last of these to go puts it back.
class BlasThreadLimit {
public:
    BlasThreadLimit() {
        const std::scoped_lock lock(mutex);
        if (auto* threads = blasFunction<int()>("openblas_get_num_threads");
            holders++ == 0 && threads != nullptr)
            threadsBefore = threads();
        for (const char* name :
             {"openblas_set_num_threads", "MKL_Set_Num_Threads_Local", "omp_set_num_threads"})
            setThreads(name, 1);
    }
    BlasThreadLimit(const BlasThreadLimit&) = delete;
    BlasThreadLimit& operator=(const BlasThreadLimit&) = delete;
    ~BlasThreadLimit() {
        const std::scoped_lock lock(mutex);
        if (--holders == 0)
            setThreads("openblas_set_num_threads", threadsBefore);
    }

private:
    static void setThreads(const char* name, int threads) {
        if (auto* set = blasFunction<void(int)>(name))
            set(threads);
    }

    static inline std::mutex mutex;
    static inline int holders = 0;
    static inline int threadsBefore = 1;
};

/// OpenBLAS's build without threads also has no locks, and gives wrong numbers to threads that call it at
/// once.
std::unique_lock<std::mutex> turnAtBlas() {
    thread_local const BlasThreadLimit untilTheThreadEnds;
    static const bool unguarded = [] {
        auto* threading = blasFunction<int()>("openblas_get_parallel");
        return threading != nullptr && threading() == 0;
    }();
    static std::mutex mutex;
    return unguarded ? std::unique_lock(mutex) : std::unique_lock<std::mutex>();
}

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
    checkLapack(LAPACKE_zheevd_work(LAPACK_COL_MAJOR, 'V', 'L', size, hermitian.data(), size, weights.data(),
                                    work.data(), blasSize(work.size()), realWork.data(),
                                    blasSize(realWork.size()), integerWork.data(),
                                    blasSize(std::ssize(integerWork))),
                "zheevd");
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
    return {values.cwiseAbs2(), vDagger.leftCols(columns).adjoint()};
}

} // namespace frontlab::algebra
