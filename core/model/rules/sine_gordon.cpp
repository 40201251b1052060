#include "core/model/rules/list.h"

#include <algorithm>
#include <numbers>

namespace frontlab {
namespace {

/// θ/ξ, held where its sinh cannot overflow. Reflection has long vanished there.
double scaledRapidity(double theta, double coupling) {
    return std::clamp(theta / coupling, -300.0, 300.0);
}

Odds sineGordonOdds(double theta, double coupling) {
    const double bounce = std::sin(std::numbers::pi / coupling);
    const double pass = std::sinh(scaledRapidity(theta, coupling));
    return {.transmit = pass * pass / (pass * pass + bounce * bounce)};
}

Amplitudes sineGordonAmplitudes(double theta, double coupling) {
    const double scaled = scaledRapidity(theta, coupling);
    const double angle = std::numbers::pi / coupling;
    const auto denominator = std::sinh(std::complex<double>(-scaled, angle));
    Amplitudes s;
    for (const std::size_t a : {speciesPlus, speciesMinus}) {
        const std::size_t b = 2 - a;
        s(a, a, a, a) = 1;
        s(a, b, a, b) = std::sinh(scaled) / denominator;
        s(a, b, b, a) = std::complex<double>(0, std::sin(angle)) / denominator;
    }
    return s;
}

} // namespace

constinit const Rule sineGordonRule{
    .name = "sine-gordon",
    .summary = "Kinks and antikinks of the sine-Gordon model: fast pairs pass, slow ones reflect.",
    .odds = forEachAngle<sineGordonOdds>,
    .amplitudes = sineGordonAmplitudes,
    .parameterKey = "model.coupling",
    .hasZeroSpin = false,
};

} // namespace frontlab
