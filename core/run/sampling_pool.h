#pragma once

#include "core/run/result.h"
#include "core/run/turns.h"

#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

namespace frontlab {

/// The threads of one process. They cut the turns that they are given into batches, and add these to the
/// result in their own order, so the number of threads changes no bit of it.
class SamplingPool {
public:
    /// It skips the samples that `start` holds. New threads inherit the caller's priority.
    /// If someone is `watching`, the first batches are smaller still, which changes the rounding of the sums.
    SamplingPool(Result start, Shard shard, unsigned threads, bool watching = false);
    SamplingPool(const SamplingPool&) = delete;
    SamplingPool& operator=(const SamplingPool&) = delete;
    ~SamplingPool() { stop(); }

    /// Nothing while it has enough to do. A costly sample is asked for only when a thread is free for it.
    std::optional<Demand> demand() const;
    /// The threads end after an empty turn.
    void give(Turn turn);
    /// Drops the batches that have not been added.
    void stop() { stop_.request_stop(); }

    /// Whether every thread has ended, by the end of the wait. Rethrows what one of them has thrown.
    bool finished(std::chrono::nanoseconds wait = {}) const;
    /// Returns false if the threads end first.
    bool awaitMoreThan(std::uint64_t samples) const;
    std::uint64_t count() const;
    Result soFar() const;
    /// Waits for the threads to end, and gives the result away.
    Result finish();

private:
    struct Batch {
        std::uint64_t number = 0;
        ShardRange range;
        Sums sums;
    };

    void work();
    /// Waits for work; nothing when there will be none.
    std::optional<Batch> nextBatch();
    void addInOrder(Batch batch);

    std::shared_ptr<const Plan> plan_;
    SampleSet skipped_;
    Shard shard_;
    std::uint64_t batchSize_;
    std::size_t mostWaiting_;
    std::stop_source stop_;

    mutable std::mutex mutex_; ///< Guards everything below.
    std::condition_variable_any workChanged_;
    mutable std::condition_variable grown_;
    mutable std::condition_variable ended_;
    Result result_;
    std::deque<Turn> turns_;
    std::uint64_t queued_ = 0; ///< The samples in `turns_`.
    bool lastTurnGiven_ = false;
    std::uint64_t nextSize_;
    std::uint64_t handedOut_ = 0;
    std::uint64_t added_ = 0;
    std::map<std::uint64_t, Batch> waiting_; ///< Finished before an earlier one.
    std::vector<Sums> spare_;
    std::uint64_t idle_ = 0;
    std::size_t running_ = 0;
    std::exception_ptr failure_;
    std::vector<std::jthread> threads_;
};

/// The part of the shard below `run.samples`, from the first sample that the result lacks.
Turn missingFrom(const Result& result, Shard shard);
/// Short enough for a live window, and long against the adding up. It depends on the plan alone.
std::uint64_t samplesPerBatch(const Result& result);
/// How many threads can sample this run in the memory that is ours, at least one. `processes` is the number
/// of like runs that share the machine.
unsigned threadsThatFit(const Result& result, unsigned processes = 1);

} // namespace frontlab
