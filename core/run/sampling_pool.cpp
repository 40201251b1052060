#include "core/run/sampling_pool.h"

#include "core/measure/cost.h"
#include "core/measure/observer.h"
#include "core/run/machine.h"
#include "core/spins/quantum/spin_chain.h"

#include <algorithm>

namespace frontlab {
namespace {

std::size_t mostBatchesWaiting(const Result& result) {
    return std::min<std::size_t>(64, static_cast<std::size_t>(1e8 / (1 + result.sums.bytes())));
}

std::vector<std::uint64_t> samplesToDraw(const ShardRange& range, const SampleSet& skipped) {
    const SampleSet nearby = skipped.near(range);
    std::vector<std::uint64_t> samples;
    for (std::uint64_t sample = range.first; sample < range.end; sample += range.shard.count)
        if (!nearby.contains(range.seed, sample))
            samples.push_back(sample);
    return samples;
}

} // namespace

SamplingPool::SamplingPool(Result start, Shard shard, unsigned threads, bool watching)
    : plan_(start.plan), skipped_(start.samples), shard_(shard), batchSize_(samplesPerBatch(start)),
      mostWaiting_(std::max<std::size_t>(threads, mostBatchesWaiting(start))), result_(std::move(start)),
      nextSize_(std::max<std::uint64_t>(1, batchSize_ / (watching ? 64 : 8))) {
    const std::scoped_lock starting(mutex_);
    threads_ = startThreads(threads, [this] {
        std::exception_ptr thrown;
        try {
            work();
        } catch (...) {
            thrown = std::current_exception();
            stop();
        }
        const std::scoped_lock lock(mutex_);
        failure_ = failure_ ? failure_ : thrown;
        --running_;
        grown_.notify_all();
        ended_.notify_all();
    });
    running_ = threads_.size();
}

std::optional<Demand> SamplingPool::demand() const {
    const std::scoped_lock lock(mutex_);
    // Cheap samples are fetched ahead, as the answer takes about as long as a batch of them.
    const std::uint64_t ahead = threads_.size() * (batchSize_ - 1);
    if (lastTurnGiven_ || stop_.stop_requested() || queued_ >= idle_ + ahead)
        return std::nullopt;
    return Demand{idle_ + 2 * ahead - queued_, threads_.size()};
}

void SamplingPool::give(Turn turn) {
    const std::scoped_lock lock(mutex_);
    if (turn.size() > 0)
        turns_.push_back(turn);
    else
        lastTurnGiven_ = true;
    queued_ += turn.size();
    workChanged_.notify_all();
}

bool SamplingPool::finished(std::chrono::nanoseconds wait) const {
    std::unique_lock lock(mutex_);
    const bool ended = ended_.wait_for(lock, wait, [&] { return running_ == 0; });
    if (failure_)
        std::rethrow_exception(failure_);
    return ended;
}

bool SamplingPool::awaitMoreThan(std::uint64_t samples) const {
    std::unique_lock lock(mutex_);
    grown_.wait(lock, [&] { return result_.sums.count > samples || running_ == 0; });
    return running_ > 0;
}

std::uint64_t SamplingPool::count() const {
    const std::scoped_lock lock(mutex_);
    return result_.sums.count;
}

Result SamplingPool::soFar() const {
    const std::scoped_lock lock(mutex_);
    return result_;
}

Result SamplingPool::finish() {
    for (std::jthread& thread : threads_)
        thread.join();
    if (failure_)
        std::rethrow_exception(failure_);
    return std::move(result_);
}

void SamplingPool::work() {
    const std::stop_token stopping = stop_.get_token();
    Observer observer(*plan_);
    while (auto batch = nextBatch()) {
        // Sums that have served before keep their memory.
        if (batch->sums.count > 0)
            batch->sums.clear();
        else
            batch->sums = plan_->emptySums();
        if (!observer.observe(samplesToDraw(batch->range, skipped_), batch->sums, stopping))
            return;
        addInOrder(std::move(*batch));
    }
}

std::optional<SamplingPool::Batch> SamplingPool::nextBatch() {
    const std::stop_token stopping = stop_.get_token();
    std::unique_lock lock(mutex_);
    // A thread pauses when it is far ahead of a slow batch, whose successors would pile up.
    workChanged_.wait(lock, stopping, [&] { return waiting_.size() < mostWaiting_; });
    ++idle_;
    workChanged_.wait(lock, stopping, [&] { return queued_ > 0 || lastTurnGiven_; });
    --idle_;
    if (queued_ == 0 || stopping.stop_requested())
        return std::nullopt;

    Turn& turn = turns_.front();
    const std::uint64_t size = std::min(turn.size(), nextSize_);
    Batch batch{handedOut_++,
                {plan_->scenario().seed, shard_, shard_.sample(turn.first + size), shard_.sample(turn.first)},
                {}};
    turn.first += size;
    queued_ -= size;
    if (turn.size() == 0)
        turns_.pop_front();
    // The batches double up to their full size, so that a window has its first samples at once.
    nextSize_ = 4 * nextSize_ <= batchSize_ ? 2 * nextSize_ : batchSize_;
    if (!spare_.empty()) {
        batch.sums = std::move(spare_.back());
        spare_.pop_back();
    }
    return batch;
}

void SamplingPool::addInOrder(Batch batch) {
    const std::scoped_lock lock(mutex_);
    const std::uint64_t number = batch.number;
    waiting_.emplace(number, std::move(batch));
    for (; auto next = waiting_.extract(added_); ++added_) {
        result_.sums.add(next.mapped().sums);
        result_.samples.add(next.mapped().range);
        spare_.push_back(std::move(next.mapped().sums));
    }
    workChanged_.notify_all();
    grown_.notify_all();
}

Turn missingFrom(const Result& result, Shard shard) {
    const std::uint64_t end = shard.sizeBelow(result.scenario().samples);
    return {std::min(end, result.samples.completeUpTo(result.scenario().seed, shard)), end};
}

std::uint64_t samplesPerBatch(const Result& result) {
    const double seconds = std::max(8e-3, 1e-8 * result.sums.bytes());
    return static_cast<std::uint64_t>(std::clamp(seconds / secondsPerSample(*result.plan), 1.0, 4096.0));
}

unsigned threadsThatFit(const Result& result, unsigned processes) {
    const bool quantum = result.scenario().quantum();
    const double sums = result.sums.bytes();
    const double chains = quantum ? 1.5 * SpinChain::memoryBudget : 0;
    const double perThread = 260 * expectedParticles(*result.plan) + 3 * sums + chains;
    // The total, the copy that is shown, a checkpoint's two images of it, and the batches that wait.
    const double shared = (4 + static_cast<double>(mostBatchesWaiting(result))) * sums;
    // A thread maps its stack and an arena of malloc, and BLAS maps a buffer for it. They stay mostly unused.
    const double mapped = quantum ? 2.2e8 : 8e7;
    const double fit = std::min((jobMemory() / processes / 2 - shared) / perThread,
                                (addressSpaceLeft() - shared - mapped) / (perThread + mapped));
    return static_cast<unsigned>(std::clamp(fit, 1.0, 1e6));
}

} // namespace frontlab
