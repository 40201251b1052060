#include "core/scenario/gas_recipe.h"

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

void checkOneForEachSpecies(const std::vector<double>& list, const std::string& key, const Scenario& model) {
    const Species& species = model.species;
    if (list.size() != species.count())
        model.settings.reject(
            key, key + " has " + std::to_string(list.size()) + " numbers. Give a list of " +
                     std::to_string(species.count()) +
                     " numbers, one for each of model.charges = " + valueText(species.charges()) + ".");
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

SpinShares spinsOf(const GasRecipe& recipe, const Scenario& model) {
    if (recipe.field)
        return spinsInField(recipe.beta * *recipe.field, model);

    const Species& species = model.species;
    Populations populations{};
    if (recipe.polarization) {
        populations[0] = (1 + *recipe.polarization) / 2;
        populations[species.count() - 1] = (1 - *recipe.polarization) / 2;
        return {populations};
    }

    const std::string key = recipe.section + "populations";
    const std::vector<double>& shares = recipe.populations.value();
    checkOneForEachSpecies(shares, key, model);
    const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
    if (std::abs(sum - 1) > populationSlack)
        model.settings.reject(key, key + " add up to " + roundedText(sum, 6) + ". Make them add up to 1.");
    std::ranges::copy(shares, populations.begin());
    for (std::size_t s = 0; s < species.count(); ++s)
        if (populations[s] > 0 && !model.scattering->admits(s))
            model.settings.reject(key, key + " has particles of spin " + exactText(species.charge(s)) +
                                           ", which " + std::string(model.rule->name) +
                                           " does not have. Set their population to 0.");
    return {normalised(populations)};
}

Momenta shapeOf(const GasRecipe& recipe, const Scenario& model) {
    const Settings& settings = model.settings;
    const std::string driftKey = recipe.section + "drift";
    if (recipe.momentumTable) {
        const std::string key = recipe.drift != 0 ? driftKey : recipe.section + "species_beta";
        if (recipe.drift != 0 || recipe.speciesBeta)
            settings.reject(key, key + " and " + recipe.section +
                                     "momentum_table both set the momenta. Keep one.");
        return Momenta::tabulated(model.dispersion, *recipe.momentumTable);
    }
    if (model.dispersion.relativistic && std::abs(recipe.drift) > fastestRelativisticDrift)
        settings.reject(driftKey, driftKey + " cannot be " + exactText(recipe.drift) +
                                      " in a relativistic gas. Give a number from -0.999 to 0.999.");
    // The density of a Galilean gas at weight 1 grows as exp(β drift²/2).
    const double coldest =
        std::max(recipe.beta, recipe.speciesBeta ? std::ranges::max(*recipe.speciesBeta) : 0);
    if (coldest * recipe.drift * recipe.drift > 1000)
        settings.reject(driftKey, driftKey + " is too large for so cold a gas. Keep beta·drift² below 1000.");
    return Momenta::thermal(model.dispersion, recipe.beta, recipe.drift);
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

} // namespace

void GasRecipe::set(std::string_view leaf, const Value& value) {
    const auto* const list = std::get_if<std::vector<double>>(&value);
    const auto numberIf = [&](std::string_view name) {
        return leaf == name ? std::optional(std::get<double>(value)) : std::nullopt;
    };
    if (leaf == "beta" || leaf == "temperature") {
        beta = leaf == "beta" ? std::get<double>(value) : 1 / std::get<double>(value);
    } else if (leaf == "weight" || leaf == "density") {
        weight = numberIf("weight");
        density = numberIf("density");
    } else if (leaf == "drift") {
        drift = std::get<double>(value);
    } else if (leaf == "momentum_table") {
        const auto& table = std::get<ColumnTable>(value);
        momentumTable = {table.valuesIn("p"), table.valuesIn("f")};
    } else if (leaf == "species_beta") {
        speciesBeta = *list;
    } else {
        polarization = numberIf("polarization");
        field = numberIf("field");
        populations = list != nullptr ? std::optional(*list) : std::nullopt;
    }
}

Gas GasRecipe::gas(const Scenario& model) const {
    const SpinShares spins = spinsOf(*this, model);
    const Momenta shape = shapeOf(*this, model);
    const double lines = weight ? shape.density() * *weight * std::exp(spins.logFactor) : density.value();
    if (density != 0 && !densityRange.contains(lines)) {
        const std::string cause = field ? "field" : "weight";
        const std::string key = section + (density ? "density" : cause);
        model.settings.reject(key, key + " would give the gas the density " + roundedText(lines) +
                                       ", outside 1e-125 to 1e9. Change it, or set " + section +
                                       "density within that range, or to 0 for a vacuum.");
    }

    Gas made{
        beta, shape.withDensity(lines), spins.populations, model.species.meanCharge(spins.populations), {},
        lines};
    if (speciesBeta) {
        checkOneForEachSpecies(*speciesBeta, section + "species_beta", model);
        if (!made.isVacuum())
            splitBySpecies(made, *speciesBeta, drift);
        made.particleDensity = made.density();
    }
    return made;
}

} // namespace frontlab
