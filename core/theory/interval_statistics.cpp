#include "core/theory/interval_statistics.h"

#include "core/theory/vertex_correlator.h"

namespace frontlab {

IntervalStatistics reflectiveInterval(const Scenario& scenario, const Theory& theory, double length,
                                      double /*t*/) {
    if (!theory.isJunctionOfPoints() || !scenario.initial.isUniform() || !theory.knowsSpins())
        return {};
    const Gas& gas = scenario.initial.left();
    const std::complex<double> ofOne = VertexTheory(scenario, theory).afterPassing(1);
    double meanSquare = 0;
    for (std::size_t s = 0; s < scenario.species.count(); ++s)
        meanSquare += gas.populations[s] * std::pow(scenario.species.charge(s), 2);
    const double particles = gas.density() * length;
    return {std::exp(particles * (ofOne - 1.0)), particles * meanSquare};
}

} // namespace frontlab
