#pragma once

#include "core/run/result.h"
#include "core/run/sweep.h"

#include <QString>

namespace frontlab::ui {

/// A plan with the samples that it has so far. Both are immutable.
struct Run {
    std::shared_ptr<const Plan> plan;
    std::shared_ptr<const Result> result{}; ///< Null until the first samples are in.
    QString label{};                        ///< Markup: what sets it apart from the other runs.
    QString name{};                         ///< Markup that the user gave it, which stands for the label.
    QString file{};                         ///< A result file that holds these very samples.
    double unsavedSeconds = 0;              ///< Spent on the samples that are in no file.
    std::size_t pin = 0; ///< The number that a pinned run keeps while other pins come and go.

    const Scenario& scenario() const { return plan->scenario(); }
    const Theory& theory() const { return plan->theory(); }
    std::uint64_t samples() const { return result ? result->sums.count : 0; }
    bool complete() const { return samples() >= scenario().samples; }
    /// Whether it measures a view's tables alone, and not yet those that every result file has.
    bool isNarrowed() const { return !plan->measures("profile"); }
};

/// One snapshot for each time at which the plan observes, by rising time.
std::vector<std::size_t> distinctSnapshots(const Plan& plan);
std::size_t nearestSnapshot(const Plan& plan, double t);

/// The points that a sweep has so far.
struct SweepProgress {
    Sweep sweep;
    std::vector<SweepPoint> points{};
    std::uint64_t samplesEach = 0;
    /// The value and D* on a fine grid over the sweep's range.
    std::vector<std::pair<double, double>> reflective{};
    double seconds = 0;
    QString failure{};

    double shareDone() const {
        if (points.empty())
            return 0;
        const double last = std::min(1.0, static_cast<double>(points.back().samples) / samplesEach);
        return (points.size() - 1.0 + last) / sweep.values.size();
    }
};

} // namespace frontlab::ui
