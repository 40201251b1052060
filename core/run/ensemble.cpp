#include "core/run/ensemble.h"

#include "core/measure/cost.h"
#include "core/measure/observer.h"
#include "core/spins/quantum/spin_chain.h"

#include <bit>
#include <condition_variable>
#include <thread>

namespace frontlab {
namespace {

std::size_t mostBatchesWaiting(const Result& result) {
    return std::min<std::size_t>(64, static_cast<std::size_t>(1e8 / (1 + result.sums.bytes())));
}

/// Hands out batches of samples to threads, and adds them to the result in their own order.
class Ensemble {
public:
    Ensemble(Result start, const RunOptions& options)
        : options_(options), result_(std::move(start)), plan_(*result_.plan), skipped_(result_.samples),
          batchSize_(samplesPerBatch(result_)), end_(options.shard.sizeBelow(plan_.scenario().samples)) {
        first_ = std::min(end_, skipped_.completeUpTo(plan_.scenario().seed, options.shard));
        firstBatch_ = std::max<std::uint64_t>(1, batchSize_ / 8);
        rampBatches_ = std::bit_width(batchSize_ / firstBatch_) - 1;
        while (batches_ < rampBatches_ && startOf(batches_) < end_)
            ++batches_;
        batches_ += (end_ - startOf(batches_) + batchSize_ - 1) / batchSize_;
    }

    Result run(const std::stop_token& outside) {
        const std::stop_callback forward(outside, [this] { stop_.request_stop(); });
        {
            const std::uint64_t wanted = options_.threads > 0 ? options_.threads : availableCores();
            const std::uint64_t busy = std::max<std::uint64_t>(batches_, 1);
            const std::uint64_t fitting = threadsThatFit(result_);
            const auto threads = static_cast<unsigned>(std::min({wanted, fitting, busy}));
            mostWaiting_ = std::max<std::size_t>(threads, mostBatchesWaiting(result_));
            std::vector<std::jthread> workers;
            guarded([&] {
                workers = startThreads(threads, [this] { guarded([this] { work(); }); });
                publishUntilDone();
            });
        }
        if (failure_)
            std::rethrow_exception(failure_);
        noteSamples(result_);
        return std::move(result_);
    }

private:
    template <class Job>
    void guarded(Job job) {
        try {
            job();
        } catch (...) {
            stop_.request_stop();
            const std::lock_guard lock(mutex_);
            failure_ = std::current_exception();
        }
    }

    void work() {
        const std::stop_token stop = stop_.get_token();
        Observer observer(plan_);
        std::unique_lock lock(mutex_);
        // A thread waits only when it is far ahead of a slow batch, whose successors would pile up.
        while (changed_.wait(lock, stop, [&] { return waiting_.size() < mostWaiting_; }) &&
               handedOut_ < batches_) {
            const std::uint64_t batch = handedOut_++;
            std::unique_ptr<Sums> sums;
            if (!spare_.empty()) {
                sums = std::move(spare_.back());
                spare_.pop_back();
            }
            lock.unlock();
            if (!sums)
                sums = std::make_unique<Sums>(plan_.emptySums());
            const Shard shard = options_.shard;
            const ShardRange range{plan_.scenario().seed, shard, shard.sample(startOf(batch + 1)),
                                   shard.sample(startOf(batch))};
            if (!observeRange(observer, range, skipped_, *sums, stop))
                return;
            lock.lock();
            waiting_.emplace(batch, std::move(sums));
            addWhatIsNext();
        }
    }

    void addWhatIsNext() {
        const bool crowded = waiting_.size() >= mostWaiting_;
        while (auto next = waiting_.extract(added_)) {
            result_.sums.add(*next.mapped());
            spare_.push_back(std::move(next.mapped()));
            ++added_;
        }
        if (crowded || added_ == batches_ || overdue_)
            changed_.notify_all();
    }

