#include "core/model/settings.h"

#include "core/model/bad_input.h"
#include "core/model/text.h"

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

std::optional<Value> Settings::value(std::string_view name) const {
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
