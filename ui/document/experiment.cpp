#include "ui/document/experiment.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "ui/document/window_plan.h"

namespace frontlab::ui {
namespace {

constexpr std::size_t shelfSize = 3;

/// Whether the keys agree that change no sample, but what is read from the samples.
bool readAlike(const Scenario& a, const Scenario& b) {
    return std::ranges::all_of(keys(), [&](const Key& key) {
        return key.physics || key.name == "title" || key.name.starts_with("view.") ||
               a.settings.value(key.name) == b.settings.value(key.name);
    });
}

/// The entry of `view.compare` that makes `other` of `base`.
std::string changesBetween(const Settings& base, const Settings& other) {
    std::vector<std::string> changes;
    for (const Key& key : keys()) {
        const auto value = other.value(key.name);
        if (value && value != base.value(key.name) && key.name != "title" && !key.name.starts_with("view.") &&
            key.name != "observe.frames")
            changes.push_back(
                key.name + '=' +
                QString::fromStdString(valueText(*value)).simplified().remove(u' ').toStdString());
    }
    return joined(changes, " ");
}

} // namespace

Experiment::Experiment(Document& document) : document_(document) {
    connect(&document, &Document::changed, this, qOverload<>(&Experiment::follow));
    connect(&poller_, &QTimer::timeout, this, &Experiment::poll);
    poller_.setTimerType(Qt::PreciseTimer);
    follow();
}

std::unique_ptr<LiveRun> Experiment::spareRun() {
    if (spare_.empty())
        return std::make_unique<LiveRun>();
    std::unique_ptr<LiveRun> last = std::move(spare_.back());
    spare_.pop_back();
    return last;
}

void Experiment::follow() {
    const Plans wanted = document_.plans();
    bool changed = wanted.size() != followers_.size();
    for (; followers_.size() > wanted.size(); followers_.pop_back()) {
        followers_.back()->reset({});
        spare_.push_back(std::move(followers_.back()));
    }
    while (followers_.size() < wanted.size())
        followers_.push_back(spareRun());
    for (std::size_t i = 0; i < wanted.size(); ++i)
        changed = follow(*followers_[i], wanted[i]) || changed;
    followSweep();
    poller_.start(5);
    if (changed)
        emit restarted();
}

bool Experiment::follow(LiveRun& live, const std::shared_ptr<const Plan>& plan) {
    const Scenario& wanted = plan->scenario();
    const Run before = live.run();
    const bool same = before.plan && sameRun(before.scenario(), wanted);
    const bool suffices = same && servesView(*before.plan);
    const bool sameGoal = suffices && before.scenario().samples == wanted.samples;
    const auto stored = std::ranges::find_if(shelf_, [&](const auto& result) {
        return sameRun(result->scenario(), wanted) && result->sums.count <= wanted.samples &&
               servesView(*result->plan) &&
               (!suffices ||
                (result->plan->probes() != before.plan->probes() && result->sums.count > before.samples()));
    });
    if (stored == shelf_.end() && sameGoal && readAlike(before.scenario(), wanted))
        return false;
    if (stored == shelf_.end() && suffices && (sameGoal || before.samples() <= wanted.samples)) {
        const bool goesOn = live.running() || !sameGoal;
        live.retarget(wanted);
        if (goesOn)
            live.resume();
        return true;
    }
    const bool isMain = &live == followers_.front().get();
    const bool costly = isMain && before.result && hasCostlySamples();
    live.reset(stored == shelf_.end() ? Run{plan} : Run{(*stored)->plan->continuedAs(wanted), *stored});
    live.resume();
    if (isMain)
        secondsSaved_ = 0;
    if (costly)
        shelve(before.result);
    if (costly && same)
        emit remeasured();
    else if (costly)
        emit shelved("The last run's samples");
    return true;
}

bool Experiment::servesView(const Plan& plan) const {
    return std::ranges::all_of(document_.viewNeeds().tables, [&](const std::string& table) {
        return plan.measures(table) || whyNoTable(plan.scenario(), table);
    });
}

void Experiment::shelve(const std::shared_ptr<const Result>& result) {
    shelf_.push_front(result);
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
    for (const auto* list : {&followers_, &pins_})
        for (const auto& live : *list)
            news = live->poll() || news;
    // A paused run still hands in its last samples.
    const int whileBusy = mainRun().run().result ? 16 : 5;
    poller_.setInterval(busy() ? whileBusy : 250);
    if (news)
        emit progressed();
}

bool Experiment::busy() const {
    const auto running = [](const auto& live) { return live->running(); };
    return sweep_.running() || std::ranges::any_of(followers_, running) ||
           std::ranges::any_of(pins_, running);
}

std::vector<Run> Experiment::runs() const {
    std::vector<Run> all;
    for (const auto* list : {&followers_, &pins_})
        for (const auto& live : *list)
            all.push_back(live->run());
    return all;
}

void Experiment::togglePause() {
    const bool pausing = busy();
    if (pausing)
        sweep_.cancel();
    for (const auto* list : {&followers_, &pins_})
        for (const auto& live : *list)
            pausing ? live->pause() : live->resume();
    poller_.start(5);
    emit progressed();
}

void Experiment::restart() {
    for (const auto& live : followers_) {
        live->reset({live->run().plan});
        live->resume();
    }
    secondsSaved_ = 0;
    poller_.start(5);
    emit restarted();
}

void Experiment::open(const std::shared_ptr<const Result>& stored, const QString& name) {
    Settings settings = stored->scenario().settings;
    settings.set("observe.frames", static_cast<std::int64_t>(stored->scenario().frames));
    document_.replace({.settings = settings, .saved = settings, .result = name});
    followers_.front()->reset({stored->plan, stored});
    secondsSaved_ = 0;
    shelve(stored);
    // Its own view may need a table that it does not hold.
    follow();
    emit restarted();
}

bool Experiment::hasCostlySamples() const {
    return mainRun().secondsSpent() - secondsSaved_ > costlySeconds_;
}

Settings Experiment::reproducingSettings() const {
    const auto asFarAsDone = [](Settings settings, const Run& run) {
        if (!run.complete() && run.samples() > 0)
            settings.set("run.samples", static_cast<std::int64_t>(run.samples()));
        return settings;
    };
    const std::vector<Run> all = runs();
    const bool sweeping = document_.viewNeeds().sweep;
    Settings settings = sweeping ? document_.settings() : asFarAsDone(document_.settings(), all.front());
    if (const auto stride = all.front().scenario().settings.value("run.frame_stride"); stride && !sweeping)
        settings.set("run.frame_stride", *stride);
    std::vector<std::string> others;
    for (std::size_t i = 1; i < std::min(all.size(), mostRunsBeside + 1); ++i)
        others.push_back(changesBetween(settings, asFarAsDone(all[i].scenario().settings, all[i])));
    if (!others.empty())
        settings.set("view.compare", others);
    return settings;
}

} // namespace frontlab::ui
