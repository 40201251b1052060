#include "core/theory/uniform_gas.h"

namespace frontlab {
namespace {

double sumOverRapidities(const Momenta& momenta, const std::vector<double>& edges, Interval range,
                         const std::function<double(double, double)>& value) {
    double sum = 0;
    momenta.forEachNode(edges, range, [&](const Mode& mode, double f, double weight) {
        sum += weight * f * value(mode.velocity, mode.energy);
    });
    return sum;
}

} // namespace

UniformGas::UniformGas(const Scenario& scenario)
    : momenta_(scenario.initial.left().momenta), rapidities_(momenta_.panelEdges(depth)),
      meanSpin_(scenario.initial.left().polarization()) {
    const Gas& gas = scenario.initial.left();
    const auto meanOver = [](const Momenta& momenta, int power) {
        return sumOverRapidities(momenta, momenta.panelEdges(depth), {-infinity, infinity},
                                 [&](double v, double) { return std::pow(v, power); }) /
               momenta.density();
    };
    meanSquaredVelocity_ = meanOver(momenta_, 2);
    // A gas at rest stands exactly still.
    const auto driftOf = [&](const Momenta& momenta) {
        const double drift = meanOver(momenta, 1);
        return drift * drift < 1e-26 * meanSquaredVelocity_ ? 0 : drift;
    };
    meanVelocity_ = driftOf(momenta_);
    for (std::size_t species = 0; species < scenario.species.count(); ++species) {
        const double charge = scenario.species.charge(species);
        spinVariance_ += gas.populations[species] * (charge - meanSpin_) * (charge - meanSpin_);
        spinCurrent_ += density() * gas.populations[species] * charge * driftOf(gas.momentaOf(species));
    }
}

Interval UniformGas::velocities() const {
    const Band& band = momenta_.band();
    return {band.velocityAt(rapidities_.front()), band.velocityAt(rapidities_.back())};
}

std::vector<double> UniformGas::velocityPanels() const {
    std::vector<double> edges(rapidities_.size());
    std::ranges::transform(rapidities_, edges.begin(),
                           [&](double rapidity) { return momenta_.band().velocityAt(rapidity); });
    return edges;
}

double UniformGas::sumOver(Interval velocities, const std::function<double(double, double)>& weight) const {
    const Band& band = momenta_.band();
    return sumOverRapidities(momenta_, rapidities_,
                             {band.rapidityOfRay(velocities.low), band.rapidityOfRay(velocities.high)},
                             weight);
}

} // namespace frontlab
