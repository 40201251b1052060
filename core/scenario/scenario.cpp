#include "core/scenario/scenario.h"

#include "core/base/text.h"

#include <numeric>

namespace frontlab {
namespace {

constexpr double fastestRelativisticDrift = 0.999;
constexpr Interval densityRange{1e-125, 1e9};
/// Lets populations rounded to three decimals through.
constexpr double populationSlack = 2e-3;

/// The range of añ. At the upper end rods cover 0.9 of the line. Below the lower one, two gases that run
/// through each other would fold x back on itself.
constexpr Interval rodPacking{-0.5, 9};

struct SpinShares {
    Populations populations{};
    double logFactor = 0; ///< What a field does to ln f.
};

Species readSpecies(const Settings& settings) {
    auto charges = settings.get<std::vector<double>>("model.charges");
    for (const double charge : charges)
        if (2 * charge != std::round(2 * charge))
            settings.reject("model.charges", "model.charges cannot hold " + exactText(charge) +
                                                 ". Give whole numbers or halves, such as 1 or -0.5.");
    return Species(std::move(charges));
}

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

void splitBySpecies(Side& gas, const std::vector<double>& betas, double drift) {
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
Side readSide(const Settings& settings, const std::string& side, const Scenario& model) {
    Side gas;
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
    return gas;
}

Interval rodLengthsFitting(const Settings& settings, const std::string& side, const Side& gas) {
    if (const auto density = settings.find<double>(side + ".density"))
        return {rodPacking.low / (1 + rodPacking.low) / *density,
                rodPacking.high / (1 + rodPacking.high) / *density};
    return {rodPacking.low / gas.density(), rodPacking.high / gas.density()};
}

/// A limit to four digits, on its allowed side.
std::string rodLimitText(double limit) {
    const double digit = std::pow(10, std::floor(std::log10(std::abs(limit) * (1 - 1e-12))) - 3);
    return roundedText(std::trunc(limit * (limit > 0 ? 1 - 1e-12 : 1) / digit) * digit, 4);
}

void checkRodsFit(const Scenario& scenario) {
    const double length = scenario.rodLength;
    const Interval left = rodLengthsFitting(scenario.settings, "left", scenario.left);
    const Interval right = rodLengthsFitting(scenario.settings, "right", scenario.right);
    const Interval fitting{std::max(left.low, right.low), std::min(left.high, right.high)};
    if (fitting.low <= length && length < fitting.high * (1 - 1e-15))
        return;
    const bool leftIsFuller = length > 0 ? left.high == fitting.high : left.low == fitting.low;
    const std::string side = leftIsFuller ? "left" : "right";
    const std::string problem =
        length > 0
            ? "such rods do not fit, as they would cover 0.9 or more of the " + side +
                  " gas. The largest length that fits is " + rodLimitText(fitting.high)
            : "in the " + side +
                  " gas, density times length would be below -1. The most negative length that fits is " +
                  rodLimitText(fitting.low);
    scenario.settings.reject("model.rod_length", "model.rod_length cannot be " + exactText(length) + ": " +
                                                     problem + ". Shorten the rods, or lower " + side +
                                                     ".density.");
}

/// `density` counts rods, and everything else describes their points.
void makeRoomForRods(const Settings& settings, const std::string& side, double length, Side& gas) {
    const auto density = settings.find<double>(side + ".density");
    gas.rodDensity = gas.density() / (1 + length * gas.density());
    if (density && length != 0) {
        gas.rodDensity = *density;
        gas.momenta = gas.momenta.withDensity(*density / (1 - length * *density));
    }
}

void readObservation(const Settings& settings, Scenario& scenario) {
    auto& times = scenario.times = settings.get<std::vector<double>>("observe.times");
    std::ranges::sort(times);
    times.erase(std::ranges::unique(times).begin(), times.end());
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

void readModel(const Settings& settings, Scenario& scenario) {
    scenario.dispersion.relativistic = settings.get<std::string>("model.dispersion") == "relativistic";
    scenario.rodLength = settings.get<double>("model.rod_length");
    scenario.species = readSpecies(settings);
    scenario.rule = &ruleNamed(settings.get<std::string>("model.scattering"));
    scenario.scattering = scenario.rule->make(settings, scenario.species);
    const auto spins = settings.get<std::string>("model.spins");
    if (spins != "classical")
        scenario.spins = spins == "coherent" ? SpinKind::Coherent : SpinKind::CoherentMixed;
    if (scenario.quantum() && !scenario.scattering->hasAmplitudes())
        settings.reject("model.spins",
                        "model.spins = \"" + spins + "\" needs amplitudes, and the rule " +
                            std::string(scenario.rule->name) +
                            " has only probabilities. Set model.scattering to o3, sine-gordon, "
                            "yang or a table of amplitudes, or use classical spins.");
    scenario.truncation = {static_cast<std::size_t>(settings.get<std::int64_t>("model.max_bond")),
                           settings.get<double>("model.truncation")};
}

} // namespace

Interval Scenario::cone() const {
    const Interval speeds = dispersion.relativistic
                                ? Interval{-1, 1}
                                : hull(left.momenta.velocities(8), right.momenta.velocities(8));
    const double fastest = std::max(-speeds.low, speeds.high);
    if (rodLength == 0)
        return {-fastest, fastest};
    const auto speedThrough = [&](const Side& gas, int direction) {
        const double collisions = gas.density() * (fastest - direction * gas.momenta.meanVelocity());
        // Delays can stop a line in a gas that comes towards it, but the window still needs a width.
        return std::max(fastest + rodLength * collisions, fastest / 2);
    };
    return {-speedThrough(left, -1), speedThrough(right, 1)};
}

double Scenario::coneSpeed() const {
    const Interval rays = cone();
    return std::max(-rays.low, rays.high);
}

Grid Scenario::gridAt(double t) const {
    if (window)
        return {*window, bins};
    // The cone is empty at t = 0, which therefore borrows that of the next time.
    if (t == 0)
        t = times.back() > 0 ? *std::ranges::upper_bound(times, 0.0) : 1;
    const double reach = coneSpeed() * t;
    return {{-reach, reach}, bins};
}

Scenario validate(const Settings& settings) {
    settings.checkQuantities();
    Scenario scenario;
    scenario.settings = settings;
    scenario.title = settings.get<std::string>("title");
    readModel(settings, scenario);
    scenario.left = readSide(settings, "left", scenario);
    scenario.right = readSide(settings, "right", scenario);
    checkRodsFit(scenario);
    makeRoomForRods(settings, "left", scenario.rodLength, scenario.left);
    makeRoomForRods(settings, "right", scenario.rodLength, scenario.right);
    readObservation(settings, scenario);
    scenario.samples = settings.get<std::int64_t>("run.samples");
    scenario.seed = settings.get<std::int64_t>("run.seed");
    scenario.estimator =
        settings.get<std::string>("run.estimator") == "plain" ? Estimator::Plain : Estimator::Reduced;
    return scenario;
}

} // namespace frontlab
