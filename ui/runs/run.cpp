#include "ui/runs/run.h"

namespace frontlab::ui {

std::vector<std::size_t> distinctSnapshots(const Plan& plan) {
    std::vector<std::size_t> snapshots;
    for (const std::size_t snapshot : plan.chronology()) {
        const double t = plan.snapshots()[snapshot].t;
        if (snapshots.empty() || t > plan.snapshots()[snapshots.back()].t * (1 + 1e-12))
            snapshots.push_back(snapshot);
        else
            snapshots.back() = std::min(snapshots.back(), snapshot);
    }
    return snapshots;
}

std::size_t nearestSnapshot(const Plan& plan, double t) {
    return std::ranges::min(distinctSnapshots(plan), {},
                            [&](std::size_t snapshot) { return std::abs(plan.snapshots()[snapshot].t - t); });
}

} // namespace frontlab::ui
