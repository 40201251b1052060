#include "core/spins/quantum/singular_values.h"

#include <dlfcn.h>

#include <complex>
#include <mutex>
#include <stdexcept>

#define LAPACK_COMPLEX_CPP
#define HAVE_LAPACK_CONFIG_H
#include <lapacke.h>

namespace frontlab {
namespace {

/// The ensemble already has a thread for each core. Which BLAS is installed shows only at run time.
void keepBlasToOneThread() {
    for (const char* name : {"openblas_set_num_threads", "MKL_Set_Num_Threads", "omp_set_num_threads"})
        if (void* function = dlsym(RTLD_DEFAULT, name))
            reinterpret_cast<void (*)(int)>(function)(1);
}

/// OpenBLAS's build without threads also has no locks, and gives wrong numbers to threads that call it at
/// once.
std::unique_lock<std::mutex> turnAtBlas() {
    static const bool unguarded = [] {
        void* threading = dlsym(RTLD_DEFAULT, "openblas_get_parallel");
        return threading != nullptr && reinterpret_cast<int (*)()>(threading)() == 0;
    }();
    static std::mutex mutex;
    return unguarded ? std::unique_lock(mutex) : std::unique_lock<std::mutex>();
}

} // namespace

SingularValues singularValuesOf(const Eigen::MatrixXcd& matrix) {
    [[maybe_unused]] thread_local const bool limited = (keepBlasToOneThread(), true);
    const auto rows = static_cast<lapack_int>(matrix.rows());
    const auto columns = static_cast<lapack_int>(matrix.cols());
    const lapack_int rank = std::min(rows, columns);
    SingularValues result{Eigen::VectorXd(rank), Eigen::MatrixXcd(rank, columns)};
    Eigen::MatrixXcd work = matrix;
    Eigen::MatrixXcd u(rows, rank);
    const auto turn = turnAtBlas();
    if (LAPACKE_zgesdd(LAPACK_COL_MAJOR, 'S', rows, columns, work.data(), rows, result.values.data(),
                       u.data(), rows, result.vDagger.data(), rank) == 0)
        return result;
    // Divide and conquer fails to converge on rare matrices, which the slower QR iteration handles.
    work = matrix;
    Eigen::VectorXd unconverged(rank);
    if (LAPACKE_zgesvd(LAPACK_COL_MAJOR, 'N', 'S', rows, columns, work.data(), rows, result.values.data(),
                       nullptr, 1, result.vDagger.data(), rank, unconverged.data()) != 0)
        throw std::runtime_error("A singular value decomposition of the coherent spins did not converge.");
    return result;
}

} // namespace frontlab