    void publishUntilDone() {
        using Clock = std::chrono::steady_clock;
        const std::stop_token stop = stop_.get_token();
        const auto finished = [&] { return added_ == batches_; };
        std::unique_lock lock(mutex_);
        for (std::uint64_t published = 0; options_.publish;) {
            overdue_ = true;
            changed_.wait(lock, stop, [&] { return added_ > published || finished(); });
            overdue_ = false;
            if (finished() || stop.stop_requested())
                return;
            published = added_;
            const auto began = Clock::now();
            auto soFar = std::make_shared<Result>(result_);
            noteSamples(*soFar);
            const Clock::duration pause =
                std::max<Clock::duration>(options_.publishInterval, 10 * (Clock::now() - began));
            lock.unlock();
            options_.publish(std::move(soFar));
            lock.lock();
            changed_.wait_for(lock, stop, pause, finished);
        }
        changed_.wait(lock, stop, finished);
    }

    /// The batches double up to their full size, so that a window has its first samples at once.
    std::uint64_t startOf(std::uint64_t batch) const {
        const std::uint64_t doublings = std::min(batch, rampBatches_);
        return std::min(end_, first_ + ((firstBatch_ << doublings) - firstBatch_) +
                                  (batch - doublings) * batchSize_);
    }

    void noteSamples(Result& result) const {
        result.samples.add({plan_.scenario().seed, options_.shard, options_.shard.sample(startOf(added_))});
    }

    const RunOptions& options_;
    Result result_;
    const Plan& plan_;
    SampleSet skipped_;
    std::uint64_t batchSize_;
    std::uint64_t end_;
    std::uint64_t first_ = 0;
    std::uint64_t firstBatch_ = 1;
    std::uint64_t rampBatches_ = 0;
    std::uint64_t batches_ = 0;
    std::size_t mostWaiting_ = 0;
    std::stop_source stop_;

    std::mutex mutex_; ///< Guards `result_` and everything below.
    std::condition_variable_any changed_;
    std::uint64_t handedOut_ = 0;
    std::uint64_t added_ = 0;
    bool overdue_ = false; ///< The publisher waits for the next batch.
    std::map<std::uint64_t, std::unique_ptr<Sums>> waiting_;
    std::vector<std::unique_ptr<Sums>> spare_;
    std::exception_ptr failure_;
};

} // namespace

Result simulate(Result start, const RunOptions& options, const std::stop_token& stop) {
    return Ensemble(std::move(start), options).run(stop);
}

Result simulate(const Scenario& scenario, const RunOptions& options, const std::stop_token& stop) {
    return simulate(Result(Plan::make(scenario)), options, stop);
}

unsigned threadsThatFit(const Result& result, unsigned processes) {
    const bool quantum = result.scenario().quantum();
    const double sums = result.sums.bytes();
    const double chains = quantum ? 1.5 * SpinChain::memoryBudget : 0;
    const double perThread = 200 * expectedParticles(*result.plan) + 3 * sums + chains;
    // The total, the copy that is shown, a checkpoint's two images of it, and the batches that wait.
    const double shared = (4 + static_cast<double>(mostBatchesWaiting(result))) * sums;
    // A thread maps its stack and an arena of malloc, and BLAS maps a buffer for it. They stay mostly unused.
    const double mapped = quantum ? 2.2e8 : 8e7;
    const double fit = std::min((jobMemory() / processes / 2 - shared) / perThread,
                                (addressSpaceLeft() - shared - mapped) / (perThread + mapped));
    return static_cast<unsigned>(std::clamp(fit, 1.0, 1e6));
}

std::uint64_t samplesPerBatch(const Result& result) {
    const double seconds = std::max(8e-3, 1e-8 * result.sums.bytes());
    return static_cast<std::uint64_t>(std::clamp(seconds / secondsPerSample(*result.plan), 1.0, 4096.0));
}

bool observeRange(Observer& observer, const ShardRange& range, const SampleSet& skipped, Sums& sums,
                  const std::stop_token& stop) {
    const SampleSet nearby = skipped.near(range);
    const Shard shard = range.shard;
    std::vector<std::uint64_t> samples;
    for (auto sample = shard.sample(shard.sizeBelow(range.first)); sample < range.end; sample += shard.count)
        if (!nearby.contains(range.seed, sample))
            samples.push_back(sample);
    sums.clear();
    return observer.observe(samples, sums, stop);
}

} // namespace frontlab
