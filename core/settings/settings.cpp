#include "core/settings/settings.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/settings/units.h"

#include <ranges>

namespace frontlab {

std::vector<const Key*> keysMeantBy(std::string_view name) {
    const std::string lower = lowerCase(trimmed(name));
    if (!lower.starts_with("both."))
        return {&keyNamed(name)};
    const std::string leaf = lower.substr(lower.find('.'));
    return {&keyNamed("left" + leaf), &keyNamed("right" + leaf)};
}

void Settings::set(std::string_view name, const Value& value, const std::string& origin) {
    for (const Key* key : keysMeantBy(name)) {
        values_.insert_or_assign(key->name, checkedFor(*key, value));
        origins_[key->name] = origin;
        for (const Key* other : alternativesOf(*key))
            unset(other->name);
    }
}

void Settings::unset(std::string_view name) {
    values_.erase(std::string(name));
    origins_.erase(std::string(name));
}

std::vector<std::string> Settings::namesSet() const {
    const auto names = std::views::keys(values_);
    return {names.begin(), names.end()};
}

double Settings::naturalValue(const Key& key, const std::string& text) const {
    const Dimension dimension = dimensionOf(key);
    const Quantity quantity = quantityIn(text, dimension).value();
    if (!quantity.hasUnit)
        return quantity.value;
    const Units units = givenUnits(*this);
    if (const std::string missing = unitKeysMissing(units, dimension); !missing.empty())
        reject(key.name, key.name + " is " + valueText(text) + ", which needs " + missing + ".");
    const double factor = units.factor(dimension);
    if (!key.range.contains(quantity.value / factor))
        reject(key.name, key.name + " cannot be " + valueText(text) + ". With these units, give " +
                             dimension.name() + " from " + roundedText(key.range.low * factor, 4) + " to " +
                             roundedText(key.range.high * factor, 4) + " " + dimension.laboratory() + ".");
    return quantity.value / factor;
}

std::optional<Value> Settings::value(std::string_view name) const {
    const Key& key = keyNamed(name);
    std::optional<Value> given = typed(name);
    if (!given)
        return given;
    if (const auto* text = std::get_if<std::string>(&*given); text && key.kind == Kind::Number)
        return naturalValue(key, *text);
    if (const auto* texts = std::get_if<std::vector<std::string>>(&*given);
        texts && key.kind == Kind::Numbers) {
        std::vector<double> numbers;
        for (const std::string& text : *texts)
            numbers.push_back(naturalValue(key, text));
        return numbers;
    }
    return given;
}

void Settings::checkQuantities() const {
    for (const std::string& name : std::views::keys(values_))
        if (!dimensionOf(keyNamed(name)).isPureNumber())
            value(name);
}

std::optional<Value> Settings::typed(std::string_view name) const {
    const Key& key = keyNamed(name);
    if (const auto found = values_.find(key.name); found != values_.end())
        return found->second;
    for (const Key* other : alternativesOf(key))
        if (isSet(other->name))
            return std::nullopt;
    return key.fallback;
}

void Settings::reject(std::string_view name, const std::string& message) const {
    const auto origin = origins_.find(name);
    const bool known = origin != origins_.end() && !origin->second.empty();
    throw BadInput(known ? origin->second + ": " + message : message);
}

} // namespace frontlab
