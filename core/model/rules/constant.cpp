#include "core/model/rules/list.h"

namespace frontlab {
namespace {

Odds neverPass(double /*theta*/, double /*parameter*/) {
    return {};
}

Odds alwaysPass(double /*theta*/, double /*parameter*/) {
    return {.transmit = 1};
}

Odds sometimesPass(double /*theta*/, double transmission) {
    return {.transmit = transmission};
}

} // namespace

constinit const Rule reflectiveRule{
    .name = "reflective",
    .summary = "Spins always reflect, so their order in space never changes: the low-energy limit.",
    .odds = forEachAngle<neverPass>,
    .outcome = Outcome::AlwaysReflects,
};

constinit const Rule transmissiveRule{
    .name = "transmissive",
    .summary = "Spins always pass through each other: a free gas.",
    .odds = forEachAngle<alwaysPass>,
    .outcome = Outcome::AlwaysTransmits,
};

constinit const Rule constantRule{
    .name = "constant",
    .summary = "Spins pass through each other with a fixed probability, and reflect otherwise.",
    .odds = forEachAngle<sometimesPass>,
    .parameterKey = "model.transmission",
};

} // namespace frontlab
