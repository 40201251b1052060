#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

namespace frontlab {

/// Something for each spin, in the order +1, 0, −1.
template <class T>
using PerSpecies = std::array<T, 3>;
using Populations = PerSpecies<double>;
inline constexpr std::size_t speciesPlus = 0;
inline constexpr std::size_t speciesZero = 1;
inline constexpr std::size_t speciesMinus = 2;
inline constexpr PerSpecies<std::string_view> speciesNames{"plus", "zero", "minus"};
inline constexpr PerSpecies<Populations> pureStates{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

constexpr int spinOf(std::size_t species) {
    return 1 - static_cast<int>(species);
}
constexpr std::size_t speciesOf(int spin) {
    return static_cast<std::size_t>(1 - spin);
}
constexpr const Populations& purely(std::size_t species) {
    return pureStates[species];
}
constexpr double polarization(const Populations& populations) {
    return populations[speciesPlus] - populations[speciesMinus];
}
constexpr Populations normalised(Populations amounts) {
    const double total = amounts[0] + amounts[1] + amounts[2];
    for (double& amount : amounts)
        amount /= total;
    return amounts;
}

enum class Observable { M, Jm, N, Jn, E, Je, NPlus, NZero, NMinus };

inline constexpr std::size_t observableCount = 9;
inline constexpr std::array observables{Observable::M,     Observable::Jm,    Observable::N,
                                        Observable::Jn,    Observable::E,     Observable::Je,
                                        Observable::NPlus, Observable::NZero, Observable::NMinus};

template <class T>
struct PerObservable {
    std::array<T, observableCount> all{};

    constexpr T& operator[](Observable q) { return all[static_cast<std::size_t>(q)]; }
    constexpr const T& operator[](Observable q) const { return all[static_cast<std::size_t>(q)]; }
};

/// The nine observables, each per unit length.
using Densities = PerObservable<double>;

inline constexpr PerObservable<std::string_view> observableNames{
    {"m", "jm", "n", "jn", "e", "je", "n_plus", "n_zero", "n_minus"}};

constexpr std::optional<Observable> observableNamed(std::string_view name) {
    for (const Observable q : observables)
        if (observableNames[q] == name)
            return q;
    return std::nullopt;
}

constexpr bool dependsOnSpin(Observable q) {
    return q < Observable::N || q > Observable::Je;
}

constexpr Observable densityOf(std::size_t species) {
    return observables[static_cast<std::size_t>(Observable::NPlus) + species];
}

/// What one particle adds to each observable, when its spin has the given probabilities.
constexpr Densities carriedBy(double velocity, double energy, const Populations& spin) {
    const double mean = polarization(spin);
    return {{mean, mean * velocity, 1, velocity, energy, energy * velocity, spin[0], spin[1], spin[2]}};
}

} // namespace frontlab
