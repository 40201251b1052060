#pragma once

#include "core/run/machine.h"
#include "core/run/result.h"

#include <chrono>
#include <functional>
#include <stop_token>

namespace frontlab {

struct RunOptions {
    unsigned threads = 0; ///< 0 for all cores. New threads inherit the caller's priority.
    Shard shard{};
    /// Called on the calling thread with the run so far: after the first samples, and then at most once in
    /// each interval. It is not called with the finished run.
    std::function<void(std::shared_ptr<const Result>)> publish{};
    std::chrono::milliseconds publishInterval{50};
    bool watched = false; ///< By someone who waits for the first samples, which then come in smaller batches.
};

/// Adds to `start` the samples below `run.samples` that it lacks, and returns when all are in or it is asked
/// to stop. Samples are added up in a fixed order, so the number of threads changes no bit of the result.
Result simulate(Result start, const RunOptions& options = {}, const std::stop_token& stop = {});
Result simulate(const Scenario& scenario, const RunOptions& options = {}, const std::stop_token& stop = {});

/// Adds the default tables to a run of classical spins that was planned without them, by drawing its
/// configurations again. They must be the first of its seed. Returns `part` if it is asked to stop.
Result withDefaultTables(Result part, const std::stop_token& stop = {});

} // namespace frontlab
