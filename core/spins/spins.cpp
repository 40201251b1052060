#include "core/spins/spins.h"

namespace frontlab {

std::unique_ptr<Spins> classicalSpins(const Scenario& scenario) {
    return scenario.scattering->outcome() == Outcome::Drawn ? drawnOutcomeSpins(scenario)
                                                            : fixedOutcomeSpins(scenario);
}

} // namespace frontlab
