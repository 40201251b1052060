#include "core/theory/detailed_balance.h"

#include <algorithm>
#include <cmath>

namespace frontlab {

std::optional<double> balanceFactor(const Scenario& scenario) {
    if (!scenario.species.isSpinOne() || !scenario.scattering->transmutes() ||
        !scenario.scattering->hasSimpleOutcomes())
        return std::nullopt;
    const auto factorAt = [&](double theta) {
        const OutcomeProbabilities outcomes = scenario.scattering->outcomes(theta);
        return outcomes.create / outcomes.annihilate;
    };
    // A user's table may favour creation differently at each θ, and then has no such simple balance.
    const double factor = factorAt(1);
    const auto agrees = [&](double theta) { return std::abs(factorAt(theta) - factor) <= 1e-3 * factor; };
    return std::ranges::all_of(std::array{0.1, 0.3, 2.0, 4.0}, agrees) ? std::optional(factor) : std::nullopt;
}

Populations balancedPopulations(double polarization, double balanceFactor) {
    // The root of (1 − p₀)² − polarization² = 4c·p₀².
    const double unpolarized = 1 - polarization * polarization;
    const double zero = unpolarized / (1 + std::sqrt(1 + (4 * balanceFactor - 1) * unpolarized));
    return {(1 - zero + polarization) / 2, zero, (1 - zero - polarization) / 2};
}

std::optional<Populations> balanceAtFront(const Scenario& scenario) {
    const auto factor = balanceFactor(scenario);
    if (!factor || !scenario.initial.isJunction())
        return std::nullopt;
    return balancedPopulations(scenario.initial.meanPolarization(), *factor);
}

} // namespace frontlab
