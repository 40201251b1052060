#include "core/theory/transfer_law.h"

namespace frontlab {
namespace {

IntegerLaw lawOfOneSpin(const Species& species, const Populations& shares) {
    IntegerLaw law;
    for (std::size_t s = 0; s < species.count(); ++s)
        law.add(species.chargeInSteps(s), shares[s]);
    return law;
}

IntegerLaw sumOfSpins(const IntegerLaw& spin, std::int64_t count) {
    if (count == 0)
        return {0, {1}};
    const IntegerLaw half = sumOfSpins(spin, count / 2);
    const IntegerLaw even = lawOfSum(half, half);
    return count % 2 == 0 ? even : lawOfSum(spin, even);
}

/// Their spins cancel.
IntegerLaw withoutWholePairs(const IntegerLaw& particles) {
    IntegerLaw unpaired{-1, {0, 0, 0}};
    for (std::int64_t count = particles.first; count < particles.end(); ++count)
        unpaired.add(count % 2, particles.at(count));
    return unpaired;
}

} // namespace

std::optional<IntegerLaw> transferLaw(const Theory& theory, double velocity, double t) {
    if (!theory.knowsSpins())
        return std::nullopt;
    const auto passed = theory.particlesPast(velocity * t, t);
    if (!passed)
        return std::nullopt;
    const IntegerLaw crossings = theory.hasOppositePartners() ? withoutWholePairs(*passed) : *passed;
    const IntegerLaw leftSpin = lawOfOneSpin(theory.species(), theory.leftSpins());
    const IntegerLaw rightSpin = lawOfOneSpin(theory.species(), theory.rightSpins());
    const std::int64_t largestCharge = std::max(-leftSpin.first, leftSpin.end() - 1);
    const std::int64_t reach = largestCharge * std::max(-crossings.first, crossings.end());
    IntegerLaw law{-reach, std::vector<double>(2 * reach + 1)};
    law.probabilities[reach] = crossings.at(0);
    for (const std::int64_t direction : {1, -1}) {
        const IntegerLaw& spin = direction > 0 ? leftSpin : rightSpin;
        const auto [fewest, most] =
            std::minmax({direction * crossings.first, direction * (crossings.end() - 1)});
        IntegerLaw sum = sumOfSpins(spin, std::max<std::int64_t>(fewest - 1, 0));
        for (std::int64_t count = std::max<std::int64_t>(fewest, 1); count <= most; ++count) {
            sum = lawOfSum(spin, sum);
            const double weight = crossings.at(direction * count);
            for (std::int64_t value = sum.first; value < sum.end(); ++value)
                law.probabilities[reach + direction * value] += weight * sum.at(value);
        }
    }
    return law;
}

std::array<double, 4> cumulantsOf(const IntegerLaw& law) {
    double mean = 0;
    for (std::int64_t value = law.first; value < law.end(); ++value)
        mean += law.at(value) * static_cast<double>(value);
    std::array<double, 4> cumulants{mean};
    for (std::int64_t value = law.first; value < law.end(); ++value)
        for (int order = 2; order <= 4; ++order)
            cumulants[order - 1] += law.at(value) * std::pow(static_cast<double>(value) - mean, order);
    cumulants[3] -= 3 * cumulants[1] * cumulants[1];
    return cumulants;
}

} // namespace frontlab
