#pragma once

#include "ui/document/job.h"
#include "ui/runs/run.h"

namespace frontlab::ui {

/// The sweep of `view.sweep`, in the background.
class LiveSweep {
public:
    explicit LiveSweep(const std::function<void()>& progressed);

    /// Forgets the earlier points. A sweep that cannot run ends with a `failure`.
    void start(const Settings& settings);
    void cancel() { job_.cancel(); }
    /// Stops, and holds these points instead.
    void show(SweepProgress progress);

    bool running() const { return job_.running(); }
    const SweepProgress& progress() const { return progress_; }

private:
    SweepProgress progress_;
    Job job_;
};

/// Runs the sweep of `view.sweep` on this thread. Throws BadInput.
SweepProgress sweepOf(const Settings& settings, const std::function<void(const SweepProgress&)>& report = {},
                      const std::stop_token& stop = {});

} // namespace frontlab::ui
