#pragma once

#include "ui/document/worker.h"
#include "ui/runs/run.h"

namespace frontlab::ui {

/// The sweep of `view.sweep`, in the background.
class LiveSweep {
public:
    /// Forgets the earlier points. A sweep that cannot run ends with a `failure`.
    void start(const Settings& settings);
    void cancel();
    /// Stops, and holds these points instead.
    void show(SweepProgress progress);
    /// Returns whether anything has changed.
    bool poll();

    bool running() const { return running_; }
    const SweepProgress& progress() const { return progress_; }

private:
    struct Mailbox {
        std::mutex mutex;
        std::optional<SweepProgress> news;
    };

    SweepProgress progress_;
    std::shared_ptr<Mailbox> mailbox_ = std::make_shared<Mailbox>();
    bool running_ = false;
    Worker worker_{Worker::Priority::Low};
};

/// Runs the sweep of `view.sweep` on this thread. Throws BadInput.
SweepProgress sweepOf(const Settings& settings, const std::function<void(const SweepProgress&)>& report = {},
                      const std::stop_token& stop = {});

} // namespace frontlab::ui
