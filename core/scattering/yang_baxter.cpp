#include "core/scattering/yang_baxter.h"

#include <numbers>

namespace frontlab {
namespace {

using ThreeLines = std::vector<std::complex<double>>;

/// Lines count from 0, and the first has the highest digit of a state's number.
ThreeLines afterCrossing(const ThreeLines& before, const Amplitudes& s, std::size_t lineA,
                         std::size_t lineB) {
    const std::size_t q = s.speciesCount();
    const std::array<std::size_t, 3> strides{q * q, q, 1};
    const auto stateOf = [&](std::size_t pair, std::size_t onlooker) {
        return pair / q * strides[lineA] + pair % q * strides[lineB] + onlooker * strides[3 - lineA - lineB];
    };
    ThreeLines after(before.size());
    const std::complex<double>* amplitude = s.elements().data();
    for (std::size_t in = 0; in < q * q; ++in)
        for (std::size_t out = 0; out < q * q; ++out, ++amplitude)
            for (std::size_t onlooker = 0; *amplitude != 0.0 && onlooker < q; ++onlooker)
                after[stateOf(out, onlooker)] += *amplitude * before[stateOf(in, onlooker)];
    return after;
}

} // namespace

double yangBaxterMiss(const SMatrix& scattering, double first, double second) {
    const Amplitudes s01 = scattering.amplitudes(first);
    const Amplitudes s02 = scattering.amplitudes(first + second);
    const Amplitudes s12 = scattering.amplitudes(second);
    const std::size_t q = s01.speciesCount();
    // Phases with no pattern that an S-matrix could share.
    ThreeLines state(q * q * q);
    for (std::size_t i = 0; i < state.size(); ++i)
        state[i] = std::polar(1.0, std::numbers::phi * static_cast<double>(i * i * i % 1009));
    const ThreeLines one =
        afterCrossing(afterCrossing(afterCrossing(state, s01, 0, 1), s02, 0, 2), s12, 1, 2);
    const ThreeLines other =
        afterCrossing(afterCrossing(afterCrossing(state, s12, 1, 2), s02, 0, 2), s01, 0, 1);
    double squaredMiss = 0;
    for (std::size_t i = 0; i < state.size(); ++i)
        squaredMiss = std::max(squaredMiss, std::norm(one[i] - other[i]));
    return std::sqrt(squaredMiss);
}

} // namespace frontlab
