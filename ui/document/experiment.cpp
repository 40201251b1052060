#include "ui/document/experiment.h"

#include "core/base/bad_input.h"
#include "ui/document/pins.h"

#include <QTimer>

namespace frontlab::ui {
namespace {

constexpr std::size_t mostSetAside = 12;

bool isUnfinished(const Run& run) {
    return run.samples() > 0 && !run.complete();
}

/// The same run, whose goal is the samples that it has.
Run endedHere(Run run) {
    Settings settings = run.scenario().settings;
    settings.set("run.samples", static_cast<std::int64_t>(run.samples()));
    run.plan = run.plan->continuedAs(validate(settings));
    return run;
}

ScenarioRuns runsOfFile(const std::shared_ptr<const Result>& stored, const QString& file) {
    return {.runs = {{.plan = stored->plan, .result = stored, .file = file}}, .stopped = true};
}

} // namespace

Experiment::Experiment(Document& document) : document_(document) {
    connect(&document, &Document::changed, this, &Experiment::follow);
    connect(this, &Experiment::progressed, this, &Experiment::useFreeCores);
    follow();
}

void Experiment::follow() {
    const std::vector<Run> wanted = document_.wantedRuns();
    const std::vector<std::string> tables = document_.viewNeeds().tables;
    bool changed = false;
    // All that leave go first, since a pin that has only changed its place takes its samples along.
    for (std::size_t i = 0; i < live_.size(); ++i) {
        if (!live_[i].all().runs.empty() &&
            (i >= wanted.size() || !live_[i].all().areOf(wanted[i].scenario()))) {
            leave(i);
            changed = true;
        }
    }
    firstPin_ = wanted.size() - pinCount(document_.settings());
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (i == live_.size())
            live_.emplace_back([this] { emit progressed(); });
        if (live_[i].all().runs.empty()) {
            live_[i].takeOver(samplesFor(wanted[i]));
            changed = true;
        }
        changed |= live_[i].show(wanted[i], tables);
    }
    followSweep();
    useFreeCores();
    if (changed)
        emit restarted();
}

void Experiment::useFreeCores() {
    if (!busy())
        std::ranges::for_each(live_, &LiveRun::widen);
}

void Experiment::leave(std::size_t index) {
    const ScenarioRuns& left = live_[index].all();
    if (index >= firstPin_ || isCostly(left))
        setAside(left);
    if (index == 0 && isCostly(left))
        emit wasSetAside("The last run's samples");
    live_[index].takeOver({});
}

ScenarioRuns Experiment::samplesFor(const Run& wanted) {
    for (const ScenarioRuns& sampled : setAside_)
        if (sampled.areOf(wanted.scenario()) &&
            (wanted.file.isEmpty() || std::ranges::count(sampled.runs, wanted.file, &Run::file) > 0))
            return sampled;
    try {
        if (!wanted.file.isEmpty())
            return runsOfFile(storedSamplesOf(wanted), wanted.file);
    } catch (const BadInput& fault) {
        // The window may not be listening yet.
        QTimer::singleShot(0, this, [this, why = QString(fault.what())] { emit pinResampled(why); });
    }
    return {{{wanted.plan}}};
}

void Experiment::setAside(const ScenarioRuns& sampled) {
    std::erase_if(setAside_, [&](const ScenarioRuns& old) {
        return old.runs.front().plan == sampled.runs.front().plan;
    });
    setAside_.push_front(sampled);
    setAside_.resize(std::min(setAside_.size(), mostSetAside));
}

void Experiment::followSweep() {
    const Scenario& now = document_.scenario();
    const auto sweepText = [](const Scenario& scenario) {
        return scenario.settings.get<std::string>("view.sweep");
    };
    const auto isNow = [&](const Scenario& other) {
        return sameRun(other, now) && other.samples == now.samples && sweepText(other) == sweepText(now);
    };
    if (swept_ && isNow(*swept_))
        return;
    const bool returns = sweepSetAside_ && isNow(sweepSetAside_->first);
    const SweepProgress kept = returns ? sweepSetAside_->second : SweepProgress{};
    if (swept_ && hasCostlySweep()) {
        sweepSetAside_.emplace(*swept_, sweep_.progress());
        emit wasSetAside("The last sweep's points");
    }
    sweep_.show(kept);
    swept_ = returns ? std::optional(now) : std::nullopt;
    if (!swept_ && !sweepText(now).empty() && document_.viewNeeds().sweep)
        startSweep();
}

