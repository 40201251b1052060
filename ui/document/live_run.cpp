#include "ui/document/live_run.h"

#include "core/frontlab.h"
#include "core/measure/cost.h"
#include "ui/document/window_plan.h"

namespace frontlab::ui {
namespace {

/// The first samples are shown with these. One core computes them while the other draws the theory's curves.
void prepareBinAverages(const Plan& plan, std::span<const ShownProfile> profiles,
                        const std::stop_token& stop) {
    constexpr std::size_t mostBins = 2000;
    if (profiles.size() * plan.scenario().bins > mostBins)
        return;
    for (const ShownProfile& profile : profiles) {
        if (profile.region == Region::Front && !plan.measures("front"))
            continue;
        const std::size_t snapshot = nearestSnapshot(plan, profile.t);
        if (!stop.stop_requested())
            plan.averages().exactOn(snapshot, profile.region);
        if (!stop.stop_requested() && plan.layout().controlVariate)
            plan.averages().controlOn(snapshot, profile.region);
    }
}

/// Whether the keys agree that change no sample, but the goal or what is read from the samples.
bool readAlike(const Scenario& a, const Scenario& b) {
    return std::ranges::all_of(keys(), [&](const Key& key) {
        return key.physics || key.name == "title" || key.name.starts_with("view.") ||
               a.settings.value(key.name) == b.settings.value(key.name);
    });
}

bool canStandFor(const Run& run, const Scenario& wanted, const std::vector<std::string>& tables) {
    // A pooled result may hold more samples than its own scenario asks for.
    const bool withinGoal = run.samples() <= wanted.samples || run.scenario().samples == wanted.samples;
    return withinGoal && std::ranges::all_of(tables, [&](const std::string& table) {
               return run.plan->measures(table) || whyNoTable(wanted, table);
           });
}

} // namespace

bool Holding::isOf(const Scenario& scenario) const {
    return !runs.empty() && sameRun(runs.front().scenario(), scenario);
}

void LiveRun::reset(Holding holding) {
    halt();
    holding_ = std::move(holding);
    served_.reset();
    openMailbox();
}

bool LiveRun::serve(const Run& wanted, const std::vector<std::string>& tables) {
    const std::shared_ptr<const Plan> before = std::exchange(served_, wanted.plan).lock();
    if (before == wanted.plan)
        return false;
    if (run().scenario().samples != wanted.scenario().samples)
        holding_.stopped = false;
    const bool turned = turnToFullest(wanted, tables);
    const bool reread = run().plan != wanted.plan && !readAlike(run().scenario(), wanted.scenario());
    if (reread) {
        halt();
        shown().plan = run().plan->continuedAs(wanted.scenario());
        adopt(run().result);
    }
    const bool renamed = std::exchange(shown().name, wanted.name) != wanted.name;
    if (failure_.isEmpty() && (!holding_.stopped || (turned && !run().result)))
        start();
    return turned || reread || renamed;
}

bool LiveRun::turnToFullest(const Run& wanted, const std::vector<std::string>& tables) {
    std::vector<Run>& runs = holding_.runs;
    const auto suits = [&](const Run& run) { return canStandFor(run, wanted.scenario(), tables); };
    if (std::ranges::none_of(runs, suits))
        runs.push_back({wanted.plan});
    // Of equally full runs, the one that measures least is the cheapest to go on with.
    const auto fullest = std::ranges::max_element(runs, {}, [&](const Run& run) {
        return std::tuple(suits(run), run.samples(), -std::ssize(run.plan->probes()));
    });
    if (fullest == runs.begin())
        return false;
    halt();
    std::iter_swap(runs.begin(), fullest);
    openMailbox();
    return true;
}

void LiveRun::openMailbox() {
    mailbox_ = std::make_shared<Mailbox>();
    mailbox_->result = received_ = holding_.runs.empty() ? nullptr : run().result;
    failure_.clear();
    secondsOfPace_ = 0;
    samplesBeforePace_ = received_ ? received_->sums.count : 0;
}

void LiveRun::adopt(std::shared_ptr<const Result> result) {
    // Views read keys such as observe.angle from the result's own scenario.
    if (result && result->plan != run().plan) {
        auto replanned = std::make_shared<Result>(*result);
        replanned->plan = run().plan;
        result = std::move(replanned);
    }
    if (result && result->sums.count != run().samples())
        shown().file.clear();
    shown().result = std::move(result);
}

void LiveRun::setStopped(bool stopped) {
    holding_.stopped = stopped;
    stopped ? halt() : start();
}

void LiveRun::start() {
    if (running_ || run().complete())
        return;
    running_ = true;
    failure_.clear();
    clock_.start();
    worker_.post([mailbox = mailbox_, plan = run().plan, profiles = onScreen_](const std::stop_token& stop) {
        const auto publish = [&](std::shared_ptr<const Result> result) {
            const std::lock_guard lock(mailbox->mutex);
            if (result->sums.count > 0)
                mailbox->result.swap(result);
        };
        try {
            prepareBinAverages(*plan, profiles, stop);
            if (stop.stop_requested())
                return;
            // Only this thread writes the result, so it may read it unlocked.
            Result start = mailbox->result ? *mailbox->result : Result(plan);
            start.plan = plan;
            publish(std::make_shared<const Result>(
                simulate(std::move(start), {.publish = publish, .watched = true}, stop)));
        } catch (const std::exception& fault) {
            const std::lock_guard lock(mailbox->mutex);
            mailbox->failure = QString("The run stopped: ") + fault.what();
        }
    });
}

void LiveRun::halt() {
    countSeconds();
    running_ = false;
    worker_.cancel();
}

void LiveRun::countSeconds() {
    if (!running_)
        return;
    const double seconds = static_cast<double>(clock_.nsecsElapsed()) / 1e9;
    clock_.start();
    secondsOfPace_ += seconds;
    shown().unsavedSeconds += seconds;
}

bool LiveRun::poll() {
    countSeconds();
    const bool ended = running_ && worker_.idle();
    const std::lock_guard lock(mailbox_->mutex);
    const bool news = std::exchange(received_, mailbox_->result) != mailbox_->result;
    if (news)
        adopt(received_);
    if (ended) {
        failure_ = std::exchange(mailbox_->failure, {});
        halt();
    }
    return news || ended;
}

void LiveRun::markSaved(const Run& saved, const QString& file) {
    Run& own = *std::ranges::find(holding_.runs, saved.plan, &Run::plan);
    own.file = file;
    own.unsavedSeconds = 0;
}

double LiveRun::secondsLeft() const {
    const auto missing =
        static_cast<double>(run().complete() ? 0 : run().scenario().samples - run().samples());
    const auto done = static_cast<double>(run().samples() - samplesBeforePace_);
    if (done >= 4 && secondsOfPace_ > 3)
        return missing * secondsOfPace_ / done;
    return missing * secondsPerSample(*run().plan) / availableCores();
}

} // namespace frontlab::ui
