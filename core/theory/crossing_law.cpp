#include "core/theory/crossing_law.h"

#include "core/base/gauss_nodes.h"
#include "core/theory/crossing_number.h"

#include <numbers>

namespace frontlab {
namespace {

/// exp(iλ) − 1, with all its digits at small λ.
std::complex<double> stepOf(double angle) {
    return {-2 * std::pow(std::sin(angle / 2), 2), std::sin(angle)};
}

Flow lessPartners(const Flow& lines, const Flow& pairs) {
    return {.n = lines.n - 2 * pairs.n,
            .j = lines.j - 2 * pairs.j,
            .rate = std::max(0.0, lines.rate - 2 * pairs.rate)};
}

} // namespace

// ⟨max(s, 0)⟩ = (⟨s⟩ + ⟨|s|⟩)/2, with ⟨|s|⟩ = ∫₀^π dλ/π (1 − Re χ)/(1 − cos λ).
Carried CrossingLaw::fromLeft() const {
    using std::numbers::pi;
    const Moments law = moments();
    const double spread = std::sqrt(law.variance);
    if (std::abs(law.mean) > 7 * spread + 10)
        return law.mean > 0 ? law.all : Carried{};

    constexpr double faintest = 25;
    const double widest =
        2 * law.damping > faintest ? 2 * std::asin(std::sqrt(faintest / (2 * law.damping))) : pi;
    const double turns = widest * (std::abs(law.mean) + 3 * spread + 2) / (2 * pi);
    const Grid panels{{0, widest}, 1 + static_cast<std::size_t>(turns / 2)};
    Carried twice = law.all;
    for (std::size_t panel = 0; panel < panels.bins; ++panel)
        forEachGaussNode<15>(panels.bin(panel), [&](double angle, double weight) {
            const Exponent exponent = exponentAt(angle);
            const std::complex<double> factor =
                std::exp(exponent.value) * (weight / (pi * stepOf(angle).real()));
            twice.n += (factor * exponent.leftwards).real();
            twice.j += (factor * exponent.onwards).real();
        });
    return {twice.n / 2, twice.j / 2};
}

Carried PoissonCrossings::fromLeft() const {
    const auto& [left, right] = lines_;
    const CrossingSign s = crossingSign(left.rate, right.rate);
    // A left line is itself one more crossing.
    const double onLeftLine = s.positive + s.zero;
    return {left.n * onLeftLine + right.n * s.positive, left.j * onLeftLine + right.j * s.positive};
}

CrossingLaw::Exponent PoissonCrossings::exponentAt(double angle) const {
    const auto& [left, right] = lines_;
    const std::complex<double> forth = stepOf(angle);
    const std::complex<double> back = std::conj(forth);
    return {left.rate * forth + right.rate * back, left.n * forth - right.n * back,
            left.j * forth - right.j * back};
}

CrossingLaw::Moments PoissonCrossings::moments() const {
    const double crossings = lines_.left.rate + lines_.right.rate;
    return {lines_.left.rate - lines_.right.rate, crossings, crossings, {lines_.n(), lines_.j()}};
}

IntegerLaw PoissonCrossings::probabilities() const {
    return crossingNumber(lines_.left.rate, lines_.right.rate);
}

PairCrossings::PairCrossings(const Ray& lines, const Ray& wholePairs)
    : singles_({lessPartners(lines.left, wholePairs.left), lessPartners(lines.right, wholePairs.right)}),
      pairs_(wholePairs) {}

CrossingLaw::Exponent PairCrossings::exponentAt(double angle) const {
    const Exponent one = singles_.exponentAt(angle);
    const Exponent two = pairs_.exponentAt(2 * angle);
    return {one.value + two.value, one.leftwards + two.leftwards, one.onwards + two.onwards};
}

CrossingLaw::Moments PairCrossings::moments() const {
    const Moments one = singles_.moments();
    const Moments two = pairs_.moments();
    // Whole pairs do not damp χ at λ = π.
    return {one.mean + 2 * two.mean,
            one.variance + 4 * two.variance,
            one.damping,
            {one.all.n + 2 * two.all.n, one.all.j + 2 * two.all.j}};
}

IntegerLaw PairCrossings::probabilities() const {
    const IntegerLaw pairs = pairs_.probabilities();
    IntegerLaw partners;
    for (std::int64_t count = pairs.first; count < pairs.end(); ++count)
        partners.add(2 * count, pairs.at(count));
    return lawOfSum(singles_.probabilities(), partners);
}

void PauliCrossings::add(bool ofLeftGas, double velocity, double f, double weight) {
    Side& side = ofLeftGas ? left_ : right_;
    const double signedWeight = ofLeftGas ? weight : -weight;
    const Modes& modes = side.modes.emplace_back(
        Modes{f, {signedWeight * (velocity * t_ - x_), signedWeight, signedWeight * velocity}});
    side.fullest = std::max(side.fullest, f);
    double power = f;
    for (std::size_t order = 0; order < powers && power > 1e-17 * f; ++order, power *= f)
        for (std::size_t part = 0; part < modes.weights.size(); ++part)
            side.sums[order][part] += modes.weights[part] * power;
}

std::array<std::complex<double>, 3> PauliCrossings::Side::exponentFor(std::complex<double> step) const {
    std::array<std::complex<double>, 3> parts{};
    const auto addTerm = [&](const std::array<double, 3>& weights, std::complex<double> term) {
        for (std::size_t part = 0; part < parts.size(); ++part)
            parts[part] += weights[part] * term;
    };
    // The series is good to 1e-7 there, and far cheaper than a logarithm for each node.
    if (fullest * std::abs(step) < 0.75) {
        std::complex<double> power = step;
        for (std::size_t order = 0; order < powers; ++order, power *= -step)
            addTerm(sums[order], power / (static_cast<double>(order) + 1));
        return parts;
    }
    for (const auto& [f, weights] : modes)
        addTerm(weights, {std::log1p(2 * f * (1 - f) * step.real()) / 2,
                          std::atan2(f * step.imag(), 1 + f * step.real())});
    return parts;
}

CrossingLaw::Exponent PauliCrossings::exponentAt(double angle) const {
    const auto left = left_.exponentFor(stepOf(angle));
    const auto right = right_.exponentFor(std::conj(stepOf(angle)));
    return {left[0] + right[0], left[1] + right[1], left[2] + right[2]};
}

CrossingLaw::Moments PauliCrossings::moments() const {
    const auto& left = left_.sums;
    const auto& right = right_.sums;
    const double variance = std::max(0.0, left[0][0] - left[1][0] + right[0][0] - right[1][0]);
    return {
        left[0][0] - right[0][0], variance, variance, {left[0][1] - right[0][1], left[0][2] - right[0][2]}};
}

} // namespace frontlab
