#pragma once

#include "core/gas/lines.h"

#include <algorithm>
#include <bit>
#include <complex>
#include <map>
#include <random>

/// Quantum spins on given lines without any matrix product, as references for the tests. Lines before
/// `Lines::leftCount` belong to the left gas.
namespace frontlab::test::exact {

using Amplitude = std::complex<double>;

struct Meeting {
    double t;
    std::size_t a; ///< From the left.
    std::size_t b;
    Amplitudes s;
};

inline std::vector<Meeting> meetingsBy(const Scenario& scenario, const Lines& lines, double until) {
    std::vector<Meeting> meetings;
    for (std::size_t b = 0; b < lines.size(); ++b) {
        for (std::size_t a = 0; a < b; ++a) {
            const double t = (lines.x[b] - lines.x[a]) / (lines.v[a] - lines.v[b]);
            const double theta = lines.theta(a) - lines.theta(b);
            if (t > 0 && t <= until)
                meetings.push_back({t, a, b, scenario.scattering->amplitudes(theta)});
        }
    }
    std::ranges::sort(meetings, {}, &Meeting::t);
    return meetings;
}

inline std::vector<std::size_t> powersOf(std::size_t base, std::size_t last) {
    std::vector<std::size_t> powers{1};
    while (powers.size() <= last)
        powers.push_back(base * powers.back());
    return powers;
}

inline std::vector<Amplitude> evolvedFrom(std::size_t start, std::size_t q,
                                          const std::vector<std::size_t>& stride,
                                          const std::vector<Meeting>& meetings) {
    std::vector<Amplitude> state(stride.back());
    state[start] = 1;
    for (const auto& [t, a, b, s] : meetings) {
        std::vector<Amplitude> next(state.size());
        for (std::size_t i = 0; i < state.size(); ++i) {
            if (state[i] == 0.0)
                continue;
            const std::size_t inA = i / stride[a] % q;
            const std::size_t inB = i / stride[b] % q;
            for (std::size_t out = 0; out < q * q; ++out)
                next[i + (out / q - inA) * stride[a] + (out % q - inB) * stride[b]] +=
                    s(inA, inB, out / q, out % q) * state[i];
        }
        state = std::move(next);
    }
    return state;
}

inline void addMarginals(const std::vector<Amplitude>& state, std::size_t q, double weight,
                         std::vector<Populations>& lines) {
    for (std::size_t i = 0; i < state.size(); ++i) {
        std::size_t digits = i;
        for (std::size_t line = 0; state[i] != 0.0 && line < lines.size(); ++line, digits /= q)
            lines[line][digits % q] += weight * std::norm(state[i]);
    }
}

class RandomSMatrix final : public SMatrix {
public:
    RandomSMatrix(Species species, bool onlyKeepsOrSwaps)
        : species_(std::move(species)), onlyKeepsOrSwaps_(onlyKeepsOrSwaps) {}

    bool transmutes() const override { return !onlyKeepsOrSwaps_; }
    bool hasAmplitudes() const override { return true; }
    void outcomesAt(std::span<const double> /*thetas*/, OutcomeProbabilities* /*outcomes*/) const override {}

    /// A product of rotations, one for each two pairs that may turn into each other.
    Amplitudes amplitudes(double theta) const override {
        std::mt19937_64 random(std::bit_cast<std::uint32_t>(static_cast<float>(theta)));
        std::uniform_real_distribution<> angle(0, 6);
        const std::size_t q = species_.count();
        Amplitudes s(q);
        for (std::size_t pair = 0; pair < q * q; ++pair)
            s(pair / q, pair % q, pair / q, pair % q) = std::polar(1.0, angle(random));
        for (std::size_t one = 0; one < q * q; ++one)
            for (std::size_t other = 0; other < one; ++other)
                if (connected(one, other)) {
                    const double turn = angle(random);
                    rotate(s, one, other, turn, std::polar(1.0, angle(random)));
                }
        return s;
    }

private:
    bool connected(std::size_t one, std::size_t other) const {
        const std::size_t q = species_.count();
        const auto chargeOf = [&](std::size_t pair) {
            return species_.charge(pair / q) + species_.charge(pair % q);
        };
        return onlyKeepsOrSwaps_ ? one == other % q * q + other / q : chargeOf(one) == chargeOf(other);
    }

    static void rotate(Amplitudes& s, std::size_t one, std::size_t other, double turn, Amplitude phase) {
        const std::size_t q = s.speciesCount();
        for (std::size_t in = 0; in < q * q; ++in) {
            Amplitude& x = s(in / q, in % q, one / q, one % q);
            Amplitude& y = s(in / q, in % q, other / q, other % q);
            const Amplitude before = x;
            x = std::cos(turn) * x + std::sin(turn) * phase * y;
            y = std::cos(turn) * y - std::sin(turn) * std::conj(phase) * before;
        }
    }

