#pragma once

#include "ui/runs/camera.h"
#include "ui/runs/run.h"

namespace frontlab::ui {

/// Plain histograms of the configurations up to the one that is shown.
struct RunningMean {
    /// What the first configuration spans at any time, so that adding more moves no axis.
    PerObservable<Interval> spans;
    std::shared_ptr<const Result> mean;
    std::shared_ptr<const Result> shown;
};

/// Which configuration of a run is wanted.
struct ShownGasChoice {
    std::shared_ptr<const Plan> plan;
    std::uint64_t configuration = 0;
    bool withRunningMean = false;

    /// Whether making it takes only a few milliseconds.
    bool isQuick() const;
    bool operator==(const ShownGasChoice&) const = default;
};

/// The one configuration that the beads, the world lines and the averaging running mean all show.
struct ShownGas {
    ShownGasChoice order;
    std::shared_ptr<const Trajectory> trajectory{}; ///< Null if there is a failure.
    QString failure{};
    std::optional<RunningMean> runningMean{};
    /// Its own time for each unit of the time bar's. A gas too large to follow to the end runs in slow
    /// motion.
    double pace = 1;
    double legibleTime = 0; ///< World lines over this long a time can be told apart.
    Camera camera{};

    bool slowed() const { return pace < 1; }
    double ownTime(double t) const { return std::min(pace * t, trajectory->duration()); }
    /// Where to show the world lines of the `legibleTime` that begins at this time of its own.
    Interval legibleStretch(double from) const;
};

std::shared_ptr<const ShownGas> freshShownGas(const ShownGasChoice& order);
/// Each thread remembers its last one, since every frame asks for it again, and a running mean builds on it.
std::shared_ptr<const ShownGas> shownGasOf(const ShownGasChoice& order, const std::stop_token& stop = {});

} // namespace frontlab::ui
