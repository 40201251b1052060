#pragma once

#include "ui/document/document.h"
#include "ui/document/live_run.h"
#include "ui/document/live_sweep.h"

#include <QTimer>

#include <deque>

namespace frontlab::ui {

/// Keeps the runs in step with a document: its own, those of `view.compare`, the pinned ones and the sweep.
/// A change of physics restarts them at once; a change of view does so only to measure a costly table.
class Experiment : public QObject {
    Q_OBJECT

public:
    explicit Experiment(Document& document);

    const LiveRun& mainRun() const { return *followers_.front(); }
    /// The main run, then those to compare with, then the pinned ones.
    std::vector<Run> runs() const;
    std::size_t pinCount() const { return pins_.size(); }
    const LiveSweep& sweep() const { return sweep_; }
    bool busy() const;

    void togglePause();
    void restart();
    /// Keeps the main run in the plots, and lets it finish. Pinning, renaming and removing are steps of the
    /// document's history. Throws BadInput if there is no room for more.
    void pin();
    /// A stored result is shown as it is.
    void pin(const std::shared_ptr<const Result>& stored);
    /// A pin of the last session, which is run again, and is no step of the history.
    void restorePin(const Scenario& scenario, const QString& name);
    void renamePin(std::size_t index, const QString& name);
    void unpin(std::size_t index);
    /// Opens a stored result in the document, paused if it is incomplete. Throws BadInput.
    void open(const std::shared_ptr<const Result>& stored, const QString& name);
    void startSweep();
    void cancelSweep();

    /// Whether samples that took long to compute are in no file.
    bool hasCostlySamples() const;
    bool hasCostlySweep() const { return sweep_.progress().seconds > costlySeconds_; }
    void setCostlySeconds(double seconds) { costlySeconds_ = seconds; }
    void markResultSaved() { secondsSaved_ = mainRun().secondsSpent(); }
    /// A scenario whose runs give the very samples that are shown now, the pinned ones included.
    Settings reproducingSettings() const;

signals:
    /// Another set of runs.
    void restarted();
    /// More samples, or a run has paused or ended.
    void progressed();
    /// A costly run or sweep has given way to another. It comes back when its scenario does.
    void shelved(const QString& what);
    /// A costly run has given way to one that also measures what the view needs.
    void remeasured();

private:
    class PinToggle;
    class PinRenaming;

    static constexpr std::size_t mostRunsBeside = 8;

    std::unique_ptr<LiveRun> spareRun();
    void follow();
    bool follow(LiveRun& live, const std::shared_ptr<const Plan>& plan);
    bool servesView(const Plan& plan) const;
    void shelve(const std::shared_ptr<const Result>& result);
    void followSweep();
    void poll();
    void checkRoomForPin() const;
    void insertPin(std::size_t index, Run run, bool running);
    void erasePin(std::size_t index);

    Document& document_;
    std::vector<std::unique_ptr<LiveRun>> followers_;
    std::vector<std::unique_ptr<LiveRun>> pins_;
    std::vector<std::unique_ptr<LiveRun>> spare_; ///< Reused, because destroying one waits for its thread.
    std::deque<std::shared_ptr<const Result>> shelf_;
    LiveSweep sweep_;
    std::optional<Scenario> swept_;
    std::optional<std::pair<Scenario, SweepProgress>> shelvedSweep_;
    double secondsSaved_ = 0;
    double costlySeconds_ = 30;
    QTimer poller_;
};

} // namespace frontlab::ui