    Species species_;
    bool onlyKeepsOrSwaps_;
};

/// All the amplitudes of the lines at time t, from a product of these species. Line 0 is the lowest digit.
inline std::vector<Amplitude> stateVector(const Scenario& scenario, const Lines& lines,
                                          std::span<const std::uint8_t> species, double t) {
    const std::vector<std::size_t> stride = powersOf(scenario.species.count(), lines.size());
    std::size_t start = 0;
    for (std::size_t line = 0; line < lines.size(); ++line)
        start += stride[line] * species[line];
    return evolvedFrom(start, scenario.species.count(), stride, meetingsBy(scenario, lines, t));
}

/// The probabilities of the species on each line, from the same.
inline std::vector<Populations> pureSpins(const Scenario& scenario, const Lines& lines,
                                          std::span<const std::uint8_t> species, double t) {
    std::vector<Populations> result(lines.size());
    addMarginals(stateVector(scenario, lines, species, t), scenario.species.count(), 1, result);
    return result;
}

/// The diagonal of the whole density matrix, from a product of these populations.
inline std::vector<Populations> mixedSpins(const Scenario& scenario, const Lines& lines,
                                           std::span<const Populations> populations, double t) {
    const std::size_t q = scenario.species.count();
    const std::vector<std::size_t> stride = powersOf(q, lines.size());
    const std::vector<Meeting> meetings = meetingsBy(scenario, lines, t);
    std::vector<Populations> result(lines.size());
    for (std::size_t start = 0; start < stride.back(); ++start) {
        double weight = 1;
        for (std::size_t line = 0; line < lines.size(); ++line)
            weight *= populations[line][start / stride[line] % q];
        if (weight > 0)
            addMarginals(evolvedFrom(start, q, stride, meetings), q, weight, result);
    }
    return result;
}

/// The law of the charge, in steps, that has gone from the left gas's side to the right of x.
inline std::map<std::int64_t, double> lawOfTransfer(const Scenario& scenario, const Lines& lines,
                                                    std::span<const std::uint8_t> species, double t,
                                                    double x) {
    const std::size_t q = scenario.species.count();
    const std::vector<Amplitude> state = stateVector(scenario, lines, species, t);
    std::map<std::int64_t, double> law;
    for (std::size_t i = 0; i < state.size(); ++i) {
        std::int64_t gained = 0;
        std::size_t digits = i;
        for (std::size_t line = 0; line < lines.size(); ++line, digits /= q) {
            gained += lines.positionAt(line, t) >= x ? scenario.species.chargeInSteps(digits % q) : 0;
            gained -= line >= lines.leftCount ? scenario.species.chargeInSteps(species[line]) : 0;
        }
        law[gained] += std::norm(state[i]);
    }
    return law;
}

/// The mean spin on each line for sine-Gordon at ξ = 2, where the spins are free fermions.
inline std::vector<double> freeFermionSpins(const Scenario& scenario, const Lines& lines,
                                            std::span<const double> initialSpins, double t) {
    const std::size_t antikink = scenario.species.count() - 1;
    std::vector<std::vector<Amplitude>> w(lines.size(), std::vector<Amplitude>(lines.size()));
    for (std::size_t line = 0; line < lines.size(); ++line)
        w[line][line] = 1;
    for (const auto& [when, a, b, s] : meetingsBy(scenario, lines, t)) {
        const Amplitude stay = s(0, antikink, 0, antikink);
        const Amplitude change = s(0, antikink, antikink, 0);
        for (std::size_t j = 0; j < lines.size(); ++j)
            std::tie(w[a][j], w[b][j]) =
                std::pair(stay * w[a][j] + change * w[b][j], change * w[a][j] + stay * w[b][j]);
    }
    std::vector<double> spins(lines.size());
    for (std::size_t line = 0; line < lines.size(); ++line)
        for (std::size_t j = 0; j < lines.size(); ++j)
            spins[line] += std::norm(w[line][j]) * initialSpins[j];
    return spins;
}

/// A unitary that conserves the charge and nothing else, and is drawn anew for each θ.
inline std::shared_ptr<const SMatrix> randomSMatrix(const Species& species, bool onlyKeepsOrSwaps) {
    return std::make_shared<RandomSMatrix>(species, onlyKeepsOrSwaps);
}

} // namespace frontlab::test::exact
