#pragma once

#include "core/spins/world_lines.h"

namespace frontlab::ui {

/// Where the border starts that is most worth watching: the junction, or else the largest step in the spins.
double watchedWall(const InitialState& initial);

/// Follows the border between two neighbouring particles of one configuration, smoothly.
class Camera {
public:
    Camera() = default;
    /// `legibleTime` is about the time over which the border's path is smoothed.
    Camera(const Trajectory& trajectory, const InitialState& initial, double legibleTime);

    double start() const { return start_; }
    double at(double t) const;
    /// The number of the particle just right of the border.
    std::int32_t firstOnRight() const { return firstOnRight_; }

private:
    double start_ = 0;
    double duration_ = 1;
    std::int32_t firstOnRight_ = 0;
    std::vector<double> path_{0, 0}; ///< At equal steps of time.
};

} // namespace frontlab::ui
