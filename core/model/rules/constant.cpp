#include "core/model/rules/list.h"

namespace frontlab {

constinit const Rule reflectiveRule{
    .name = "reflective",
    .summary = "Spins always reflect, so their order in space never changes: the low-energy limit.",
    .odds = [](double, double) { return Odds{}; },
    .outcome = Outcome::AlwaysReflects,
};

constinit const Rule transmissiveRule{
    .name = "transmissive",
    .summary = "Spins always pass through each other: a free gas.",
    .odds = [](double, double) { return Odds{.transmit = 1}; },
    .outcome = Outcome::AlwaysTransmits,
};

constinit const Rule constantRule{
    .name = "constant",
    .summary = "Spins pass through each other with a fixed probability, and reflect otherwise.",
    .odds = [](double, double transmission) { return Odds{.transmit = transmission}; },
    .parameterKey = "model.transmission",
};

} // namespace frontlab
