#include "ui/document/equivalent_value.h"

#include "core/settings/region_keys.h"

#include <numeric>

namespace frontlab::ui {

namespace {

/// The field that gives the first and the last species their present ratio.
double fieldOf(const Gas& side, const Species& species) {
    const std::size_t last = species.count() - 1;
    const double field = std::log(side.populations[0] / side.populations[last]) /
                         (side.beta * (species.charge(0) - species.charge(last)));
    return std::isnan(field) ? 0 : field;
}

std::string sectionOfKey(const Key& key) {
    return key.name.substr(0, key.name.rfind('.') + 1);
}

double middleOfRegion(const Key& key, const Settings& settings) {
    const auto ends = settings.find<std::vector<double>>(sectionOfKey(key) + "span");
    return ends ? std::midpoint(ends->front(), ends->back()) : 0;
}

const Gas& gasOfKey(const Key& key, const Scenario& scenario) {
    const InitialState& initial = scenario.initial;
    if (isRegionKey(key.name))
        return initial.gases()[initial.gasAt(middleOfRegion(key, scenario.settings))];
    return key.name.starts_with("left.") ? initial.left() : initial.right();
}

} // namespace

const Key& keyInForce(const Key& key, const Settings& settings) {
    for (const Key* other : alternativesOf(key))
        if (settings.isSet(other->name))
            return *other;
    if (settings.isSet(key.name) || !isRegionKey(key.name) || key.name.ends_with(".span"))
        return key; // NOLINT(bugprone-return-const-ref-from-parameter): keys live as long as the program.
    const std::string side = middleOfRegion(key, settings) < 0 ? "left." : "right.";
    const Key& beneath = keyNamed(side + key.name.substr(sectionOfKey(key).size()));
    for (const Key* other : alternativesOf(beneath))
        if (settings.value(other->name))
            return *other;
    return beneath;
}

void fitListsToSpecies(Settings& settings) {
    using List = std::vector<double>;
    const std::size_t count = settings.get<List>("model.charges").size();
    const auto misfits = [&](const std::string& key) {
        return settings.isSet(key) && settings.get<List>(key).size() != count;
    };
    std::vector<std::string> sections{"left.", "right."};
    for (const std::string& name : regionNames(settings))
        sections.push_back(regionKey(name, ""));
    for (const std::string& side : sections) {
        if (misfits(side + "populations"))
            settings.set(side + "populations", std::vector<std::string>(count, "1/" + std::to_string(count)));
        if (misfits(side + "species_beta"))
            settings.unset(side + "species_beta");
    }
}

Value equivalentValue(const Key& key, const Scenario& scenario) {
    const Gas& side = gasOfKey(key, scenario);
    const std::size_t count = scenario.species.count();
    const std::string leaf = key.name.substr(sectionOfKey(key).size());
    if (const double c = scenario.scattering->scalarPhase(); key.group == "interaction")
        return leaf == "interaction" ? c : -2 / (c != 0 ? c : 1e-6);
    if (leaf == "beta")
        return side.beta;
    if (leaf == "temperature")
        return 1 / side.beta;
    if (leaf == "polarization")
        return side.populations.front() - side.populations[count - 1];
    if (leaf == "populations")
        return std::vector(side.populations.begin(), side.populations.begin() + count);
    if (leaf == "field")
        return std::clamp(fieldOf(side, scenario.species), key.slider->low, key.slider->high);
    if (leaf == "density")
        return side.particleDensity;
    Settings unweighted = scenario.settings;
    unweighted.set(key.name, 1.0);
    // No weight gives a vacuum.
    if (side.isVacuum())
        return 1.0;
    const Momenta atWeightOne = gasOfKey(key, validate(unweighted)).momenta;
    // The density of a Fermi gas is not in proportion to its weight.
    return scenario.statistics == Statistics::Fermi && atWeightOne.isThermal()
               ? std::exp(side.momenta.logWeight() - atWeightOne.logWeight())
               : side.density() / atWeightOne.density();
}

} // namespace frontlab::ui
