#pragma once

#include "core/measure/plan.h"

namespace frontlab {

double expectedParticles(const Plan& plan);
/// A rough guess of one core's time for a sample, the same on every machine.
double secondsPerSample(const Plan& plan);
/// Throws BadInput, naming the key to change, if a configuration would hold too many particles.
void checkParticleLimit(const Plan& plan);

} // namespace frontlab
