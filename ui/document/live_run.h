#pragma once

#include "ui/document/job.h"
#include "ui/runs/run.h"

#include <QElapsedTimer>
#include <QString>

namespace frontlab::ui {

/// All that has been sampled of one scenario. A view that needs a table which the others lack gets a run of
/// its own beside them, so looking costs no samples.
struct ScenarioRuns {
    std::vector<Run> runs; ///< The first is shown.
    bool stopped = false;  ///< By the user.

    /// The run whose samples outside any file took longest.
    const Run& costliest() const { return *std::ranges::max_element(runs, {}, &Run::unsavedSeconds); }
    bool areOf(const Scenario& scenario) const;
};

struct ShownProfile {
    double t;
    Region region;

    bool operator==(const ShownProfile&) const = default;
};

/// The runs of one scenario, of which the one that is shown is sampled in the background.
class LiveRun {
public:
    /// `progressed` is called when samples have come, and when the sampling has ended.
    explicit LiveRun(const std::function<void()>& progressed);

    /// Drops what it has. It computes nothing until `show`.
    void takeOver(ScenarioRuns runs);
    /// Shows the fullest run that has these tables, or else begins the wanted one, and samples towards its
    /// goal. That must be of the same scenario. Returns whether anything has changed.
    bool show(const Run& wanted, const std::vector<std::string>& tables);
    /// The theory that these need is computed ahead of the next run's first samples.
    void expect(std::vector<ShownProfile> profiles) { onScreen_ = std::move(profiles); }
    /// Gives a narrowed run that has ended its other tables, in the background. That is not `running`.
    void widen();
    void setStopped(bool stopped);
    void markSaved(const Run& saved, const QString& file);

    const ScenarioRuns& all() const { return all_; }
    const Run& run() const { return all_.runs.front(); }
    bool running() const { return job_.running(); }
    const QString& failure() const { return job_.failure(); }
    /// From the pace so far, or at first from the plan's guess.
    double secondsLeft() const;

private:
    Run& shown() { return all_.runs.front(); }
    bool turnToFullest(const Run& wanted, const std::vector<std::string>& tables);
    void leaveRun();
    void adopt(std::shared_ptr<const Result> result);
    void start();

    ScenarioRuns all_;
    std::weak_ptr<const Plan> wanted_; ///< What `show` was last asked for.
    std::vector<ShownProfile> onScreen_;
    QElapsedTimer sinceSamples_;
    // The pace of the run that is shown.
    double secondsTimed_ = 0;
    std::uint64_t samplesTimed_ = 0;
    Job job_;
    Job widening_{Job::Priority::Low, [] {}};
};

} // namespace frontlab::ui
