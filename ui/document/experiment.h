#pragma once

#include "ui/document/document.h"
#include "ui/document/live_run.h"
#include "ui/document/live_sweep.h"

#include <deque>

namespace frontlab::ui {

/// Keeps the runs in step with a document: its own, those of `view.compare` and `view.pins`, and the sweep.
/// Samples that would be missed are set aside when their scenario leaves, and come back with it.
class Experiment : public QObject {
    Q_OBJECT

public:
    explicit Experiment(Document& document);

    const LiveRun& mainRun() const { return live_.front(); }
    /// The main run, then those to compare with, then the pinned ones.
    std::vector<Run> runs() const;
    const LiveSweep& sweep() const { return sweep_; }
    bool busy() const;
    /// Until the last of the runs that are sampling is done. Zero if none is.
    double secondsLeft() const;

    /// See `LiveRun::expect`.
    void expect(const std::vector<ShownProfile>& profiles);
    void togglePause();
    /// Forgets the samples of all runs but the pinned ones.
    void restart();
    /// Keeps the main run in the plots. It goes on to its end, unless it has been stopped.
    void pin();
    /// The result of this file is shown as it is.
    bool pin(const std::shared_ptr<const Result>& stored, const QString& file);
    /// Opens it in the document, stopped if it is incomplete. Throws BadInput.
    void open(const std::shared_ptr<const Result>& stored, Document::State state);
    void startSweep();
    void cancelSweep();

    /// Whether samples that took long to compute are in no file.
    bool hasCostlySamples() const { return isCostly(mainRun().all()); }
    bool hasCostlySweep() const { return sweep_.progress().seconds > costlySeconds_; }
    void setCostlySeconds(double seconds) { costlySeconds_ = seconds; }
    void markSaved(const Run& saved, const QString& file) { live_.front().markSaved(saved, file); }
    /// A scenario whose runs give the very samples that are shown now.
    Settings reproducingSettings() const;

signals:
    /// Another set of runs.
    void restarted();
    /// More samples, or a run has paused or ended.
    void progressed();
    /// A costly run or sweep has given way to another. It comes back when its scenario does.
    void wasSetAside(const QString& what);
    /// The result file of a pin cannot be used, so its run is sampled again.
    void pinResampled(const QString& why);

private:
    void follow();
    void useFreeCores();
    void leave(std::size_t index);
    ScenarioRuns samplesFor(const Run& wanted);
    void setAside(const ScenarioRuns& sampled);
    bool addPinOf(const ScenarioRuns& sampled);
    bool isCostly(const ScenarioRuns& runs) const { return runs.costliest().unsavedSeconds > costlySeconds_; }
    void followSweep();

    Document& document_;
    /// As `runs` lists them. Those that are not needed stay on empty, as ending one would wait for its
    /// thread.
    std::deque<LiveRun> live_;
    std::deque<ScenarioRuns> setAside_; ///< The newest first.

    std::size_t firstPin_ = 1;
    LiveSweep sweep_{[this] { emit progressed(); }};
    std::optional<Scenario> swept_;
    std::optional<std::pair<Scenario, SweepProgress>> sweepSetAside_;
    double costlySeconds_ = 30;
};

} // namespace frontlab::ui
