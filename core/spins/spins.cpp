#include "core/spins/spins.h"

namespace frontlab {

std::unique_ptr<Spins> classicalSpins(const Scenario& scenario) {
    if (!scenario.estimator.usesLinearPart())
        return spinsWithHistories(scenario);
    return scenario.estimator.hasExactMeans() ? linearMeanSpins(scenario) : linearControlSpins(scenario);
}

std::unique_ptr<Spins> spinsWithHistories(const Scenario& scenario) {
    return scenario.scattering->outcome() == Outcome::Drawn ? drawnOutcomeSpins(scenario)
                                                            : fixedOutcomeSpins(scenario);
}

} // namespace frontlab
