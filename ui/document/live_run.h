#pragma once

#include "ui/document/worker.h"
#include "ui/runs/run.h"

#include <QElapsedTimer>
#include <QString>

namespace frontlab::ui {

/// All that has been sampled of one scenario. A view that needs a table which the others lack gets a run of
/// its own beside them, so looking costs no samples.
struct Holding {
    std::vector<Run> runs; ///< The first is shown.
    bool stopped = false;  ///< By the user.

    /// The run whose samples outside any file took longest.
    const Run& costliest() const { return *std::ranges::max_element(runs, {}, &Run::unsavedSeconds); }
    bool isOf(const Scenario& scenario) const;
};

struct ShownProfile {
    double t;
    Region region;

    bool operator==(const ShownProfile&) const = default;
};

/// Samples the shown run of a holding in the background. Each start has a mailbox of its own, so the samples
/// of an earlier run can never arrive under a later plan. No function waits for the worker.
class LiveRun {
public:
    /// Takes it over at once, and computes nothing until `serve`.
    void reset(Holding holding);
    /// Shows the fullest run that has these tables, or else begins the wanted one, and samples towards its
    /// goal. The holding must be of the same scenario. Returns whether anything has changed.
    bool serve(const Run& wanted, const std::vector<std::string>& tables);
    /// The theory that these need is computed ahead of the next run's first samples.
    void expect(std::vector<ShownProfile> profiles) { onScreen_ = std::move(profiles); }
    void setStopped(bool stopped);
    /// Takes the newest samples. Returns whether anything has changed.
    bool poll();
    void markSaved(const Run& saved, const QString& file);

    const Holding& holding() const { return holding_; }
    const Run& run() const { return holding_.runs.front(); }
    bool running() const { return running_; }
    const QString& failure() const { return failure_; }
    /// From the pace so far, or at first from the plan's guess.
    double secondsLeft() const;

private:
    struct Mailbox {
        std::mutex mutex;
        std::shared_ptr<const Result> result;
        QString failure;
    };

    Run& shown() { return holding_.runs.front(); }
    bool turnToFullest(const Run& wanted, const std::vector<std::string>& tables);
    void openMailbox();
    void adopt(std::shared_ptr<const Result> result);
    void start();
    void halt();
    void countSeconds();

    Holding holding_;
    std::weak_ptr<const Plan> served_;
    std::shared_ptr<const Result> received_;
    std::shared_ptr<Mailbox> mailbox_;
    std::vector<ShownProfile> onScreen_;
    bool running_ = false;
    QString failure_;
    QElapsedTimer clock_;
    double secondsOfPace_ = 0;
    std::uint64_t samplesBeforePace_ = 0;
    Worker worker_{Worker::Priority::Low};
};

} // namespace frontlab::ui
