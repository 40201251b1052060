#include "ui/document/experiment.h"

#include "core/base/bad_input.h"
#include "ui/document/pins.h"

namespace frontlab::ui {
namespace {

constexpr std::size_t shelfSize = 12;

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

Holding holdingOfFile(const std::shared_ptr<const Result>& stored, const QString& file) {
    return {.runs = {{.plan = stored->plan, .result = stored, .file = file}}, .stopped = true};
}

} // namespace

Experiment::Experiment(Document& document) : document_(document) {
    connect(&document, &Document::changed, this, &Experiment::follow);
    connect(&poller_, &QTimer::timeout, this, &Experiment::poll);
    poller_.setTimerType(Qt::PreciseTimer);
    follow();
}

void Experiment::follow() {
    const std::vector<Run> wanted = document_.wantedRuns();
    const std::vector<std::string> tables = document_.viewNeeds().tables;
    bool changed = wanted.size() != live_.size();
    // All that leave go first, since a pin that has only changed its place takes its samples along.
    for (std::size_t i = 0; i < live_.size(); ++i)
        if (i >= wanted.size() || !live_[i]->holding().isOf(wanted[i].scenario()))
            putAway(i);
    resize(wanted.size());
    firstPin_ = wanted.size() - pinCount(document_.settings());
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (live_[i]->holding().runs.empty()) {
            live_[i]->reset(holdingFor(wanted[i]));
            changed = true;
        }
        changed |= live_[i]->serve(wanted[i], tables);
    }
    followSweep();
    poller_.start(5);
    if (changed)
        emit restarted();
}

void Experiment::putAway(std::size_t index) {
    const Holding& holding = live_[index]->holding();
    if (index >= firstPin_ || isCostly(holding))
        shelve(holding);
    if (index == 0 && isCostly(holding))
        emit shelved("The last run's samples");
    live_[index]->reset({});
}

void Experiment::resize(std::size_t count) {
    const auto moveLast = [](auto& from, auto& to) {
        to.push_back(std::move(from.back()));
        from.pop_back();
    };
    while (live_.size() > count)
        moveLast(live_, spare_);
    while (live_.size() < count && !spare_.empty())
        moveLast(spare_, live_);
    while (live_.size() < count)
        live_.push_back(std::make_unique<LiveRun>());
}

Holding Experiment::holdingFor(const Run& wanted) {
    for (const Holding& holding : shelf_)
        if (holding.isOf(wanted.scenario()) &&
            (wanted.file.isEmpty() || std::ranges::count(holding.runs, wanted.file, &Run::file) > 0))
            return holding;
    try {
        if (!wanted.file.isEmpty())
            return holdingOfFile(storedSamplesOf(wanted), wanted.file);
    } catch (const BadInput& fault) {
        // The window may not be listening yet.
        QTimer::singleShot(0, this, [this, why = QString(fault.what())] { emit pinResampled(why); });
    }
    return {{{wanted.plan}}};
}

void Experiment::shelve(const Holding& holding) {
    std::erase_if(shelf_,
                  [&](const Holding& old) { return old.runs.front().plan == holding.runs.front().plan; });
    shelf_.push_front(holding);
    shelf_.resize(std::min(shelf_.size(), shelfSize));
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
    const bool returns = shelvedSweep_ && isNow(shelvedSweep_->first);
    const SweepProgress kept = returns ? shelvedSweep_->second : SweepProgress{};
    if (swept_ && hasCostlySweep()) {
        shelvedSweep_.emplace(*swept_, sweep_.progress());
        emit shelved("The last sweep's points");
    }
    sweep_.show(kept);
    swept_ = returns ? std::optional(now) : std::nullopt;
    if (!swept_ && !sweepText(now).empty() && document_.viewNeeds().sweep)
        startSweep();
}

void Experiment::startSweep() {
    swept_ = document_.scenario();
    sweep_.start(document_.settings());
    poller_.start(5);
    emit progressed();
}

void Experiment::cancelSweep() {
    sweep_.cancel();
    emit progressed();
}

void Experiment::poll() {
    bool news = sweep_.poll();
    for (const auto& live : live_)
        news |= live->poll();
    // A paused run still hands in its last samples.
    const int whileBusy = mainRun().run().result ? 16 : 5;
    poller_.setInterval(busy() ? whileBusy : 250);
    if (news)
        emit progressed();
}

bool Experiment::busy() const {
    return sweep_.running() || std::ranges::any_of(live_, &LiveRun::running);
}

double Experiment::secondsLeft() const {
    double longest = 0;
    for (const auto& live : live_)
        if (live->running())
            longest = std::max(longest, live->secondsLeft());
    return longest;
}

std::vector<Run> Experiment::runs() const {
    std::vector<Run> all;
    all.reserve(live_.size());
    for (const auto& live : live_)
        all.push_back(live->run());
    return all;
}

void Experiment::expect(const std::vector<ShownProfile>& profiles) {
    for (const auto& live : live_)
        live->expect(profiles);
}

void Experiment::togglePause() {
    const bool pausing = busy();
    if (pausing)
        sweep_.cancel();
    for (const auto& live : live_)
        live->setStopped(pausing);
    poller_.start(5);
    emit progressed();
}

void Experiment::restart() {
    for (const auto& live : std::span(live_).first(firstPin_))
        live->reset({{{live->run().plan}}});
    follow();
    emit restarted();
}

void Experiment::pin() {
    const Run& run = mainRun().run();
    const bool staysAsItIs = !mainRun().running() && isUnfinished(run) && run.file.isEmpty();
    addPinOf(staysAsItIs ? Holding{{endedHere(run)}} : mainRun().holding());
}

bool Experiment::pin(const std::shared_ptr<const Result>& stored, const QString& file) {
    return addPinOf(holdingOfFile(stored, file));
}

bool Experiment::addPinOf(const Holding& holding) {
    shelve(holding);
    return document_.edit("pinning a run",
                          [&](Settings& settings) { addPin(settings, holding.runs.front()); });
}

void Experiment::open(const std::shared_ptr<const Result>& stored, const QString& file) {
    Settings settings = stored->scenario().settings;
    settings.set("observe.frames", static_cast<std::int64_t>(stored->scenario().frames));
    document_.replace({.settings = settings, .saved = settings, .result = file});
    // The window may have had samples of its own of the same scenario.
    putAway(0);
    shelve(holdingOfFile(stored, file));
    live_.front()->reset(shelf_.front());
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
