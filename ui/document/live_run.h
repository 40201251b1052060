#pragma once

#include "ui/document/worker.h"
#include "ui/runs/run.h"

#include <QElapsedTimer>
#include <QString>

namespace frontlab::ui {

/// A run in the background. Each start has a mailbox of its own, so the samples of an earlier run can never
/// arrive under a later plan. No function waits for the worker.
class LiveRun {
public:
    /// Takes over the plan and any samples at once, and computes nothing yet.
    void reset(Run run);
    /// The same run, with another goal for its samples. Keeps those that it has.
    void retarget(const Scenario& scenario);
    void rename(const QString& name) { run_.name = name; }
    void resume();
    void pause();
    /// Takes the newest samples. Returns whether anything has changed.
    bool poll();

    const Run& run() const { return run_; }
    bool running() const { return running_; }
    const QString& failure() const { return failure_; }
    /// The time spent on this run's samples in this program.
    double secondsSpent() const;
    /// From the pace so far, or at first from the plan's guess.
    double secondsLeft() const;

private:
    struct Mailbox {
        std::mutex mutex;
        std::shared_ptr<const Result> result;
        QString failure;
    };

    void adopt(std::shared_ptr<const Result> result);

    Run run_;
    std::shared_ptr<const Result> received_;
    std::shared_ptr<Mailbox> mailbox_;
    bool running_ = false;
    QString failure_;
    QElapsedTimer clock_;
    double secondsBefore_ = 0;
    std::uint64_t samplesAtReset_ = 0;
    Worker worker_{Worker::Priority::Low};
};

} // namespace frontlab::ui
