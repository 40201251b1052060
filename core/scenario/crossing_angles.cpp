#include "core/scenario/crossing_angles.h"

#include <numbers>

namespace frontlab {
namespace {

struct WeightedLine {
    double theta;
    double velocity;
    double weight;
};

/// The distribution on equal steps of rapidity, with weights that add up to 1.
std::vector<WeightedLine> discretised(const Momenta& momenta) {
    const Band& band = momenta.band();
    const auto edges = momenta.panelEdges(9);
    const Grid grid{{edges.front(), edges.back()}, 128};
    std::vector<WeightedLine> lines;
    double total = 0;
    for (std::size_t i = 0; i < grid.bins; ++i) {
        double weight = 0;
        for (std::size_t branch = 0; branch < band.branches(); ++branch) {
            const auto momentumAt = [&](double rapidity) { return band.modeAt(rapidity, branch).p; };
            // The upper branch of a lattice goes round the edge of the zone.
            const double width = momentumAt(grid.edge(i + 1)) - momentumAt(grid.edge(i));
            weight += momenta(momentumAt(grid.centre(i))) *
                      std::abs(branch == 0 ? width : std::remainder(width, 2 * std::numbers::pi));
        }
        const Mode mode = band.modeAt(grid.centre(i), 0);
        lines.push_back({band.theta(mode), mode.velocity, weight});
        total += weight;
    }
    for (WeightedLine& line : lines)
        line.weight = total > 0 ? line.weight / total : 0;
    return lines;
}

} // namespace

CrossingAngles crossingAngles(const Scenario& scenario) {
    const InitialState& initial = scenario.initial;
    const auto left = discretised((initial.isJunction() ? initial.left() : initial.densest()).momenta);
    const auto right = discretised((initial.isJunction() ? initial.right() : initial.densest()).momenta);
    const double widest = std::max(left.back().theta - right.front().theta, 1e-6);
    CrossingAngles angles{{{0, widest}, 60}, std::vector<double>(60)};
    const double last = angles.grid.bins - 1.0;
    double total = 0;
    for (const WeightedLine& a : left) {
        for (const WeightedLine& b : right) {
            const double rate = a.weight * b.weight * std::max(0.0, a.velocity - b.velocity);
            // Shared between the two nearest bins, or the two grids would beat against each other.
            const double place = std::clamp((a.theta - b.theta) / angles.grid.binWidth() - 0.5, 0.0, last);
            const auto bin = static_cast<std::size_t>(std::min(place, last - 1));
            angles.shares[bin] += rate * (1 - (place - bin));
            angles.shares[bin + 1] += rate * (place - bin);
            total += rate;
        }
    }
    for (double& share : angles.shares)
        share = total > 0 ? share / total : 0;
    return angles;
}

double CrossingAngles::meanPassing(const SMatrix& scattering) const {
    double mean = 0;
    for (std::size_t bin = 0; bin < grid.bins; ++bin) {
        const OutcomeProbabilities outcomes = scattering.outcomes(grid.centre(bin));
        mean += shares[bin] * (outcomes.transmit + outcomes.annihilate / 2);
    }
    return mean;
}

} // namespace frontlab
