#include "ui/drawing/front_marks.h"

#include <algorithm>
#include <cmath>

namespace frontlab::ui {
namespace {

std::vector<Landmark> landmarksOf(const Run& run, double t, Observable q) {
    const Scenario& scenario = run.scenario();
    const Theory& theory = run.theory();
    const InitialState& initial = scenario.initial;
    std::vector<Landmark> marks;
    for (const double wall : wallsOfBox(scenario))
        marks.push_back({"wall", "wall", wall});
    if (!initial.isJunction())
        return marks;
    const double width = std::sqrt(2 * theory.front().diffusion * t);
    if (width > 0 && dependsOnSpin(q) && theory.leftSpins() != theory.rightSpins() &&
        scenario.scattering->outcome() != Outcome::AlwaysTransmits)
        marks.push_back({"front", "$v^{∗}t ± \\sqrt{2D^{∗}t}$", theory.front().speed * t, width});
    const bool thermal = initial.left().momenta.isThermal() && initial.right().momenta.isThermal();
    if (thermal && initial.factorizes() && !initial.left().isVacuum() && !initial.right().isVacuum() &&
        initial.left().beta != initial.right().beta) {
        const double hotSide = initial.left().beta < initial.right().beta ? -infinity : infinity;
        marks.push_back({"sides", "hot", hotSide});
        marks.push_back({"sides", "cold", -hotSide});
    }
    if (scenario.band->hasLightCone() && t > 0) {
        marks.push_back({"cone", "light cone →", scenario.motion->cone().high * t});
        marks.push_back({"cone", {}, scenario.motion->cone().low * t});
    }
    return marks;
}

} // namespace

std::vector<double> wallsOfBox(const Scenario& scenario) {
    const Interval room = scenario.initial.preparation().room;
    return scenario.motion->kind() == Motion::Kind::Box ? std::vector{room.low, room.high}
                                                        : std::vector<double>();
}

void markFront(Plot& plot, const Scene& scene, Observable q) {
    const auto marksOf = [&](const Run& run) {
        return landmarksOf(run, run.plan->snapshots()[scene.snapshotOf(run)].t, q);
    };
    plot.landmarks = marksOf(scene.main());
    for (const Run& run : std::span(scene.runs).subspan(1)) {
        const std::vector<Landmark> others = marksOf(run);
        std::erase_if(plot.landmarks,
                      [&](const Landmark& mark) { return std::ranges::count(others, mark) == 0; });
    }
}

} // namespace frontlab::ui
