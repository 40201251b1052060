#include "core/measure/cost.h"

#include "core/base/text.h"
#include "core/initial/line_source.h"
#include "core/scattering/block_table.h"

namespace frontlab {
namespace {

constexpr double mostParticles = 5e7;
constexpr double mostCoherentParticles = 1e5;

/// About 1/τ: a third of the range of velocities stands for their mean size.
double roughCollisionRate(const Gas& gas) {
    return gas.density() * gas.momenta.velocities(1.5).width() / 3;
}

bool staysPure(const Gas& gas, const SMatrix& scattering) {
    PerSpecies<bool> present{};
    std::ranges::transform(gas.populations, present.begin(), [](double share) { return share > 0; });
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
        return plan.source().expectedCount(scenario.motion->backwardCone(observed, t));
    };
    std::string key = "observe.times";
    if (countFor({0, 0}) < limit / 2) {
        if (scenario.window && countFor(*scenario.window) > limit / 2)
            key = "observe.window";
        else if (scenario.transferRay)
            key = "observe.transfer_ray";
    }
    if (scenario.initial.isConfined())
        key = keyThatConfines(scenario);
    // Far above any thermal gas's density, it is the likelier slip.
    if (scenario.initial.densest().density() > 1e3) {
        const bool left = &scenario.initial.densest() == &scenario.initial.left();
        const std::string side = left ? "left" : "right";
        if (left || &scenario.initial.densest() == &scenario.initial.right())
            key = side + (scenario.settings.isSet(side + ".weight") ? ".weight" : ".density");
    }
    scenario.settings.reject(key, "A configuration would hold " + roundedText(expectedParticles(plan)) +
                                      " particles, and the limit is " + roundedText(limit) +
                                      (scenario.quantum() ? " with coherent spins" : "") +
                                      (key == "model.trap_frequency" ? ". Raise " : ". Reduce ") + key +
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
    double observing = particles * (25e-9 + 10e-9 * visits) + plan.needs().secondsPerSample;
    // Solitons need every crossing, whatever the spins do.
    if (scenario.motion->dressing() != nullptr)
        observing += particles *
                     (4e-7 + 6e-8 * scenario.times.back() * roughCollisionRate(scenario.initial.densest()));
    if (scenario.scattering->outcome() != Outcome::Drawn)
        return observing;
    const bool followsSides =
        scenario.estimator.hasExactMeans() && !scenario.quantum() && !plan.needs().histories;
    double crossings = 0;
    for (std::size_t number = 0; number < scenario.initial.gases().size(); ++number) {
        const Gas& gas = scenario.initial.gases()[number];
        const double length = overlap(plan.needs().stretch, scenario.initial.spanOf(number)).width();
        if (gas.isVacuum() || length < 0)
            continue;
        const bool outermost = std::isinf(scenario.initial.spanOf(number).width());
        const double collisions = scenario.times.back() * roughCollisionRate(gas);
        const double mixed = followsSides || (outermost && staysPure(gas, *scenario.scattering))
                                 ? 10 + 3 * std::sqrt(collisions)
                                 : gas.density() * length / 2;
        crossings += std::min(mixed, particles) * collisions;
    }
    return observing +
           crossings * (scenario.quantum() ? 2e-5 : secondsPerDrawnCrossing(*scenario.scattering));
}

} // namespace frontlab
