#pragma once

#include <cstddef>
#include <functional>

namespace frontlab {

/// Calls `job` with each index below `count`, on new threads: on all cores if `threads` is 0. Returns when
/// all calls have ended, and throws what the first of them threw.
void forEachIndex(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& job);

/// For a job that calls BLAS; see `turnAtBlas`.
inline void onOwnThread(const std::function<void()>& job) {
    forEachIndex(1, 1, [&](std::size_t) { job(); });
}

} // namespace frontlab
