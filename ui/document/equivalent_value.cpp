#include "ui/document/equivalent_value.h"

namespace frontlab::ui {

Value equivalentValue(const Key& key, const Scenario& scenario) {
    const bool left = key.name.starts_with("left.");
    const Side& side = left ? scenario.left : scenario.right;
    const std::string leaf = key.name.substr(key.name.find('.') + 1);
    if (leaf == "beta")
        return side.beta;
    if (leaf == "temperature")
        return 1 / side.beta;
    if (leaf == "polarization")
        return side.polarization();
    if (leaf == "populations")
        return std::vector(side.populations.begin(), side.populations.begin() + scenario.species.count());
    if (leaf == "field")
        return std::clamp(std::atanh(side.polarization()) / side.beta, key.slider->low, key.slider->high);
    if (leaf == "density")
        return side.density();
    Settings unweighted = scenario.settings;
    unweighted.set(key.name, 1.0);
    const Scenario plain = validate(unweighted);
    return side.density() / (left ? plain.left : plain.right).density();
}

} // namespace frontlab::ui
