#include "core/scenario/scenario.h"

#include "core/base/text.h"
#include "core/scenario/initial_keys.h"

namespace frontlab {
namespace {

Species readSpecies(const Settings& settings) {
    auto charges = settings.get<std::vector<double>>("model.charges");
    for (const double charge : charges)
        if (2 * charge != std::round(2 * charge))
            settings.reject("model.charges", "model.charges cannot hold " + exactText(charge) +
                                                 ". Give whole numbers or halves, such as 1 or -0.5.");
    return Species(std::move(charges));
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
    scenario.bandKind = &bandNamed(settings.get<std::string>("model.dispersion"));
    scenario.band = scenario.bandKind->make(settings);
    if (settings.get<std::string>("model.statistics") == "fermi")
        scenario.statistics = Statistics::Fermi;

    scenario.species = readSpecies(settings);
    scenario.rule = &ruleNamed(settings.get<std::string>("model.scattering"));
    scenario.scattering = scenario.rule->make(settings, scenario.species);
    const auto spins = settings.get<std::string>("model.spins");
    if (spins != "classical")
        scenario.spins = spins == "coherent" ? SpinKind::Coherent : SpinKind::CoherentMixed;
    // A fixed outcome entangles nothing, but moves what pairs were born with.
    const bool movesPairs = scenario.scattering->outcome() != Outcome::Drawn &&
                            settings.get<std::string>("initial.pairs") != "none";
    if (scenario.quantum() && !scenario.scattering->hasAmplitudes() && !movesPairs)
        settings.reject("model.spins",
                        "model.spins = \"" + spins + "\" needs amplitudes, and the rule " +
                            std::string(scenario.rule->name) +
                            " has only probabilities. Set model.scattering to o3, sine-gordon, "
                            "yang or a table of amplitudes, or use classical spins.");
    scenario.truncation = {static_cast<std::size_t>(settings.get<std::int64_t>("model.max_bond")),
                           settings.get<double>("model.truncation")};
}

} // namespace

Grid Scenario::gridAt(double t) const {
    if (window)
        return {*window, bins};
    // The cone is empty at t = 0, which therefore borrows that of the next time.
    if (t == 0)
        t = times.back() > 0 ? *std::ranges::upper_bound(times, 0.0) : 1;
    return {motion->window(t), bins};
}

Scenario validate(const Settings& settings) {
    settings.checkQuantities();
    Scenario scenario;
    scenario.settings = settings;
    scenario.title = settings.get<std::string>("title");
    readModel(settings, scenario);
    scenario.initial = readInitialState(scenario);
    scenario.motion = readMotion(settings, scenario.initial);
    readObservation(settings, scenario);
    scenario.samples = settings.get<std::int64_t>("run.samples");
    scenario.seed = settings.get<std::int64_t>("run.seed");
    scenario.estimator = chooseEstimator(scenario);
    return scenario;
}

} // namespace frontlab
