#include "core/base/text.h"
#include "core/scenario/scenario.h"
#include "core/settings/region_keys.h"

namespace frontlab {
namespace {

bool nearlyEqual(double a, double b) {
    return std::abs(a - b) <= 1e-14 * std::max(std::abs(a), std::abs(b));
}

bool conditionHolds(const Key& key, const Settings& settings) {
    return !key.onlyWith ||
           std::ranges::count(key.onlyWith->values, settings.get<std::string>(key.onlyWith->key)) > 0;
}

/// Whether two scenarios that spell a key differently still mean the same by it.
bool sameInEffect(const Key& key, const Scenario& a, const Scenario& b) {
    // Regions and a profile take keys from the sides, and may make a difference of what is none there.
    const auto gasesOf = [&](const InitialState& initial) {
        return initial.walls().size() > 1 ? initial.gases()
                                          : initial.gases().subspan(key.name.starts_with("left.") ? 0 : 1, 1);
    };
    const auto sameGases = [&](auto same) {
        return std::ranges::equal(gasesOf(a.initial), gasesOf(b.initial), same);
    };
    if (key.group.ends_with(" temperature"))
        return sameGases(
            [](const Gas& first, const Gas& second) { return nearlyEqual(first.beta, second.beta); });
    if (key.group.ends_with(" spins"))
        return sameGases([](const Gas& first, const Gas& second) {
            return std::ranges::equal(first.populations, second.populations, nearlyEqual);
        });
    if (key.group.ends_with(" density"))
        return sameGases([](const Gas& first, const Gas& second) {
            return nearlyEqual(first.density(), second.density());
        });
    if (key.group == "interaction")
        return nearlyEqual(a.scattering->scalarPhase(), b.scattering->scalarPhase());
    if (key.name == "observe.times")
        return a.times == b.times;
    return key.name == "observe.frames" && a.frames == b.frames;
}

/// Of several keys that set the same thing, the last that either scenario has typed stands for them all.
bool speaksForItsGroup(const Key& key, const Scenario& a, const Scenario& b) {
    const Key* speaker = nullptr;
    for (const Key& other : keys())
        if (other.group == key.group &&
            (speaker == nullptr || a.settings.isSet(other.name) || b.settings.isSet(other.name)))
            speaker = &other;
    return key.group.empty() || speaker == &key;
}

} // namespace

std::optional<double> quenchedFrom(const Settings& settings) {
    const Key& key = keyNamed("initial.quenched_from");
    return conditionHolds(key, settings) ? settings.find<double>(key.name) : std::nullopt;
}

std::string keyThatConfines(const Scenario& scenario) {
    return scenario.settings.isSet("model.box") ? "model.box" : "model.trap_frequency";
}

std::optional<std::string> whyIdle(const Scenario& scenario, std::string_view typedKey) {
    const auto meant = keysMeantBy(typedKey);
    const Key& key = *meant.front();
    if (key.onlyWith && !conditionHolds(key, scenario.settings))
        return key.name + " has no effect while " + key.onlyWith->key + " is " +
               scenario.settings.get<std::string>(key.onlyWith->key) + ". Set " + key.onlyWith->key + " to " +
               joined(key.onlyWith->values, " or ") + ".";
    const bool quenched = quenchedFrom(scenario.settings).has_value();
    const auto overruled = [&](const Key* own) {
        const std::string side = own->name.substr(0, own->name.rfind('.'));
        return own->group == side + " temperature" &&
               (quenched || scenario.settings.isSet(side + ".momentum_table")) &&
               !scenario.settings.isSet(side + ".field");
    };
    if (std::ranges::all_of(meant, overruled))
        return key.name + " has no effect on a gas whose momenta come from " +
               (quenched ? "a quench. Change initial.quenched_from." : "a momentum_table. Change the table.");
    return std::nullopt;
}

std::vector<std::string> differingKeys(const Scenario& a, const Scenario& b) {
    std::vector<std::string> differing;
    std::vector<std::string> differingAsConsequence;
    for (const Key& key : keys()) {
        if (!key.physics || !conditionHolds(key, a.settings) || !conditionHolds(key, b.settings) ||
            !speaksForItsGroup(key, a, b) || sameInEffect(key, a, b))
            continue;
        if (a.settings.value(key.name) != b.settings.value(key.name))
            differing.push_back(key.name);
        else if (!key.group.empty())
            differingAsConsequence.push_back(key.name);
    }
    for (const Scenario* one : {&a, &b})
        for (const Key* key : regionKeysOf(one->settings))
            if (a.settings.value(key->name) != b.settings.value(key->name) &&
                std::ranges::count(differing, key->name) == 0)
                differing.push_back(key->name);
    // A change of β also changes the density, but the user should hear of the cause.
    return differing.empty() ? differingAsConsequence : differing;
}

} // namespace frontlab
