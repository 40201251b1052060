#include "ui/document/live_chain.h"

#include <algorithm>
#include <utility>

namespace frontlab::ui {
namespace {

/// A chain that takes longer for one time is not worked out ahead of the time bar.
constexpr int quickChainMs = 1000;

} // namespace

LiveChain::LiveChain(std::function<void()> arrived) : arrived_(std::move(arrived)) {}

bool LiveChain::isOf(const Run& run) const {
    return plan_ && (plan_ == run.plan || differingKeys(plan_->scenario(), run.scenario()).empty());
}

std::shared_ptr<const RealChain> LiveChain::knownFor(const Run& run) const {
    return !wanted_.empty() && isOf(run) ? known_ : nullptr;
}

bool LiveChain::busy() const {
    return !std::ranges::all_of(wanted_, [&](double t) { return known_->times.contains(t); });
}

void LiveChain::request(const Run& run, std::vector<double> times) {
    wanted_ = std::move(times);
    ahead_.clear();
    if (wanted_.empty()) {
        job_.cancel();
        return;
    }
    if (!isOf(run)) {
        job_.cancel();
        known_ = std::make_shared<const RealChain>();
    }
    plan_ = run.plan;
    for (const std::size_t snapshot : distinctSnapshots(*plan_))
        if (const double t = plan_->snapshots()[snapshot].t; t > wanted_.front())
            ahead_.push_back(t);
    // A time bar that plays would cancel each time before it is done, so only a slow one is given up.
    if (job_.running() && age_.hasExpired(quickChainMs) && std::ranges::count(wanted_, inHand_) == 0)
        job_.cancel();
    if (!job_.running())
        startNext();
}

void LiveChain::startNext() {
    std::vector<double> due = wanted_;
    if (quick_)
        due.insert(due.end(), ahead_.begin(), ahead_.end());
    std::erase_if(due, [&](double t) { return known_->times.contains(t); });
    if (due.empty())
        return;
    inHand_ = due.front();
    finished_ = nullptr;
    age_.start();
    job_.start([this, plan = plan_, t = inHand_](const Job::Hand& hand, const std::stop_token& stop) {
        hand([this, made = realChainAt(plan->scenario(), t, stop)] { finished_ = made; });
    });
}

void LiveChain::collect() {
    if (job_.running())
        return;
    RealChain more = *known_;
    more.times[inHand_] =
        finished_ ? finished_
                  : std::make_shared<const RealChain::AtTime>(RealChain::AtTime{.refusal = job_.failure()});
    known_ = std::make_shared<const RealChain>(std::move(more));
    quick_ = !age_.hasExpired(quickChainMs);
    if (std::ranges::count(wanted_, inHand_) > 0)
        arrived_();
    startNext();
}

} // namespace frontlab::ui
