#include "core/scenario/estimator.h"

#include "core/scenario/scenario.h"

#include <algorithm>

namespace frontlab {
namespace {

/// Walls between inert gases have dice only at their fronts, where the lines' own noise is far larger.
bool linearControlPays(const Scenario& scenario) {
    const auto isInert = [](const Gas& gas) {
        return gas.isVacuum() || gas.populations == purely(speciesPlus) ||
               gas.populations == purely(speciesMinus);
    };
    return scenario.species.isSpinOne() && scenario.scattering->hasSimpleOutcomes() &&
           scenario.scattering->transmutes() && !std::ranges::all_of(scenario.initial.gases(), isInert);
}

} // namespace

Estimator chooseEstimator(const Scenario& scenario, bool mayUseLinearPart) {
    if (scenario.settings.get<std::string>("run.estimator") == "plain")
        return {.histories = 1};
    if (!scenario.initial.factorizes())
        return {};
    if (scenario.scattering->outcome() != Outcome::Drawn)
        return {.means = Estimator::Means::FixedOutcome};

    Estimator estimator{.averagesOutcomes = true};
    // Histories that follow only which gas a spin came from cannot know that of its partner.
    if (mayUseLinearPart && scenario.scattering->hasLinearMean() && scenario.initial.isJunction() &&
        !haveOppositeSpins(scenario.initial.pairs()))
        estimator.means = Estimator::Means::Linear;
    else if (mayUseLinearPart && linearControlPays(scenario))
        estimator.means = Estimator::Means::LinearControl;
    return estimator;
}

} // namespace frontlab
