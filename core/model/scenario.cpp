#include "core/model/scenario.h"

#include "core/model/text.h"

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

SpinShares spinsInField(double betaField, const Rule& rule) {
    const double largest = std::abs(betaField);
    Populations shares{std::exp(betaField - largest), rule.hasZeroSpin ? std::exp(-largest) : 0,
                       std::exp(-betaField - largest)};
    const double sum = shares[0] + shares[2] + shares[1];
    for (double& share : shares)
        share /= sum;
    return {shares, largest + std::log(sum)};
}

SpinShares readSpins(const Settings& settings, const std::string& side, double beta, const Rule& rule) {
    if (const auto field = settings.find<double>(side + ".field"))
        return spinsInField(beta * *field, rule);
    if (const auto mean = settings.find<double>(side + ".polarization"))
        return {{(1 + *mean) / 2, 0, (1 - *mean) / 2}};
    const std::string key = side + ".populations";
    const auto shares = settings.get<std::vector<double>>(key);
    const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
    if (std::abs(sum - 1) > populationSlack)
        settings.reject(key, key + " add up to " + roundedText(sum, 6) + ". Make them add up to 1.");
    if (shares[speciesZero] > 0 && !rule.hasZeroSpin)
        settings.reject(key, key + " has particles of spin 0, but " + std::string(rule.name) +
                                 " has only the spins +1 and -1. Set the middle population to 0.");
    return {{shares[0] / sum, shares[1] / sum, shares[2] / sum}};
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
    const double coldest = std::max(beta, *std::max_element(speciesBeta.begin(), speciesBeta.end()));
    if (coldest * drift * drift > 1000)
        settings.reject(driftKey, driftKey + " is too large for so cold a gas. Keep beta·drift² below 1000.");
    return Momenta::thermal(dispersion, beta, drift);
}

void splitBySpecies(Side& gas, const std::vector<double>& betas, double drift) {
    std::vector<Momenta> present;
    for (std::size_t species = 0; species < 3; ++species) {
        const Momenta own = Momenta::thermal(gas.momenta.dispersion(), betas[species], drift);
        gas.momentaBySpecies.push_back(own);
        if (gas.populations[species] > 0)
            present.push_back(own.withDensity(gas.density() * gas.populations[species]));
    }
    gas.momenta = Momenta::mixture(present);
}

Side readSide(const Settings& settings, const std::string& side, Dispersion dispersion, const Rule& rule) {
    Side gas;
    const auto temperature = settings.find<double>(side + ".temperature");
    gas.beta = temperature ? 1 / *temperature : settings.get<double>(side + ".beta");
    const SpinShares spins = readSpins(settings, side, gas.beta, rule);
    gas.populations = spins.populations;

    const Momenta shape = readShape(settings, side, dispersion, gas.beta);
    const auto weight = settings.find<double>(side + ".weight");
    const double density = weight ? shape.density() * *weight * std::exp(spins.logFactor)
                                  : settings.get<double>(side + ".density");
    if (!densityRange.contains(density)) {
        const std::string key = side + (settings.isSet(side + ".field") ? ".field" : ".weight");
        settings.reject(key, "The " + side + " gas would have the density " + roundedText(density) +
                                 ", outside 1e-125 to 1e9. Change " + key + ", or set " + side + ".density.");
    }
    gas.momenta = shape.withDensity(density);
    if (const auto betas = settings.find<std::vector<double>>(side + ".species_beta"))
        splitBySpecies(gas, *betas, settings.get<double>(side + ".drift"));
    return gas;
}

void readObservation(const Settings& settings, Scenario& scenario) {
    auto& times = scenario.times = settings.get<std::vector<double>>("observe.times");
    std::sort(times.begin(), times.end());
    times.erase(std::unique(times.begin(), times.end()), times.end());
    scenario.bins = settings.get<std::int64_t>("observe.bins");
    scenario.frames = settings.find<std::int64_t>("observe.frames").value_or(0);
    scenario.transferRay = settings.find<double>("observe.transfer_ray");
    if (const auto ends = settings.find<std::vector<double>>("observe.window")) {
        const Interval window{ends->front(), ends->back()};
        const double resolvable = 1e-12 * scenario.bins * std::max({-window.low, window.high, 1e-12});
        if (window.width() < resolvable)
            settings.reject("observe.window", "observe.window cannot be " + valueText(*ends) +
                                                  ". Give the left end first, and room for the bins.");
        scenario.window = window;
    }
    const std::size_t cells = scenario.bins * (times.size() + scenario.frames);
    if (cells > 2'000'000)
        settings.reject("observe.bins", "observe.bins at every time and frame makes " +
                                            std::to_string(cells) +
                                            " bins, and the limit is 2000000. Lower observe.bins, or give "
                                            "fewer observe.times or observe.frames.");
}

bool nearlyEqual(double a, double b) {
    return std::abs(a - b) <= 1e-14 * std::max(std::abs(a), std::abs(b));
}

} // namespace

double Scenario::coneSpeed() const {
    if (dispersion.relativistic)
        return 1;
    const Interval speeds = hull(left.momenta.velocities(8), right.momenta.velocities(8));
    return std::max(-speeds.low, speeds.high);
}

