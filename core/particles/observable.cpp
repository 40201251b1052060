#include "core/particles/observable.h"

#include <algorithm>

namespace frontlab {
namespace {

Species asManySpeciesAsPossible() {
    return Species(std::vector<double>(mostSpecies));
}

} // namespace

std::span<const Observable> observablesOf(const Species& species) {
    static constexpr auto all = [] {
        std::array<Observable, mostObservables> list{};
        for (std::size_t place = 0; place < list.size(); ++place)
            list[place] = static_cast<Observable>(place);
        return list;
    }();
    return std::span(all).first(firstSpeciesObservable + species.count());
}

std::string observableName(Observable q, const Species& species) {
    constexpr std::array<const char*, firstSpeciesObservable> common{"m", "jm", "n", "jn", "e", "je"};
    const auto counted = speciesCountedBy(q);
    return counted ? "n_" + species.name(*counted) : common.at(static_cast<std::size_t>(q));
}

std::vector<std::string> observableNames() {
    std::vector<std::string> names;
    for (const Observable q : observablesOf(Species()))
        names.push_back(observableName(q, Species()));
    for (std::size_t species = 0; species < mostSpecies; ++species)
        names.push_back(observableName(densityOf(species), asManySpeciesAsPossible()));
    return names;
}

std::optional<Observable> observableNamed(std::string_view name, const Species& species) {
    for (const Species& naming : {Species(), asManySpeciesAsPossible()})
        for (const Observable q : observablesOf(naming))
            if (q <= observablesOf(species).back() && observableName(q, naming) == name)
                return q;
    return std::nullopt;
}

Densities carriedBy(double velocity, double energy, const Populations& spin, const Species& species) {
    const double mean = species.meanCharge(spin);
    Densities carried{{mean, mean * velocity, 1, velocity, energy, energy * velocity}};
    std::ranges::copy(spin, &carried[densityOf(0)]);
    return carried;
}

} // namespace frontlab
