#pragma once

#include "core/scenario/scenario.h"

#include <span>

namespace frontlab {

struct Particle {
    double x = 0;
    double p = 0;
    std::size_t species = 0;
};

struct Trace {
    std::vector<Populations> lines; ///< At the scenario's last time, in the order of the particles given.
    double discarded = 0;           ///< By coherent spins.
};

/// Evolves just these particles, which must be at different places. Classical spins are averaged over
/// `run.samples` histories. Coherent spins discard nothing below `model.max_bond` unless `model.truncation`
/// is set.
Trace trace(const Scenario& scenario, std::span<const Particle> particles);

} // namespace frontlab