void Experiment::startSweep() {
    swept_ = document_.scenario();
    sweep_.start(document_.settings());
    emit progressed();
}

void Experiment::cancelSweep() {
    sweep_.cancel();
    emit progressed();
}

bool Experiment::busy() const {
    return sweep_.running() || std::ranges::any_of(live_, &LiveRun::running);
}

double Experiment::secondsLeft() const {
    double longest = 0;
    for (const auto& live : live_)
        if (live.running())
            longest = std::max(longest, live.secondsLeft());
    return longest;
}

std::vector<Run> Experiment::runs() const {
    std::vector<Run> all;
    all.reserve(live_.size());
    for (const auto& live : live_)
        if (!live.all().runs.empty())
            all.push_back(live.run());
    return all;
}

void Experiment::expect(const std::vector<ShownProfile>& profiles) {
    for (LiveRun& live : live_)
        live.expect(profiles);
}

void Experiment::togglePause() {
    const bool pausing = busy();
    if (pausing)
        sweep_.cancel();
    for (LiveRun& live : live_)
        if (!live.all().runs.empty())
            live.setStopped(pausing);
    emit progressed();
}

void Experiment::restart() {
    for (std::size_t i = 0; i < firstPin_; ++i)
        live_[i].takeOver({{{live_[i].run().plan}}});
    follow();
    emit restarted();
}

void Experiment::pin() {
    const Run& run = mainRun().run();
    const bool staysAsItIs = !mainRun().running() && isUnfinished(run) && run.file.isEmpty();
    addPinOf(staysAsItIs ? ScenarioRuns{{endedHere(run)}} : mainRun().all());
}

bool Experiment::pin(const std::shared_ptr<const Result>& stored, const QString& file) {
    return addPinOf(runsOfFile(stored, file));
}

bool Experiment::addPinOf(const ScenarioRuns& sampled) {
    setAside(sampled);
    return document_.edit("pinning a run", [&](Settings& settings) {
        addPin(settings, sampled.runs.front());
        if (!settings.isSet("view.compared_times"))
            settings.set("view.compared_times", "all");
    });
}

void Experiment::open(const std::shared_ptr<const Result>& stored, Document::State state) {
    state.settings.set("observe.frames", static_cast<std::int64_t>(stored->scenario().frames));
    state.saved = state.settings;
    document_.replace(state);
    // The window may have had samples of its own of the same scenario.
    leave(0);
    setAside(runsOfFile(stored, state.result));
    live_.front().takeOver(setAside_.front());
    follow();
    emit restarted();
}

Settings Experiment::reproducingSettings() const {
    Settings settings = document_.settings();
    if (document_.viewNeeds().sweep)
        return settings;
    const std::vector<Run> all = runs();
    if (isUnfinished(all.front()))
        settings.set("run.samples", static_cast<std::int64_t>(all.front().samples()));
    if (all.front().scenario().settings.isSet("run.frame_stride"))
        settings.set("run.frame_stride", static_cast<std::int64_t>(all.front().plan->frameStride()));
    auto compared = settings.get<std::vector<std::string>>("view.compare");
    for (std::size_t i = 1; i < firstPin_; ++i)
        if (all[i].samples() > 0 && (isUnfinished(all[i]) || isUnfinished(all.front())))
            compared[i - 1] += " run.samples=" + std::to_string(all[i].samples());
    settings.set("view.compare", compared);
    for (std::size_t i = firstPin_; i < all.size(); ++i) {
        Run pinned = isUnfinished(all[i]) ? endedHere(all[i]) : all[i];
        // The path would tell a reader of the paper about its author's folders.
        pinned.file.clear();
        replacePin(settings, i - firstPin_, pinned);
    }
    return settings;
}

} // namespace frontlab::ui
