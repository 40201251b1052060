#pragma once

#include <mutex>

namespace frontlab {

/// To be held during each call of BLAS or LAPACK. It keeps them to the calling thread, so take it on threads
/// that end with their work: BLAS gets its own threads back when the last of those has ended.
std::unique_lock<std::mutex> turnAtBlas();

} // namespace frontlab
