#pragma once

#include "core/model/observable.h"

#include <complex>
#include <span>
#include <string_view>

namespace frontlab {

/// The probabilities at one crossing. Like spins ±1 pass unchanged, and what is left over reflects.
struct Odds {
    double transmit = 0;   ///< Unlike spins stay on their lines.
    double annihilate = 0; ///< (+,−) becomes (0,0).
    double create = 0;     ///< (0,0) becomes (+,−); it becomes (−,+) as often.
};

/// The two-body S-matrix between the species that two lines carry before and after their crossing.
class Amplitudes {
public:
    std::complex<double>& operator()(std::size_t inA, std::size_t inB, std::size_t outA, std::size_t outB) {
        return elements_[inA * 3 + inB][outA * 3 + outB];
    }
    std::complex<double> operator()(std::size_t inA, std::size_t inB, std::size_t outA,
                                    std::size_t outB) const {
        return elements_[inA * 3 + inB][outA * 3 + outB];
    }

private:
    std::array<std::array<std::complex<double>, 9>, 9> elements_{};
};

enum class Outcome { AlwaysReflects, AlwaysTransmits, Drawn };

/// A scattering rule. Its functions take the rapidity difference θ and the rule's parameter.
struct Rule {
    std::string_view name;
    std::string_view summary;
    void (*odds)(std::span<const double> thetas, double parameter,
                 Odds* odds) = nullptr;                                 ///< See `forEachAngle`.
    Amplitudes (*amplitudes)(double theta, double parameter) = nullptr; ///< Null if it has none.
    std::string_view parameterKey{};                                    ///< Empty if it has none.
    Outcome outcome = Outcome::Drawn;
    bool hasZeroSpin = true;
    bool transmutes = false;
};

/// Makes a rule's `odds` from its function for one crossing, which the loop then has inline.
template <Odds (*OddsAt)(double theta, double parameter)>
void forEachAngle(std::span<const double> thetas, double parameter, Odds* odds) {
    for (const double theta : thetas)
        *odds++ = OddsAt(theta, parameter);
}

std::span<const Rule* const> rules();
/// The name must be one of `rules()`.
const Rule& ruleNamed(std::string_view name);

/// A rule with its parameter set.
struct Scattering {
    const Rule* rule = nullptr;
    double parameter = 0;

    Odds odds(double theta) const {
        Odds one;
        rule->odds({&theta, 1}, parameter, &one);
        return one;
    }
    Amplitudes amplitudes(double theta) const { return rule->amplitudes(theta, parameter); }
};

} // namespace frontlab
