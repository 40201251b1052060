#include "core/run/each_index.h"

#include "core/run/machine.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>

namespace frontlab {

void forEachIndex(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& job) {
    std::atomic<std::size_t> next = 0;
    std::once_flag failed;
    std::exception_ptr failure;
    const std::size_t wanted = std::min<std::size_t>(count, threads > 0 ? threads : availableCores());
    startThreads(static_cast<unsigned>(wanted), [&] {
        try {
            for (std::size_t index = next++; index < count; index = next++)
                job(index);
        } catch (...) {
            next = count;
            std::call_once(failed, [&] { failure = std::current_exception(); });
        }
    }).clear();
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace frontlab
