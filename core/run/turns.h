#pragma once

#include "core/run/result.h"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

/// A run that is shared between processes, which take turns of samples as they become free. Nothing here
/// knows how the processes talk to each other.
namespace frontlab {

/// The samples of a shard from position `first` up to `end`. An empty turn means that none are left.
struct Turn {
    std::uint64_t first = 0;
    std::uint64_t end = 0;

    std::uint64_t size() const { return end - first; }
};

/// What a process says when it asks for a turn.
struct Demand {
    std::uint64_t samples = 0; ///< Enough to keep it busy for now.
    std::uint64_t threads = 0;
};

/// Cuts a run into turns. They grow with the work done, so that they are few and a stopped run has only small
/// gaps. They shrink to single samples at the end, so that all processes finish together.
class Dealer {
public:
    Dealer(Turn whole, std::uint64_t allThreads)
        : start_(whole.first), left_(whole), allThreads_(allThreads) {}

    Turn next(Demand demand);
    void close() { left_.end = left_.first; }

private:
    std::uint64_t start_;
    Turn left_;
    std::uint64_t allThreads_;
};

/// The threads of one process, which sample the turns that they are given.
class Crew {
public:
    /// It leaves out of its sums the samples that `start` holds.
    Crew(const Result& start, Shard shard, unsigned threads);
    Crew(const Crew&) = delete;
    Crew& operator=(const Crew&) = delete;
    ~Crew() { stop(); }

    /// Nothing while it has enough to do. A costly sample is asked for only when a thread is free for it.
    std::optional<Demand> demand() const;
    void give(Turn turn);
    /// Drops the samples that are not finished.
    void stop() { stop_.request_stop(); }
    /// Whether every thread has ended. Rethrows what one of them has thrown.
    bool finished() const;

    std::uint64_t count() const;
    Result soFar() const;

private:
    void work();
    /// Waits for work; empty when there will be none.
    Turn nextBatch();

    std::shared_ptr<const Plan> plan_;
    SampleSet skipped_;
    Shard shard_;
    std::uint64_t batchSize_;
    std::stop_source stop_;

    mutable std::mutex mutex_; ///< Guards everything below.
    std::condition_variable_any given_;
    Result result_;
    std::deque<Turn> turns_;
    std::uint64_t queued_ = 0; ///< The samples in `turns_`.
    std::uint64_t idle_ = 0;
    std::size_t ended_ = 0;
    bool lastTurnGiven_ = false;
    std::exception_ptr failure_;
    std::vector<std::jthread> threads_;
};

} // namespace frontlab
