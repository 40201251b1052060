#pragma once

#include "core/particles/species.h"

#include <cstdint>
#include <span>
#include <string_view>

namespace frontlab {

/// After these come the densities of the species: see `densityOf`.
enum class Observable : std::uint8_t { M, Jm, N, Jn, E, Je };

inline constexpr std::size_t firstSpeciesObservable = 6;
inline constexpr std::size_t mostObservables = firstSpeciesObservable + mostSpecies;

template <class T>
struct PerObservable {
    std::array<T, mostObservables> all{};

    constexpr T& operator[](Observable q) { return all[static_cast<std::size_t>(q)]; }
    constexpr const T& operator[](Observable q) const { return all[static_cast<std::size_t>(q)]; }
};

/// The observables, each per unit length.
using Densities = PerObservable<double>;

constexpr Observable densityOf(std::size_t species) {
    return static_cast<Observable>(firstSpeciesObservable + species);
}

/// The species whose density this is.
constexpr std::optional<std::size_t> speciesCountedBy(Observable q) {
    return q > Observable::Je ? std::optional(static_cast<std::size_t>(q) - firstSpeciesObservable)
                              : std::nullopt;
}

constexpr bool dependsOnSpin(Observable q) {
    return q < Observable::N || q > Observable::Je;
}

/// All the observables of a gas of these species, in the order of the columns.
std::span<const Observable> observablesOf(const Species& species);
std::string observableName(Observable q, const Species& species);
/// Every name that `observableNamed` takes, for any species.
std::vector<std::string> observableNames();
/// "n_plus" and "n_1" are both the first species. Nothing if the gas has no such observable.
std::optional<Observable> observableNamed(std::string_view name, const Species& species);

/// What one particle adds to each observable, when its species has the given probabilities.
Densities carriedBy(double velocity, double energy, const Populations& spin, const Species& species);

} // namespace frontlab
