#pragma once

#include "core/run/machine.h"
#include "core/run/result.h"

#include <chrono>
#include <functional>
#include <stop_token>

namespace frontlab {

class Observer;

struct RunOptions {
    unsigned threads = 0; ///< 0 for all cores. New threads inherit the caller's priority.
    Shard shard{};
    /// Called on the calling thread with the run so far: after the first samples, and then at most once in
    /// each interval. It is not called with the finished run.
    std::function<void(std::shared_ptr<const Result>)> publish{};
    std::chrono::milliseconds publishInterval{50};
};

/// Adds to `start` the samples below `run.samples` that it lacks, and returns when all are in or it is asked
/// to stop. Samples are added up in a fixed order, so the number of threads changes no bit of the result.
Result simulate(Result start, const RunOptions& options = {}, const std::stop_token& stop = {});
Result simulate(const Scenario& scenario, const RunOptions& options = {}, const std::stop_token& stop = {});

/// How many threads can sample this run in the memory that is ours, at least one. `processes` is the number
/// of like runs that share the machine.
unsigned threadsThatFit(const Result& result, unsigned processes = 1);
/// Short enough for a live window, and long against the adding up. It depends on the plan alone.
std::uint64_t samplesPerBatch(const Result& result);
/// Replaces `sums` by those of the range's samples that are not skipped. Returns false if it was stopped.
bool observeRange(Observer& observer, const ShardRange& range, const SampleSet& skipped, Sums& sums,
                  const std::stop_token& stop);

} // namespace frontlab
