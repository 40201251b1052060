#include "core/run/turns.h"

#include "core/measure/observer.h"
#include "core/run/ensemble.h"

#include <algorithm>
#include <cmath>

namespace frontlab {

Turn Dealer::next(Demand demand) {
    const double share = static_cast<double>(demand.threads) / static_cast<double>(allThreads_);
    const double most = std::ceil(share * static_cast<double>(left_.size()) / 4);
    const double grown = share * static_cast<double>(left_.first - start_) / 8;
    const auto size =
        static_cast<std::uint64_t>(std::min(most, std::max(grown, static_cast<double>(demand.samples))));
    left_.first += size;
    return {left_.first - size, left_.first};
}

Crew::Crew(const Result& start, Shard shard, unsigned threads)
    : plan_(start.plan), skipped_(start.samples), shard_(shard), batchSize_(samplesPerBatch(start)),
      result_(plan_) {
    const std::scoped_lock starting(mutex_);
    threads_ = startThreads(threads, [this] {
        std::exception_ptr thrown;
        try {
            work();
        } catch (...) {
            thrown = std::current_exception();
        }
        const std::scoped_lock lock(mutex_);
        failure_ = failure_ ? failure_ : thrown;
        ++ended_;
    });
}

std::optional<Demand> Crew::demand() const {
    const std::scoped_lock lock(mutex_);
    // Cheap samples are fetched ahead, as the answer takes about as long as a batch of them.
    const std::uint64_t ahead = threads_.size() * (batchSize_ - 1);
    if (lastTurnGiven_ || stop_.stop_requested() || queued_ >= idle_ + ahead)
        return std::nullopt;
    return Demand{idle_ + 2 * ahead - queued_, threads_.size()};
}

void Crew::give(Turn turn) {
    const std::scoped_lock lock(mutex_);
    if (turn.size() > 0)
        turns_.push_back(turn);
    else
        lastTurnGiven_ = true;
    queued_ += turn.size();
    given_.notify_all();
}

bool Crew::finished() const {
    const std::scoped_lock lock(mutex_);
    if (failure_)
        std::rethrow_exception(failure_);
    return ended_ == threads_.size();
}

std::uint64_t Crew::count() const {
    const std::scoped_lock lock(mutex_);
    return result_.sums.count;
}

Result Crew::soFar() const {
    const std::scoped_lock lock(mutex_);
    return result_;
}

Turn Crew::nextBatch() {
    std::unique_lock lock(mutex_);
    ++idle_;
    given_.wait(lock, stop_.get_token(), [&] { return queued_ > 0 || lastTurnGiven_; });
    --idle_;
    if (queued_ == 0 || stop_.stop_requested())
        return {};
    Turn& turn = turns_.front();
    const std::uint64_t fairPart = (queued_ + threads_.size() - 1) / threads_.size();
    const Turn batch{turn.first, turn.first + std::min({turn.size(), batchSize_, fairPart})};
    turn.first = batch.end;
    queued_ -= batch.size();
    if (turn.size() == 0)
        turns_.pop_front();
    return batch;
}

void Crew::work() {
    const std::uint64_t seed = plan_->scenario().seed;
    const std::stop_token stopping = stop_.get_token();
    Observer observer(*plan_);
    Sums sums = plan_->emptySums();
    for (Turn batch = nextBatch(); batch.size() > 0; batch = nextBatch()) {
        const ShardRange range{seed, shard_, shard_.sample(batch.end), shard_.sample(batch.first)};
        if (!observeRange(observer, range, skipped_, sums, stopping))
            return;
        const std::scoped_lock lock(mutex_);
        result_.sums.add(sums);
        result_.samples.add(range);
    }
}

} // namespace frontlab
