#include "core/theory/transfer_law.h"

namespace frontlab {
namespace {

constexpr double mostCrossingLines = 1e6;

/// Adds one spin to a sum of spins, and drops the tails that no longer matter.
void addSpin(IntegerLaw& sum, const Populations& spin) {
    std::vector<double> wider(sum.probabilities.size() + 2);
    for (std::size_t species = 0; species < 3; ++species)
        for (std::size_t i = 0; i < sum.probabilities.size(); ++i)
            wider[i + 2 - species] += spin[species] * sum.probabilities[i];
    const auto matters = [](double probability) { return probability > 1e-40; };
    const auto first = std::find_if(wider.begin(), wider.end(), matters);
    sum.first += first - wider.begin() - 1;
    sum.probabilities.assign(first, std::find_if(wider.rbegin(), wider.rend(), matters).base());
}

} // namespace

std::optional<IntegerLaw> transferLaw(const Theory& theory, double velocity, double t) {
    const Ray lines = theory.ray(velocity);
    if (std::isnan(theory.leftSpins()[0]) || (lines.left.rate + lines.right.rate) * t > mostCrossingLines)
        return std::nullopt;
    const IntegerLaw crossings = crossingNumber(lines.left.rate * t, lines.right.rate * t);
    const std::int64_t reach = std::max(-crossings.first, crossings.end());
    IntegerLaw law{-reach, std::vector<double>(2 * reach + 1)};
    law.probabilities[reach] = crossings.at(0);
    for (const std::int64_t direction : {1, -1}) {
        const Populations& spin = direction > 0 ? theory.leftSpins() : theory.rightSpins();
        IntegerLaw sum{0, {1}};
        for (std::int64_t count = 1; count <= (direction > 0 ? crossings.end() : -crossings.first); ++count) {
            addSpin(sum, spin);
            const double weight = crossings.at(direction * count);
            for (std::int64_t value = sum.first; weight > 0 && value < sum.end(); ++value)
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
