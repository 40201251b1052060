#include "core/theory/uniform_gas.h"

#include <boost/math/quadrature/gauss.hpp>

#include <numbers>

namespace frontlab {
namespace {

double sumOverRapidities(const Momenta& momenta, const std::vector<double>& edges, Interval range,
                         const std::function<double(double, double)>& weight) {
    const Dispersion dispersion = momenta.dispersion();
    const auto integrand = [&](double rapidity) {
        const double p = dispersion.momentumAt(rapidity);
        const double energy = dispersion.energy(p);
        return (dispersion.relativistic ? energy : 1) * momenta.at(p, energy) *
               weight(dispersion.velocity(p), energy);
    };
    double sum = 0;
    for (auto edge = std::upper_bound(edges.begin() + 1, edges.end(), range.low);
         edge != edges.end() && *(edge - 1) < range.high; ++edge)
        sum += boost::math::quadrature::gauss<double, 7>::integrate(
            integrand, std::max(*(edge - 1), range.low), std::min(*edge, range.high));
    return sum / (2 * std::numbers::pi);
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
    const Dispersion dispersion = momenta_.dispersion();
    return {dispersion.velocityAt(rapidities_.front()), dispersion.velocityAt(rapidities_.back())};
}

std::vector<double> UniformGas::velocityPanels() const {
    std::vector<double> edges(rapidities_.size());
    std::ranges::transform(rapidities_, edges.begin(),
                           [&](double rapidity) { return momenta_.dispersion().velocityAt(rapidity); });
    return edges;
}

double UniformGas::sumOver(Interval velocities, const std::function<double(double, double)>& weight) const {
    const Dispersion dispersion = momenta_.dispersion();
    return sumOverRapidities(
        momenta_, rapidities_,
        {dispersion.rapidityOfRay(velocities.low), dispersion.rapidityOfRay(velocities.high)}, weight);
}

} // namespace frontlab
