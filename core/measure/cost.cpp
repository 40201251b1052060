#include "core/measure/cost.h"

#include "core/base/text.h"
#include "core/gas/lines.h"
#include "core/scattering/block_table.h"

namespace frontlab {
namespace {

constexpr double mostParticles = 5e7;
constexpr double mostCoherentParticles = 1e5;

/// About 1/τ: a third of the range of velocities stands for their mean size.
double roughCollisionRate(const Side& side) {
    return side.density() * side.momenta.velocities(1.5).width() / 3;
}

bool staysPure(const Side& side, const SMatrix& scattering) {
    PerSpecies<bool> present{};
    std::ranges::transform(side.populations, present.begin(), [](double share) { return share > 0; });
    return std::ranges::count(scattering.reachableFrom(present), true) == 1;
}

double secondsPerDrawnCrossing(const SMatrix& scattering) {
    const ProbabilityTable* table = scattering.outcomeTable();
    return 30e-9 + (table != nullptr ? 1e-9 * table->width() : 0);
}

} // namespace

void checkParticleLimit(const Plan& plan) {
    const Scenario& scenario = plan.scenario();
    const double limit = scenario.quantum() ? mostCoherentParticles : mostParticles;
    if (expectedParticles(plan) <= limit)
        return;
    const double t = scenario.times.back();
    const auto countFor = [&](Interval observed) {
        return plan.source().expectedCount(plan.source().backwardCone(observed, t));
    };
    std::string key = "observe.times";
    if (countFor({0, 0}) < limit / 2) {
        if (scenario.window && countFor(*scenario.window) > limit / 2)
            key = "observe.window";
        else if (scenario.transferRay)
            key = "observe.transfer_ray";
    }
    // Far above any thermal gas's density, it is the likelier slip.
    if (std::max(scenario.left.density(), scenario.right.density()) > 1e3) {
        const std::string side = scenario.left.density() > scenario.right.density() ? "left" : "right";
        key = side + (scenario.settings.isSet(side + ".weight") ? ".weight" : ".density");
    }
    scenario.settings.reject(key, "A configuration would hold " + roundedText(expectedParticles(plan)) +
                                      " particles, and the limit is " + roundedText(limit) +
                                      (scenario.quantum() ? " with coherent spins" : "") + ". Reduce " + key +
                                      (key.starts_with("observe") ? ", or the density of the gas." : "."));
}

double expectedParticles(const Plan& plan) {
    return plan.source().expectedCount(plan.needs().stretch);
}

double secondsPerSample(const Plan& plan) {
    const Scenario& scenario = plan.scenario();
    const double particles = expectedParticles(plan);
    const double visits =
        plan.firstFrame() +
        static_cast<double>(plan.snapshots().size() - plan.firstFrame()) / plan.frameStride();
    const double observing = particles * (25e-9 + 10e-9 * visits) + plan.needs().secondsPerSample;
    if (scenario.scattering->outcome() != Outcome::Drawn)
        return observing;
    const bool followsSides = plan.hasExactMeans() && !scenario.quantum() && !plan.needs().histories;
    const auto crossingsIn = [&](const Side& side, double length) {
        const double collisions = scenario.times.back() * roughCollisionRate(side);
        const double mixed = followsSides || staysPure(side, *scenario.scattering)
                                 ? 10 + 3 * std::sqrt(collisions)
                                 : side.density() * length / 2;
        return std::min(mixed, particles) * collisions;
    };
    const Interval stretch = plan.needs().stretch;
    const double crossings =
        crossingsIn(scenario.left, -stretch.low) + crossingsIn(scenario.right, stretch.high);
    return observing +
           crossings * (scenario.quantum() ? 2e-5 : secondsPerDrawnCrossing(*scenario.scattering));
}

} // namespace frontlab
