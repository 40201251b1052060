#include "ui/document/equivalent_value.h"

namespace frontlab::ui {

namespace {

/// The field that gives the first and the last species their present ratio.
double fieldOf(const Gas& side, const Species& species) {
    const std::size_t last = species.count() - 1;
    const double field = std::log(side.populations[0] / side.populations[last]) /
                         (side.beta * (species.charge(0) - species.charge(last)));
    return std::isnan(field) ? 0 : field;
}

} // namespace

void fitListsToSpecies(Settings& settings) {
    using List = std::vector<double>;
    const std::size_t count = settings.get<List>("model.charges").size();
    const auto misfits = [&](const std::string& key) {
        return settings.isSet(key) && settings.get<List>(key).size() != count;
    };
    for (const std::string side : {"left.", "right."}) {
        if (misfits(side + "populations"))
            settings.set(side + "populations", std::vector<std::string>(count, "1/" + std::to_string(count)));
        if (misfits(side + "species_beta"))
            settings.unset(side + "species_beta");
    }
}

Value equivalentValue(const Key& key, const Scenario& scenario) {
    const bool left = key.name.starts_with("left.");
    const Gas& side = left ? scenario.initial.left() : scenario.initial.right();
    const std::size_t count = scenario.species.count();
    const std::string leaf = key.name.substr(key.name.find('.') + 1);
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
    const Scenario plain = validate(unweighted);
    return side.density() / (left ? plain.initial.left() : plain.initial.right()).density();
}

} // namespace frontlab::ui
