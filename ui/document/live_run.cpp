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

bool canStandFor(const Run& run, const Run& planned, const std::vector<std::string>& tables) {
    const Scenario& wanted = planned.scenario();
    if (run.isNarrowed() && !planned.isNarrowed() && wanted.samples > run.scenario().samples)
        return false;
    // A pooled result may hold more samples than its own scenario asks for.
    const bool withinGoal = run.samples() <= wanted.samples || run.scenario().samples == wanted.samples;
    return withinGoal && std::ranges::all_of(tables, [&](const std::string& table) {
               return run.plan->measures(table) || whyNoTable(wanted, table);
           });
}

} // namespace

bool ScenarioRuns::areOf(const Scenario& scenario) const {
    return !runs.empty() && sameRun(runs.front().scenario(), scenario);
}

LiveRun::LiveRun(const std::function<void()>& progressed) : job_(Job::Priority::Low, progressed) {}

void LiveRun::takeOver(ScenarioRuns runs) {
    leaveRun();
    all_ = std::move(runs);
    wanted_.reset();
}

bool LiveRun::show(const Run& wanted, const std::vector<std::string>& tables) {
    if (std::exchange(wanted_, wanted.plan).lock() == wanted.plan)
        return false;
    if (run().scenario().samples != wanted.scenario().samples)
        all_.stopped = false;
    const bool turned = turnToFullest(wanted, tables);
    const bool reread = run().plan != wanted.plan && !readAlike(run().scenario(), wanted.scenario());
    if (reread) {
        job_.stop();
        widening_.cancel();
        shown().plan = run().plan->continuedAs(wanted.scenario());
        adopt(run().result);
    }
    const bool renamed = std::exchange(shown().name, wanted.name) != wanted.name;
    const bool renumbered = std::exchange(shown().pin, wanted.pin) != wanted.pin;
    if (failure().isEmpty() && (!all_.stopped || (turned && !run().result)))
        start();
    return turned || reread || renamed || renumbered;
}

bool LiveRun::turnToFullest(const Run& wanted, const std::vector<std::string>& tables) {
    std::vector<Run>& runs = all_.runs;
    const auto suits = [&](const Run& run) { return canStandFor(run, wanted, tables); };
    if (std::ranges::none_of(runs, suits))
        runs.push_back({wanted.plan});
    // Of equally full runs, the one that measures least is the cheapest to go on with.
    const auto fullest = std::ranges::max_element(runs, {}, [&](const Run& run) {
        return std::tuple(suits(run), run.samples(), -std::ssize(run.plan->probes()));
    });
    if (fullest == runs.begin())
        return false;
    leaveRun();
    std::iter_swap(runs.begin(), fullest);
    return true;
}

void LiveRun::leaveRun() {
    job_.cancel();
    widening_.cancel();
    secondsTimed_ = 0;
    samplesTimed_ = 0;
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
    all_.stopped = stopped;
    stopped ? job_.stop() : start();
}

void LiveRun::start() {
    if (running() || run().complete())
        return;
    sinceSamples_.start();
    const auto take = [this](const std::shared_ptr<const Result>& result) {
        const double seconds = static_cast<double>(sinceSamples_.nsecsElapsed()) / 1e9;
        sinceSamples_.start();
        secondsTimed_ += seconds;
        samplesTimed_ += result->sums.count - run().samples();
        shown().unsavedSeconds += seconds;
        adopt(result);
    };
    job_.start([take, from = run(), profiles = onScreen_](const Job::Hand& hand,
                                                          const std::stop_token& stop) {
        const auto publish = [&](const std::shared_ptr<const Result>& result) {
            if (result->sums.count > from.samples())
                hand([take, result] { take(result); });
        };
        prepareBinAverages(*from.plan, profiles, stop);
        if (!stop.stop_requested())
            publish(std::make_shared<const Result>(simulate(from.result ? *from.result : Result(from.plan),
                                                            {.publish = publish, .watched = true}, stop)));
    });
}

void LiveRun::widen() {
    if (all_.runs.empty() || !run().complete() || !run().isNarrowed() || widening_.running())
        return;
    widening_.start([this, part = run().result](const Job::Hand& hand, const std::stop_token& stop) {
        hand([this, whole = std::make_shared<const Result>(withDefaultTables(*part, stop))] {
            shown().plan = whole->plan;
            shown().result = whole;
        });
    });
}

void LiveRun::markSaved(const Run& saved, const QString& file) {
    Run& own = *std::ranges::find(all_.runs, saved.plan, &Run::plan);
    own.file = file;
    own.unsavedSeconds = 0;
}

double LiveRun::secondsLeft() const {
    const auto missing =
        static_cast<double>(run().complete() ? 0 : run().scenario().samples - run().samples());
    if (samplesTimed_ >= 4 && secondsTimed_ > 3)
        return missing * secondsTimed_ / static_cast<double>(samplesTimed_);
    return missing * secondsPerSample(*run().plan) / availableCores();
}

} // namespace frontlab::ui
