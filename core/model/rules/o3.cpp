#include "core/model/rules/list.h"

#include <numbers>

namespace frontlab {
namespace {

Odds o3Odds(double theta, double /*parameter*/) {
    constexpr double piSquared = std::numbers::pi * std::numbers::pi;
    const double square = theta * theta;
    const double common = square / ((square + 4 * piSquared) * (square + piSquared));
    const double transmute = 4 * piSquared * common;
    return {.transmit = (square + piSquared) * common, .annihilate = transmute, .create = transmute};
}

Odds o3PublishedOdds(double theta, double parameter) {
    Odds odds = o3Odds(theta, parameter);
    odds.create /= 2;
    return odds;
}

/// Zamolodchikov's σ₁, σ₂ and σ₃, in the basis of definite spin.
Amplitudes o3Amplitudes(double theta, double /*parameter*/) {
    const std::complex<double> iPi(0, std::numbers::pi);
    const auto denominator = (theta + iPi) * (theta - 2.0 * iPi);
    const auto annihilation = 2.0 * iPi * theta / denominator;
    const auto transmission = theta * (theta - iPi) / denominator;
    const auto reflection = -2.0 * iPi * (theta - iPi) / denominator;
    Amplitudes s;
    for (std::size_t a = 0; a < 3; ++a) {
        for (std::size_t b = 0; b < 3; ++b) {
            s(a, b, a, b) += transmission;
            s(a, b, b, a) += reflection;
            // The singlet is |+−⟩ − |00⟩ + |−+⟩.
            s(a, 2 - a, b, 2 - b) += (a + b) % 2 == 0 ? annihilation : -annihilation;
        }
    }
    return s;
}

} // namespace

constinit const Rule o3Rule{
    .name = "o3",
    .summary = "The S-matrix of the O(3) sigma model: spins reflect, pass, or change (+,−) ↔ (0,0).",
    .odds = forEachAngle<o3Odds>,
    .amplitudes = o3Amplitudes,
    .transmutes = true,
};

constinit const Rule o3PublishedRule{
    .name = "o3-published",
    .summary = "As o3, with half the rate of (0,0) → (±,∓). This reproduces the paper's populations.",
    .odds = forEachAngle<o3PublishedOdds>,
    .transmutes = true,
};

} // namespace frontlab
