#include "core/theory/vertex_correlator.h"

namespace frontlab {
namespace {

std::complex<double> meanPhaseOf(const Scenario& scenario, const Gas& gas, double angle) {
    if (!scenario.initial.factorizes())
        return {notANumber, notANumber};
    std::complex<double> mean;
    for (std::size_t species = 0; species < scenario.species.count(); ++species)
        mean += gas.populations[species] * phaseOf(angle * scenario.species.charge(species));
    return {mean.real(), std::abs(mean.imag()) < 1e-15 ? 0 : mean.imag()};
}

std::complex<double> wholePower(std::complex<double> base, std::int64_t exponent) {
    std::complex<double> power = 1;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1)
            power *= base;
        base *= base;
    }
    return power;
}

} // namespace

std::complex<double> phaseOf(double angle) {
    const auto cleaned = [&](double part) { return std::abs(part) < 1e-15 * std::abs(angle) ? 0 : part; };
    return {cleaned(std::cos(angle)), cleaned(std::sin(angle))};
}

VertexTheory::VertexTheory(const Scenario& scenario, const Theory& theory)
    : theory_(theory), angle_(scenario.settings.get<double>("observe.angle")),
      left_(meanPhaseOf(scenario, scenario.initial.left(), angle_)),
      right_(std::conj(meanPhaseOf(scenario, scenario.initial.right(), angle_))) {}

std::complex<double> VertexTheory::afterPassing(std::int64_t s) const {
    // The spins of whole pairs cancel.
    if (theory_.hasOppositePartners())
        s %= 2;
    return wholePower(s >= 0 ? left_ : right_, std::abs(s));
}

std::complex<double> VertexTheory::reflective(double x, double t) const {
    const auto law = std::isnan(left_.real()) ? std::nullopt : theory_.particlesPast(x, t);
    if (!law)
        return {notANumber, notANumber};
    std::complex<double> sum;
    for (std::int64_t s = law->first; s < law->end(); ++s)
        sum += law->at(s) * afterPassing(s);
    return sum;
}

} // namespace frontlab
