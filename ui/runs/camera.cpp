#include "ui/runs/camera.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

namespace frontlab::ui {
namespace {

/// Midway between the particle at this place of the order and the one before it, if both exist.
double borderBefore(std::size_t place, const std::vector<PlacedParticle>& particles) {
    return std::midpoint(particles[std::max<std::size_t>(place, 1) - 1].x,
                         particles[std::min(place, particles.size() - 1)].x);
}

} // namespace

double watchedWall(const InitialState& initial) {
    const auto gases = initial.gases();
    const Interval densest = overlap(initial.spanOf(&initial.densest() - gases.data()), initial.extent());
    const double middle = std::midpoint(initial.extent().low, initial.extent().high);
    double watched = std::midpoint(densest.low, densest.high);
    double largest = 1e-9;
    std::optional<std::size_t> before;
    for (std::size_t gas = 0; gas < gases.size(); ++gas) {
        if (gases[gas].isVacuum())
            continue;
        if (const auto left = std::exchange(before, gas)) {
            const double step = std::abs(gases[gas].polarization() - gases[*left].polarization());
            const double wall = std::midpoint(initial.spanOf(*left).high, initial.spanOf(gas).low);
            const bool nearer = std::abs(wall - middle) <= std::abs(watched - middle);
            if (step > largest * (nearer ? 0.999 : 1.001)) {
                largest = step;
                watched = wall;
            }
        }
    }
    return watched;
}

Camera::Camera(const Trajectory& trajectory, const InitialState& initial, double legibleTime)
    : start_(watchedWall(initial)), duration_(trajectory.duration()), path_{start_, start_} {
    const std::vector<PlacedParticle> particles = trajectory.at(0);
    if (particles.empty())
        return;
    const auto place =
        std::ranges::lower_bound(particles, start_, {}, &PlacedParticle::x) - particles.begin();
    if (!initial.isJunction())
        firstOnRight_ = particles.front().particle + static_cast<std::int32_t>(place);

    const auto steps = static_cast<std::size_t>(std::clamp(6 * duration_ / legibleTime, 6.0, 48.0));
    const Grid times{{0, duration_}, steps};
    path_.clear();
    for (std::size_t step = 0; step <= steps; ++step)
        path_.push_back(initial.isJunction() ? trajectory.interfaceAt(times.edge(step))
                                             : borderBefore(place, trajectory.at(times.edge(step))));
    for (int pass = 0; pass < 8; ++pass) {
        const std::vector<double> rough = path_;
        for (std::size_t step = 1; step < steps; ++step)
            path_[step] = (rough[step - 1] + 2 * rough[step] + rough[step + 1]) / 4;
    }
}

double Camera::at(double t) const {
    const auto steps = static_cast<double>(path_.size() - 1);
    const double place = std::clamp(t / duration_, 0.0, 1.0) * steps;
    const auto step = static_cast<std::size_t>(std::min(place, steps - 1));
    return std::lerp(path_[step], path_[step + 1], place - static_cast<double>(step));
}

} // namespace frontlab::ui
