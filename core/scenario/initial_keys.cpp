#include "core/scenario/initial_keys.h"

#include "core/base/text.h"

#include <numeric>

namespace frontlab {
namespace {

constexpr double fastestRelativisticDrift = 0.999;
constexpr Interval densityRange{1e-125, 1e9};
/// Lets populations rounded to three decimals through.
constexpr double populationSlack = 2e-3;

struct SpinShares {
    Populations populations{};
    double logFactor = 0; ///< What a field does to ln f.
};

/// A list with one number for each species.
std::optional<std::vector<double>> readPerSpecies(const Settings& settings, const std::string& key,
                                                  const Species& species) {
    auto list = settings.find<std::vector<double>>(key);
    if (list && list->size() != species.count())
        settings.reject(key, key + " has " + std::to_string(list->size()) + " numbers. Give a list of " +
                                 std::to_string(species.count()) +
                                 " numbers, one for each of model.charges = " + valueText(species.charges()) +
                                 ".");
    return list;
}

SpinShares spinsInField(double betaField, const Scenario& model) {
    const Species& species = model.species;
    double largest = -infinity;
    for (const double charge : species.charges())
        largest = std::max(largest, betaField * charge);
    Populations shares{};
    for (std::size_t s = 0; s < species.count(); ++s)
        shares[s] = model.scattering->admits(s) ? std::exp(betaField * species.charge(s) - largest) : 0;
    // The two ends first, so that reversing the field mirrors the shares of spin 1 to the last bit.
    const std::size_t last = species.count() - 1;
    const double sum = std::accumulate(&shares[1], &shares[last], shares[0] + shares[last]);
    for (double& share : shares)
        share /= sum;
    return {shares, largest + std::log(sum)};
}

SpinShares readSpins(const Settings& settings, const std::string& side, double beta, const Scenario& model) {
    if (const auto field = settings.find<double>(side + ".field"))
        return spinsInField(beta * *field, model);
    const Species& species = model.species;
    const std::string key = side + ".populations";
    const auto shares = readPerSpecies(settings, key, species);
    Populations populations{};
    if (!shares) {
        const auto mean = settings.get<double>(side + ".polarization");
        populations[0] = (1 + mean) / 2;
        populations[species.count() - 1] = (1 - mean) / 2;
        return {populations};
    }
    const double sum = std::accumulate(shares->begin(), shares->end(), 0.0);
    if (std::abs(sum - 1) > populationSlack)
        settings.reject(key, key + " add up to " + roundedText(sum, 6) + ". Make them add up to 1.");
    std::ranges::copy(*shares, populations.begin());
    for (std::size_t s = 0; s < species.count(); ++s)
        if (populations[s] > 0 && !model.scattering->admits(s))
            settings.reject(key, key + " has particles of spin " + exactText(species.charge(s)) + ", which " +
                                     std::string(model.rule->name) +
                                     " does not have. Set their population to 0.");
    return {normalised(populations)};
}

Momenta readShape(const Settings& settings, const std::string& side, Dispersion dispersion, double beta) {
    const std::string driftKey = side + ".drift";
    const std::string tableKey = side + ".momentum_table";
    const auto drift = settings.get<double>(driftKey);
    if (auto table = settings.find<MomentumTable>(tableKey)) {
        for (const std::string& key : {driftKey, side + ".species_beta"})
            if (key == driftKey ? drift != 0 : settings.isSet(key))
                settings.reject(key, joined({key, "and", tableKey, "both set the momenta. Keep one."}, " "));
        return Momenta::tabulated(dispersion, std::move(*table));
    }
    if (dispersion.relativistic && std::abs(drift) > fastestRelativisticDrift)
        settings.reject(driftKey, driftKey + " cannot be " + exactText(drift) +
                                      " in a relativistic gas. Give a number from -0.999 to 0.999.");
    // The density of a Galilean gas at weight 1 grows as exp(β drift²/2).
    const auto speciesBeta =
        settings.find<std::vector<double>>(side + ".species_beta").value_or(std::vector{beta});
    const double coldest = std::max(beta, std::ranges::max(speciesBeta));
    if (coldest * drift * drift > 1000)
        settings.reject(driftKey, driftKey + " is too large for so cold a gas. Keep beta·drift² below 1000.");
    return Momenta::thermal(dispersion, beta, drift);
}

void splitBySpecies(Gas& gas, const std::vector<double>& betas, double drift) {
    std::vector<Momenta> present;
    for (std::size_t species = 0; species < betas.size(); ++species) {
        const Momenta own = Momenta::thermal(gas.momenta.dispersion(), betas[species], drift);
        gas.momentaBySpecies.push_back(own);
        if (gas.populations[species] > 0)
            present.push_back(own.withDensity(gas.density() * gas.populations[species]));
    }
    gas.momenta = Momenta::mixture(present);
}

/// `model` has the keys of its `[model]` section filled in.
Gas readGas(const Settings& settings, const std::string& side, const Scenario& model) {
    Gas gas;
    const auto temperature = settings.find<double>(side + ".temperature");
    gas.beta = temperature ? 1 / *temperature : settings.get<double>(side + ".beta");
    const SpinShares spins = readSpins(settings, side, gas.beta, model);
    gas.populations = spins.populations;
    gas.meanCharge = model.species.meanCharge(gas.populations);

    const Momenta shape = readShape(settings, side, model.dispersion, gas.beta);
    const auto weight = settings.find<double>(side + ".weight");
    const double density = weight ? shape.density() * *weight * std::exp(spins.logFactor)
                                  : settings.get<double>(side + ".density");
    if (!densityRange.contains(density)) {
        const std::string key = side + (settings.isSet(side + ".field") ? ".field" : ".weight");
        settings.reject(key, "The " + side + " gas would have the density " + roundedText(density) +
                                 ", outside 1e-125 to 1e9. Change " + key + ", or set " + side + ".density.");
    }
    gas.momenta = shape.withDensity(density);
    if (const auto betas = readPerSpecies(settings, side + ".species_beta", model.species))
        splitBySpecies(gas, *betas, settings.get<double>(side + ".drift"));
    gas.particleDensity = gas.density();
    return gas;
}

} // namespace

InitialState readInitialState(const Scenario& model) {
    return {readGas(model.settings, "left", model), readGas(model.settings, "right", model)};
}

} // namespace frontlab
