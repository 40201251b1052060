#include "ui/fit/offered_keys.h"

#include "core/settings/region_keys.h"
#include "core/tables/own_data.h"

namespace frontlab::ui {
namespace {

bool isWorthFitting(const Key& key, const Scenario& scenario) {
    const Settings& settings = scenario.settings;
    if (key.kind != Kind::Number || !key.physics || !settings.value(key.name) || whyIdle(scenario, key.name))
        return false;
    if (key.name.starts_with("left.") || key.name.starts_with("right."))
        return !key.name.ends_with(".drift") || !scenario.band->isLattice();
    // A number of the model that no choice calls for is a feature, such as rods, which is off by default.
    return key.slider && !key.name.starts_with("observe.") &&
           (key.onlyWith || settings.value(key.name) != key.fallback);
}

} // namespace

std::vector<std::string> keysOfferedToFit(const Scenario& scenario) {
    const Settings& settings = scenario.settings;
    std::vector<std::string> names;
    for (const Key& key : keys())
        if (isWorthFitting(key, scenario))
            names.push_back(key.name);
    for (const Key* key : regionKeysOf(settings))
        if (key->kind == Kind::Number)
            names.push_back(key->name);
    for (const std::string& set : profileNames(settings))
        for (const std::string leaf :
             {"x_offset", "x_factor", "y_offset", "y_factor", "t_offset", "t_factor", "resolution"})
            if (leaf == "x_offset" || leaf == "y_factor" || settings.isSet(dataKey(set, leaf)))
                names.push_back(dataKey(set, leaf));
    return names;
}

} // namespace frontlab::ui
