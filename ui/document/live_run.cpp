#include "ui/document/live_run.h"

#include "core/frontlab.h"
#include "core/measure/cost.h"

namespace frontlab::ui {
namespace {

/// The first samples are shown with these. One core computes them while the other draws the theory's curves.
void prepareBinAverages(const Plan& plan, const std::stop_token& stop) {
    constexpr std::size_t mostBins = 2000;
    if (plan.firstFrame() * plan.scenario().bins > mostBins)
        return;
    for (std::size_t snapshot = 0; snapshot < plan.firstFrame(); ++snapshot) {
        for (const Region region : {Region::Window, Region::Front}) {
            if (!stop.stop_requested())
                plan.averages().exactOn(snapshot, region);
            if (!stop.stop_requested() && plan.layout().controlVariate)
                plan.averages().controlOn(snapshot, region);
        }
    }
}

} // namespace

void LiveRun::reset(Run run) {
    pause();
    run_ = std::move(run);
    mailbox_ = std::make_shared<Mailbox>();
    mailbox_->result = received_ = run_.result;
    adopt(received_);
    failure_.clear();
    secondsBefore_ = 0;
    samplesAtReset_ = run_.samples();
}

void LiveRun::retarget(const Scenario& scenario) {
    pause();
    run_.plan = run_.plan->continuedAs(scenario);
    adopt(run_.result);
}

void LiveRun::adopt(std::shared_ptr<const Result> result) {
    // Views read keys such as observe.angle from the result's own scenario.
    if (result && result->plan != run_.plan) {
        auto replanned = std::make_shared<Result>(*result);
        replanned->plan = run_.plan;
        result = std::move(replanned);
    }
    run_.result = std::move(result);
}

void LiveRun::resume() {
    if (running_ || run_.complete())
        return;
    running_ = true;
    clock_.start();
    worker_.post([mailbox = mailbox_, plan = run_.plan](const std::stop_token& stop) {
        const auto publish = [&](std::shared_ptr<const Result> result) {
            const std::lock_guard lock(mailbox->mutex);
            if (result->sums.count > 0)
                mailbox->result.swap(result);
        };
        try {
            prepareBinAverages(*plan, stop);
            if (stop.stop_requested())
                return;
            // Only this thread writes the result, so it may read it unlocked.
            Result start = mailbox->result ? *mailbox->result : Result(plan);
            start.plan = plan;
            publish(std::make_shared<const Result>(simulate(std::move(start), {.publish = publish}, stop)));
        } catch (const std::exception& fault) {
            const std::lock_guard lock(mailbox->mutex);
            mailbox->failure = QString("The run stopped: ") + fault.what();
        }
    });
}

void LiveRun::pause() {
    secondsBefore_ = secondsSpent();
    running_ = false;
    worker_.cancel();
}

bool LiveRun::poll() {
    const bool ended = running_ && worker_.idle();
    const std::lock_guard lock(mailbox_->mutex);
    const bool news = std::exchange(received_, mailbox_->result) != mailbox_->result;
    if (news)
        adopt(received_);
    if (ended) {
        failure_ = std::exchange(mailbox_->failure, {});
        pause();
    }
    return news || ended;
}

double LiveRun::secondsSpent() const {
    return secondsBefore_ + (running_ ? static_cast<double>(clock_.elapsed()) / 1000 : 0);
}

double LiveRun::secondsLeft() const {
    const auto missing = static_cast<double>(run_.complete() ? 0 : run_.scenario().samples - run_.samples());
    const auto done = static_cast<double>(run_.samples() - samplesAtReset_);
    if (done >= 4 && secondsSpent() > 3)
        return missing * secondsSpent() / done;
    return missing * secondsPerSample(*run_.plan) / availableCores();
}

} // namespace frontlab::ui
