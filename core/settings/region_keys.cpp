#include "core/settings/region_keys.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/platform/platform.h"

#include <map>
#include <mutex>

namespace frontlab {
namespace {

constexpr std::string_view regionSection = "region.";

/// With no section in their names and groups.
const std::vector<Key>& keysOfARegion() {
    static const std::vector<Key> all = [] {
        std::vector<Key> own{{.name = "span",
                              .kind = Kind::Numbers,
                              .label = "Span",
                              .help = "From where to where the region's gas replaces what lies beneath.",
                              .range = {-1e12, 1e12},
                              .unit = "ħc/Δ",
                              .length = {2, 2}}};
        for (Key key : keys()) {
            if (!key.name.starts_with("left."))
                continue;
            key.name.erase(0, key.name.find('.') + 1);
            key.group.erase(0, key.group.find(' '));
            key.fallback.reset();
            own.push_back(std::move(key));
        }
        return own;
    }();
    return all;
}

} // namespace

bool isRegionKey(std::string_view name) {
    return name.starts_with(regionSection);
}

std::string regionKey(const std::string& name, const std::string& leaf) {
    return std::string(regionSection) + name + "." + leaf;
}

const Key& regionKeyNamed(std::string_view name) {
    static std::map<std::string, Key, std::less<>> made;
    const std::scoped_lock lock(platform::mutexOf(platform::Shared::Keys));
    if (const auto found = made.find(name); found != made.end())
        return found->second;

    const std::vector<std::string> words = split(name, '.');
    const std::string unknown = "Unknown key " + std::string(name.substr(0, 100)) + ". ";
    if (words.size() != 3 || !isMiddleWord(words[1]))
        throw BadInput(unknown +
                       "Give the region a name of up to 60 letters, digits, _ and -, as in region.hot.span.");
    const auto pattern = std::ranges::find(keysOfARegion(), words[2], &Key::name);
    if (pattern == keysOfARegion().end()) {
        std::vector<std::string> leaves(keysOfARegion().size());
        std::ranges::transform(keysOfARegion(), leaves.begin(), &Key::name);
        throw BadInput(unknown + chooseFrom(words[2], leaves));
    }
    Key key = *pattern;
    key.name = name;
    if (!key.group.empty())
        key.group.insert(0, std::string(regionSection) + words[1]);
    return made.emplace(name, std::move(key)).first->second;
}

std::vector<std::string> regionNames(const Settings& settings) {
    std::vector<std::string> names;
    for (const std::string& key : settings.namesSet())
        if (isRegionKey(key))
            names.push_back(split(key, '.')[1]);
    names.erase(std::ranges::unique(names).begin(), names.end());
    return names;
}

std::vector<const Key*> regionKeysOf(const Settings& settings) {
    std::vector<const Key*> found;
    for (const std::string& name : regionNames(settings))
        for (const Key& pattern : keysOfARegion())
            if (const std::string key = regionKey(name, pattern.name); settings.isSet(key))
                found.push_back(&regionKeyNamed(key));
    return found;
}

void removeRegion(Settings& settings, const std::string& name) {
    for (const Key& pattern : keysOfARegion())
        settings.unset(regionKey(name, pattern.name));
}

} // namespace frontlab