Grid Scenario::gridAt(double t) const {
    if (window)
        return {*window, bins};
    // The cone is empty at t = 0, which therefore borrows that of the next time.
    if (t == 0)
        t = times.back() > 0 ? *std::upper_bound(times.begin(), times.end(), 0.0) : 1;
    const double reach = coneSpeed() * t;
    return {{-reach, reach}, bins};
}

Scenario validate(const Settings& settings) {
    Scenario scenario;
    scenario.settings = settings;
    scenario.title = settings.get<std::string>("title");
    scenario.dispersion.relativistic = settings.get<std::string>("model.dispersion") == "relativistic";
    const Rule& rule = ruleNamed(settings.get<std::string>("model.scattering"));
    scenario.scattering = {&rule, rule.parameterKey.empty() ? 0 : settings.get<double>(rule.parameterKey)};
    scenario.coherent = settings.get<std::string>("model.spins") == "coherent";
    if (scenario.coherent && rule.amplitudes == nullptr)
        settings.reject("model.spins", "model.spins = \"coherent\" needs amplitudes, and the rule " +
                                           std::string(rule.name) +
                                           " has only probabilities. Set model.scattering to o3 or "
                                           "sine-gordon, or use classical spins.");
    scenario.truncation = {static_cast<std::size_t>(settings.get<std::int64_t>("model.max_bond")),
                           settings.get<double>("model.truncation")};
    scenario.left = readSide(settings, "left", scenario.dispersion, rule);
    scenario.right = readSide(settings, "right", scenario.dispersion, rule);
    readObservation(settings, scenario);
    scenario.samples = settings.get<std::int64_t>("run.samples");
    scenario.seed = settings.get<std::int64_t>("run.seed");
    scenario.estimator =
        settings.get<std::string>("run.estimator") == "plain" ? Estimator::Plain : Estimator::Reduced;
    return scenario;
}

std::optional<std::string> whyIdle(const Scenario& scenario, std::string_view typedKey) {
    const auto meant = keysMeantBy(typedKey);
    const std::string& key = meant.front()->name;
    for (const Rule* rule : rules())
        if (rule->parameterKey == key && scenario.scattering.rule != rule)
            return key + " has no effect under this rule. Set model.scattering to " +
                   std::string(rule->name) + ".";
    if ((key == "model.max_bond" || key == "model.truncation") && !scenario.coherent)
        return key + " has no effect on classical spins. Set model.spins to coherent.";
    const auto overruled = [&](const Key* own) {
        const std::string side = own->name.substr(0, own->name.find('.'));
        return (own->name == side + ".beta" || own->name == side + ".temperature") &&
               scenario.settings.isSet(side + ".momentum_table") && !scenario.settings.isSet(side + ".field");
    };
    if (std::ranges::all_of(meant, overruled))
        return key + " has no effect on a gas whose momenta come from a momentum_table. Change the table.";
    return std::nullopt;
}

std::vector<std::string> differingKeys(const Scenario& a, const Scenario& b) {
    std::vector<std::string> differing;
    const auto note = [&](std::string_view key, bool same) {
        if (!same)
            differing.emplace_back(key);
    };
    const auto compare = [&](std::string_view key) {
        note(key, a.settings.value(key) == b.settings.value(key));
    };
    // Names the one of several alternatives that was typed.
    const auto typed = [&](const std::string& key) {
        for (const Key* other : alternativesOf(keyNamed(key)))
            if (a.settings.isSet(other->name) || b.settings.isSet(other->name))
                return other->name;
        return key;
    };
    for (const char* key : {"model.dispersion", "model.scattering", "model.spins"})
        compare(key);
    if (a.scattering.rule == b.scattering.rule)
        note(a.scattering.rule->parameterKey, a.scattering.parameter == b.scattering.parameter);
    if (a.coherent && b.coherent)
        for (const char* key : {"model.max_bond", "model.truncation"})
            compare(key);
    for (const std::string side : {"left", "right"}) {
        const Side& first = side == "left" ? a.left : a.right;
        const Side& second = side == "left" ? b.left : b.right;
        const std::size_t before = differing.size();
        note(typed(side + ".beta"), nearlyEqual(first.beta, second.beta));
        note(typed(side + ".polarization"),
             std::ranges::equal(first.populations, second.populations, nearlyEqual));
        for (const char* leaf : {".drift", ".momentum_table", ".species_beta"})
            compare(side + leaf);
        const bool explained = differing.size() > before || a.dispersion != b.dispersion;
        const bool sameKeys = a.settings.value(side + ".weight") == b.settings.value(side + ".weight") &&
                              a.settings.value(side + ".density") == b.settings.value(side + ".density");
        note(typed(side + ".weight"),
             nearlyEqual(first.density(), second.density()) || (explained && sameKeys));
    }
    note("observe.times", a.times == b.times);
    note("observe.frames", a.frames == b.frames);
    for (const char* key : {"observe.bins", "observe.window", "observe.transfer_ray", "run.estimator"})
        compare(key);
    return differing;
}

} // namespace frontlab
