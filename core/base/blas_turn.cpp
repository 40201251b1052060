#include "core/base/blas_turn.h"

#include "core/platform/platform.h"

namespace frontlab {
namespace {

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

} // namespace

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

} // namespace frontlab
