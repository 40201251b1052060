#include "core/io/scenario_file.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/io/text_file.h"
#include "core/io/toml_text.h"
#include "core/io/toml_value.h"
#include "core/settings/figure_keys.h"
#include "core/settings/quantity.h"
#include "core/settings/region_keys.h"
#include "core/tables/input_tables.h"

#include <toml++/toml.h>

namespace frontlab {
namespace {

struct Entry {
    std::string name;
    const toml::node* node;
};

void collectEntries(const toml::table& table, const std::string& prefix, std::vector<Entry>& entries) {
    for (const auto& [name, node] : table) {
        if (node.is_table() && (prefix.empty() || lowerCase(prefix) == "figure." ||
                                lowerCase(prefix) == "data." || lowerCase(prefix) == "region."))
            collectEntries(*node.as_table(), prefix + std::string(name.str()) + ".", entries);
        else
            entries.push_back({prefix + std::string(name.str()), &node});
    }
}

void checkFormat(const toml::node& node) {
    const toml::value quoted(numberIn(node.value_or(std::string_view())).value_or(0));
    const std::int64_t format = (node.is_number() ? node : quoted).value_or<std::int64_t>(0);
    if (format > scenarioFormat)
        throw BadInput("format = " + std::to_string(format) +
                       " comes from a newer Frontlab; this one reads format " +
                       std::to_string(scenarioFormat) + ". Update Frontlab.");
    if (format < 1)
        throw BadInput("format is not a known version. Write format = " + std::to_string(scenarioFormat) +
                       ".");
}

void addEntry(Settings& settings, const Entry& entry, const std::string& origin, const Path& folder) {
    const auto meant = keysMeantBy(entry.name);
    for (const Key* key : meant) {
        if (settings.isSet(key->name))
            throw BadInput(key->name + " is set twice. Keep one.");
        for (const Key* other : alternativesOf(*key))
            if (settings.isSet(other->name))
                throw BadInput(other->name + " and " + key->name + " both set the " + key->group +
                               ". Keep one.");
    }
    settings.set(entry.name, valueOfToml(*entry.node, *meant.front(), folder), origin);
}

toml::table parseToml(std::string_view text, const std::string& source) {
    try {
        return toml::parse(parsableToml(text, source));
    } catch (const toml::parse_error& error) {
        const std::size_t number = std::max(1U, error.source().begin.line);
        const auto lines = split(text, '\n');
        const bool quotable = number <= lines.size() && lines[number - 1].size() <= 100;
        throw BadInput(
            source + ":" + std::to_string(number) + ": " +
            (quotable ? "cannot read `" + lines[number - 1] + "`. " : "") + std::string(error.description()) +
            ". Write key = value once for each key, with decimal points, and straight quotes around texts.");
    }
}

/// The text as a TOML document with the one key "value", if it is TOML of a shape that the key could mean.
std::optional<toml::table> typedAsToml(const std::string& text, const Key& key) {
    const bool wantsText = key.kind == Kind::Text || key.kind == Kind::Choice;
    try {
        toml::table parsed = parseToml("value = " + text, {});
        const toml::node& value = *parsed.get("value");
        if (parsed.size() == 1 && (value.is_string() || (!wantsText && value.is_array()) ||
                                   (key.kind == Kind::Integer && value.is_number())))
            return parsed;
        return std::nullopt;
    } catch (const BadInput&) {
        return std::nullopt;
    }
}

std::string withoutQuotes(const std::string& word) {
    const bool quoted = word.size() > 1 && word.front() == word.back() && (word[0] == '"' || word[0] == '\'');
    return quoted ? word.substr(1, word.size() - 2) : word;
}

/// In 5,20 ps the unit may be meant for both numbers, or the comma for a decimal mark.
void checkForSharedUnit(const std::vector<std::string>& words, const Key& key) {
    if (words.size() < 2 || dimensionOf(key).isPureNumber() ||
        numberIn(words[words.size() - 2]).value_or(0) == 0)
        return;
    if (const auto last = quantityIn(words.back(), dimensionOf(key)); last && last->hasUnit)
        throw BadInput(key.name + " has a unit on " + words.back() + ", but none on " +
                       words[words.size() - 2] +
                       ". Give each number its unit, or put the list in brackets to mix in natural units.");
}

Value typedValue(const std::string& text, const Key& key) {
    if (const auto document = typedAsToml(text, key))
        return valueOfToml(*document->get("value"), key, {});
    if (const auto number = numberIn(text); number && key.kind == Kind::Integer)
        return *number;
    if (key.kind != Kind::Numbers && key.kind != Kind::Texts)
        return valueOfToml(toml::value(text), key, {});
    const bool bracketed = text.starts_with('[') && text.ends_with(']');
    std::vector<std::string> words = split(bracketed ? text.substr(1, text.size() - 2) : text, ',');
    std::ranges::transform(words, words.begin(), withoutQuotes);
    if (!bracketed && key.kind == Kind::Numbers)
        checkForSharedUnit(words, key);
    return words;
}

/// The file's path from the folder, if a scenario can hold it so that it reads back.
std::optional<std::string> nameFrom(const Path& folder, const Path& file) {
    std::error_code error;
    std::string name =
        std::filesystem::proximate(file, std::filesystem::absolute(folder / "."), error).generic_string();
    if (error || name != asUtf8(name) || name.find('\\') != std::string::npos)
        return std::nullopt;
    return name;
}

/// Whether the table's file is still there, with the rows that were read from it.
bool fileStillHolds(const Value& table, const Key& key) {
    try {
        return std::filesystem::is_regular_file(tableFileOf(table)) &&
               readTableOf(key, tableFileOf(table)) == table;
    } catch (const std::runtime_error&) {
        return false;
    }
}

std::string storedText(const Key& key, const Value& value, const std::optional<Path>& folder) {
    if (folder && (namesDataFile(key) || (key.takesTable() && fileStillHolds(value, key)))) {
        const std::string file = key.takesTable() ? tableFileOf(value) : std::get<std::string>(value);
        if (const auto name = file.empty() ? std::nullopt : nameFrom(*folder, file))
            return valueText(*name);
    }
    const auto* typedNumbers = std::get_if<std::vector<std::string>>(&value);
    if (typedNumbers == nullptr || key.kind != Kind::Numbers)
        return valueText(value);
    std::vector<std::string> items;
    for (const std::string& item : *typedNumbers)
        items.push_back(numberIn(item) ? item : valueText(item));
    return "[" + joined(items) + "]";
}

} // namespace

Settings parseSettings(std::string_view toml, const std::string& source, const Path& folder) {
    const toml::table document = parseToml(toml, source);
    std::vector<Entry> entries;
    collectEntries(document, "", entries);
    // The format comes first, since a newer one explains any unknown key.
    const auto isFormat = [](const Entry& entry) { return lowerCase(entry.name) == "format"; };
    std::ranges::stable_sort(entries, {}, [&](const Entry& entry) {
        return isFormat(entry) ? 0 : entry.node->source().begin.line;
    });
    Settings settings;
    for (const Entry& entry : entries) {
        const std::string origin = source + ":" + std::to_string(entry.node->source().begin.line);
        try {
            isFormat(entry) ? checkFormat(*entry.node) : addEntry(settings, entry, origin, folder);
        } catch (const BadInput& fault) {
            throw BadInput(origin + ": " + fault.what());
        }
    }
    return settings;
}

Settings readSettings(const Path& path) {
    return parseSettings(readText(path), path.string(), path.parent_path());
}

const Preset& presetNamed(std::string_view name) {
    std::vector<std::string> names;
    for (const Preset& preset : presets()) {
        if (preset.name == lowerCase(name))
            return preset;
        names.emplace_back(preset.name);
    }
    throw BadInput("There is no file or preset called " + std::string(name) + ". " + chooseFrom(name, names));
}

Settings loadSettings(const std::string& fileOrPreset) {
    std::error_code ignored;
    const bool isFile = std::filesystem::exists(fileOrPreset, ignored) &&
                        !std::filesystem::is_directory(fileOrPreset, ignored);
    if (isFile || fileOrPreset.find_first_of("/.") != std::string::npos)
        return readSettings(fileOrPreset);
    const Preset& preset = presetNamed(fileOrPreset);
    return parseSettings(preset.toml, "preset " + std::string(preset.name));
}

void assign(Settings& settings, std::string_view assignment) {
    const auto equals = assignment.find('=');
    if (equals == std::string_view::npos)
        throw BadInput("\"" + std::string(assignment) +
                       "\" sets nothing. Write section.key=value, as in left.beta=2.");
    const std::string_view name = assignment.substr(0, equals);
    const std::string text(trimmed(assignment.substr(equals + 1)));
    if (lowerCase(trimmed(name)) == "format")
        checkFormat(toml::value(numberIn(text).value_or(0)));
    else
        settings.set(name, typedValue(text, *keysMeantBy(name).front()));
}

std::string settingsText(const Settings& settings, const std::optional<Path>& folder) {
    std::vector<const Key*> listed;
    for (const Key& key : keys())
        if (settings.isSet(key.name))
            listed.push_back(&key);
    const auto afterTheGases = std::ranges::find_if(listed, [](const Key* key) {
        return key->name != "title" && !key->name.starts_with("model.") && !key->name.starts_with("left.") &&
               !key->name.starts_with("right.");
    });
    std::ranges::copy(regionKeysOf(settings), std::inserter(listed, afterTheGases));
    std::ranges::copy(figureKeysAmong(settings.namesSet()), std::back_inserter(listed));
    std::string text = "format = " + std::to_string(scenarioFormat) + "\n";
    std::string section;
    for (const Key* key : listed) {
        const auto dot = key->name.rfind('.');
        if (dot != std::string::npos && section != key->name.substr(0, dot)) {
            section = key->name.substr(0, dot);
            text += "\n[" + section + "]\n";
        }
        text +=
            key->name.substr(dot + 1) + " = " + storedText(*key, *settings.typed(key->name), folder) + "\n";
    }
    return text;
}

Settings withDefaults(const Settings& settings) {
    Settings full = settings;
    for (const Key& key : keys())
        if (const auto value = settings.typed(key.name); value && !settings.isSet(key.name))
            full.set(key.name, *value);
    return full;
}

void writeSettings(const Settings& settings, const Path& path) {
    replaceFile(path, settingsText(settings, path.parent_path()));
}

} // namespace frontlab
