#include "core/scenario/gas_recipe.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"

#include <numbers>
#include <numeric>

namespace frontlab {
namespace {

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

/// For a gas whose momenta are not thermal, but come from this key.
void checkNothingElseSetsMomenta(const GasRecipe& recipe, const Scenario& model, const std::string& source) {
    const std::string key = recipe.section + (recipe.drift != 0 ? "drift" : "species_beta");
    if (recipe.drift != 0 || recipe.speciesBeta)
        model.settings.reject(key, key + " and " + source + " both set the momenta. Keep one.");
}

Momenta shapeOfTable(const GasRecipe& recipe, const Scenario& model) {
    const std::string key = recipe.section + "momentum_table";
    checkNothingElseSetsMomenta(recipe, model, key);
    if (quenchedFrom(model.settings))
        model.settings.reject(key, key + " and initial.quenched_from both set the momenta. Keep one.");
    const auto& [p, f] = *recipe.momentumTable;
    // π as it is typed is a little more or less.
    if (const double farthest = std::max(-p.front(), p.back());
        model.band->isLattice() && farthest > 1.001 * std::numbers::pi)
        model.settings.reject(key,
                              key + " reaches |p| = " + roundedText(farthest) +
                                  ", and the momenta of a lattice lie within ±π. Give it rows from -π to π.");
    return Momenta::tabulated(model.band, p, f);
}

Momenta shapeOfQuench(const GasRecipe& recipe, const Scenario& model, double from) {
    checkNothingElseSetsMomenta(recipe, model, "initial.quenched_from");
    Momenta shape = Momenta::afterQuench(model.band, from);
    if (shape.density() < densityRange.low)
        model.settings.reject("initial.quenched_from",
                              "initial.quenched_from equals model.transverse_field, so the quench makes no "
                              "particles. Make the two differ.");
    return shape;
}

Momenta shapeOf(const GasRecipe& recipe, const Scenario& model) {
    const Settings& settings = model.settings;
    if (recipe.momentumTable)
        return shapeOfTable(recipe, model);
    if (const auto from = quenchedFrom(settings))
        return shapeOfQuench(recipe, model, *from);
    const std::string driftKey = recipe.section + "drift";
    if (const auto reason = model.band->whyNoDrift(recipe.drift))
        settings.reject(driftKey, driftKey + " cannot be " + exactText(recipe.drift) + " " + *reason);
    // The density of a Galilean gas at weight 1 grows as exp(β drift²/2).
    const double coldest =
        std::max(recipe.beta, recipe.speciesBeta ? std::ranges::max(*recipe.speciesBeta) : 0);
    if (coldest * recipe.drift * recipe.drift > 1000)
        settings.reject(driftKey, driftKey + " is too large for so cold a gas. Keep beta·drift² below 1000.");
    return Momenta::thermal(model.band, recipe.beta, recipe.drift);
}

/// The key that says how full a gas is.
std::string fillingKeyOf(const GasRecipe& recipe) {
    const std::string cause = recipe.field ? "field" : "weight";
    return recipe.section + (recipe.density ? "density" : cause);
}

Momenta fermiGasOf(const GasRecipe& recipe, const Scenario& model, const Momenta& shape, double logFactor) {
    const std::string key = fillingKeyOf(recipe);
    if (recipe.speciesBeta)
        model.settings.reject(recipe.section + "species_beta",
                              "Under Fermi statistics all species share one Fermi function. Remove " +
                                  recipe.section + "species_beta, or set model.statistics to boltzmann.");
    if (model.band->isLattice() && recipe.density >= 1)
        model.settings.reject(key, key + " cannot be " + exactText(*recipe.density) +
                                       ": a site holds one fermion at most. Give a density below 1.");
    try {
        return recipe.weight ? shape.asFermiGas(std::log(*recipe.weight) + logFactor)
                             : shape.asFermiGas(0).withDensity(*recipe.density);
    } catch (const BadInput& fault) {
        model.settings.reject(key, key + " is too large: " + fault.what() + ". Lower it, or warm the gas.");
    }
}

/// A table or a quench gives the occupations themselves, under either statistics.
Momenta momentaOf(const GasRecipe& recipe, const Scenario& model, double logFactor) {
    const Momenta shape = shapeOf(recipe, model);
    const bool excludes = model.statistics == Statistics::Fermi && recipe.density != 0;
    const std::optional fermiGas = excludes && shape.isThermal()
                                       ? std::optional(fermiGasOf(recipe, model, shape, logFactor))
                                       : std::nullopt;
    double lines =
        recipe.weight ? shape.density() * *recipe.weight * std::exp(logFactor) : recipe.density.value();
    lines = fermiGas ? fermiGas->density() : lines;
    const std::string key = fillingKeyOf(recipe);
    if (recipe.density != 0 && !densityRange.contains(lines))
        model.settings.reject(key, key + " would give the gas the density " + roundedText(lines) +
                                       ", outside 1e-125 to 1e9. Change it, or set " + recipe.section +
                                       "density within that range, or to 0 for a vacuum.");
    Momenta momenta = fermiGas ? *fermiGas : shape.withDensity(lines);
    if (excludes && momenta.peak() > 1 + 1e-12)
        model.settings.reject(key, "With " + key + ", f reaches " + roundedText(momenta.peak()) +
                                       ", and fermions have no occupation above 1. Lower it, or set "
                                       "model.statistics to boltzmann.");
    return momenta;
}

void splitBySpecies(Gas& gas, const std::vector<double>& betas, double drift) {
    std::vector<Momenta> present;
    for (std::size_t species = 0; species < betas.size(); ++species) {
        const Momenta own = Momenta::thermal(gas.momenta.sharedBand(), betas[species], drift);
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
    const Momenta momenta = momentaOf(*this, model, spins.logFactor);
    Gas made{beta, momenta,          spins.populations, model.species.meanCharge(spins.populations),
             {},   momenta.density()};
    if (speciesBeta) {
        checkOneForEachSpecies(*speciesBeta, section + "species_beta", model);
        if (!made.isVacuum())
            splitBySpecies(made, *speciesBeta, drift);
        made.particleDensity = made.density();
    }
    return made;
}

} // namespace frontlab
