#include "core/fit/varied_key.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/settings/region_keys.h"
#include "core/tables/own_data.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace frontlab {
namespace {

/// What an unset key of a side or a region amounts to, if its gas tells.
std::optional<double> impliedValue(const Scenario& scenario, const std::string& name) {
    const std::vector<std::string> words = split(name, '.');
    const InitialState& initial = scenario.initial;
    const Gas* gas = nullptr;
    if (words[0] == "left" || words[0] == "right")
        gas = words[0] == "left" ? &initial.left() : &initial.right();
    else if (isRegionKey(name))
        if (const auto span = scenario.settings.find<std::vector<double>>(regionKey(words[1], "span")))
            gas = &initial.gases()[initial.gasAt((span->front() + span->back()) / 2)];
    if (gas == nullptr)
        return std::nullopt;
    const double first = gas->populations.front();
    const double last = gas->populations[scenario.species.count() - 1];
    if (words.back() == "polarization" && first + last > 1 - 1e-12)
        return first - last;
    if (words.back() == "beta" || words.back() == "temperature")
        return words.back() == "beta" ? gas->beta : 1 / gas->beta;
    return words.back() == "density" ? std::optional(gas->particleDensity) : std::nullopt;
}

double startOfKey(const Scenario& scenario, const std::string& name) {
    auto value = scenario.settings.find<double>(name);
    if (!value)
        value = impliedValue(scenario, name);
    if (!value)
        throw BadInput(name + " has no value from which a fit could start. Set it to a first guess.");
    return *value;
}

struct StartAndScale {
    double start;
    std::optional<double> scale; ///< None for a key that keeps its sign.
};

/// In the data's own units.
StartAndScale startOfDataKey(const Scenario& scenario, const std::string& name) {
    const Settings& settings = scenario.settings;
    const std::vector<std::string> words = split(name, '.');
    const std::string& leaf = words.back();
    if (std::ranges::count(profileNames(settings), words[1]) == 0)
        throw BadInput(name + " belongs to no profile in [data], so a fit cannot vary it.");
    if (leaf.ends_with("_factor"))
        return {settings.find<double>(name).value_or(1), std::nullopt};
    const OwnData data = ownDataNamed(settings, words[1]);
    if (leaf == "resolution") {
        const double resolution =
            data.naturalResolution(settings) / data.naturalFactor(0, dimensions::length, settings);
        if (resolution == 0)
            throw BadInput(name + " cannot start from 0. Set it to a first guess.");
        return {resolution, std::nullopt};
    }
    const std::string axis = leaf.substr(0, 1);
    const std::map<std::string, const std::vector<double>*> columns{
        {"x", &data.points.x}, {"y", &data.points.y}, {"t", &data.points.t}};
    if (columns.at(axis)->empty())
        throw BadInput(name +
                       " changes nothing, as these data give no times. Give them, or vary another key.");
    const auto [low, high] = std::ranges::minmax(*columns.at(axis));
    const double size =
        axis == "x" && high > low ? (high - low) / 4 : std::max(std::abs(low), std::abs(high));
    const double factor = settings.find<double>(dataKey(words[1], axis + "_factor")).value_or(1);
    return {settings.find<double>(name).value_or(0), size > 0 ? size / std::abs(factor) : 1};
}

StartAndScale startOfGasKey(const Scenario& scenario, const std::vector<const Key*>& meant) {
    double start = 0;
    for (const Key* key : meant)
        start += startOfKey(scenario, key->name) / meant.size();
    const Key& key = *meant.front();
    // A range such as 0 to 1 is meant to be reached at both ends.
    if (key.range.width() <= 2)
        return {start, key.range.width() / 2};
    if (const Interval usual = key.slider.value_or(key.range);
        start > 0 ? usual.low >= 0 : start < 0 && usual.high <= 0)
        return {start, std::nullopt};
    return {start, std::max(std::abs(start), key.slider ? key.slider->width() / 2 : 1)};
}

} // namespace

VariedKey::VariedKey(const Scenario& scenario, const std::string& name) : name_(trimmed(name)) {
    const std::vector<const Key*> meant = keysMeantBy(name_);
    const Key& key = *meant.front();
    if (key.kind != Kind::Number)
        throw BadInput(name_ +
                       " is not a real number, so a fit cannot vary it. Choose a key such as left.beta" +
                       (key.name == "observe.times" ? ", or the t_offset or t_factor of the data." : "."));
    if (isRegionKey(key.name) && !scenario.settings.isSet(regionKey(split(key.name, '.')[1], "span")))
        throw BadInput(name_ + " belongs to no region of this scenario, so a fit cannot vary it.");
    if (key.name.starts_with("figure."))
        throw BadInput(name_ + " changes only the figure, so a fit cannot vary it.");
    const auto [start, scale] =
        key.name.starts_with("data.") ? startOfDataKey(scenario, key.name) : startOfGasKey(scenario, meant);
    start_ = start;
    scale_ = scale;
    range_ = scale ? key.range
                   : overlap(key.range, hull({start * 1e-30, start * 1e-30}, {start * 1e30, start * 1e30}));
}

double VariedKey::valueAt(double coordinate) const {
    if (coordinate <= bounds().low || coordinate >= bounds().high)
        return (coordinate <= bounds().low) ? range_.low : range_.high;
    const double value =
        scale_ ? start_ + *scale_ * coordinate : start_ * std::exp(start_ > 0 ? coordinate : -coordinate);
    return std::clamp(value, range_.low, range_.high);
}

double VariedKey::slopeAt(double coordinate) const {
    return scale_.value_or(std::abs(valueAt(coordinate)));
}

double VariedKey::coordinateOf(double value) const {
    return scale_ ? (value - start_) / *scale_ : std::copysign(1.0, start_) * std::log(value / start_);
}

std::vector<VariedKey> variedKeys(const Scenario& scenario, const std::vector<std::string>& names) {
    if (names.empty())
        throw BadInput("A fit needs keys to vary. Name some, such as left.beta.");
    std::vector<VariedKey> varied;
    std::map<std::string, std::size_t> setBy;
    for (const std::string& name : names) {
        varied.emplace_back(scenario, name);
        for (const Key* key : keysMeantBy(varied.back().name()))
            if (const auto [other, isNew] =
                    setBy.emplace(key->group.empty() ? key->name : key->group, varied.size() - 1);
                !isNew)
                throw BadInput(varied[other->second].name() + " and " + varied.back().name() +
                               " set the same thing. Vary only one of them.");
    }
    return varied;
}

} // namespace frontlab
