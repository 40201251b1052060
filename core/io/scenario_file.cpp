#include "core/io/scenario_file.h"

#include "core/io/input_tables.h"
#include "core/io/text_file.h"
#include "core/model/bad_input.h"
#include "core/model/text.h"

#include <toml++/toml.h>

namespace frontlab {
namespace {

[[noreturn]] void rejectShape(const Key& key) {
    throw BadInput(key.name + " has the wrong kind of value. Give " + expectedBy(key) + ".");
}

std::vector<double> numbersOf(const toml::array& list, const Key& key) {
    std::vector<double> numbers;
    for (const toml::node& item : list) {
        if (!item.is_number())
            rejectShape(key);
        numbers.push_back(item.is_integer() ? static_cast<double>(item.as_integer()->get())
                                            : item.as_floating_point()->get());
    }
    return numbers;
}

MomentumTable tableOf(const toml::node& node, const Key& key, const Path& folder) {
    if (const auto* name = node.as_string()) {
        // A scenario from Windows separates its folders with backslashes.
        std::string portable = name->get();
        std::ranges::replace(portable, '\\', '/');
        try {
            return readMomentumTable(folder / portable);
        } catch (const BadInput& fault) {
            throw BadInput(key.name + ": " + fault.what());
        }
    }
    if (!node.is_array())
        rejectShape(key);
    std::vector<NumberRow> rows;
    for (const toml::node& row : *node.as_array()) {
        if (!row.is_array() || row.as_array()->size() != 2)
            rejectShape(key);
        rows.push_back({row.source().begin.line, numbersOf(*row.as_array(), key)});
    }
    return momentumTableFrom(std::move(rows), key.name);
}

Value valueOf(const toml::node& node, const Key& key, const Path& folder) {
    if (key.kind == Kind::Table)
        return tableOf(node, key, folder);
    if (node.is_integer())
        return node.as_integer()->get();
    if (node.is_floating_point())
        return node.as_floating_point()->get();
    if (node.is_string())
        return node.as_string()->get();
    const toml::array* list = node.as_array();
    if (list == nullptr)
        rejectShape(key);
    if (!list->is_homogeneous<std::string>())
        return numbersOf(*list, key);
    std::vector<std::string> texts;
    for (const toml::node& item : *list)
        texts.push_back(item.as_string()->get());
    return texts;
}

struct Entry {
    std::string name;
    const toml::node* node;
};

void collectEntries(const toml::table& table, const std::string& prefix, std::vector<Entry>& entries) {
    for (const auto& [name, node] : table) {
        if (node.is_table() && prefix.empty())
            collectEntries(*node.as_table(), std::string(name.str()) + ".", entries);
        else
            entries.push_back({prefix + std::string(name.str()), &node});
    }
}

void checkFormat(const toml::node& node) {
    const std::int64_t format = node.is_number() ? node.value_or<std::int64_t>(0) : 0;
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
    settings.set(entry.name, valueOf(*entry.node, *meant.front(), folder), origin);
}

toml::table parseToml(std::string_view text, const std::string& source) {
    try {
        return toml::parse(text);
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

/// The typed value as a TOML document with the one key "value".
toml::table typedValue(const std::string& text, const Key& key) {
    const bool wantsText = key.kind == Kind::Text || key.kind == Kind::Choice;
    const bool wantsList = key.kind == Kind::Numbers || key.kind == Kind::Texts;
    try {
        toml::table parsed = toml::parse("value = " + text);
        const toml::node& value = *parsed.get("value");
        if (parsed.size() == 1 && (value.is_string() || (!wantsText && value.is_array()) ||
                                   (key.kind == Kind::Integer && value.is_number())))
            return parsed;
    } catch (const toml::parse_error&) { // NOLINT(bugprone-empty-catch): not TOML, so bare words.
    }
    const auto bare = [&](toml::array& list, const std::string& word) {
        const auto number = wantsText || key.kind == Kind::Table ? std::nullopt : numberIn(word);
        number ? list.push_back(*number) : list.push_back(word);
    };
    toml::array items;
    if (!wantsList) {
        bare(items, text);
        return toml::table{{"value", *items.get(0)}};
    }
    const bool bracketed = text.starts_with('[') && text.ends_with(']');
    for (const std::string& word : split(bracketed ? text.substr(1, text.size() - 2) : text, ','))
        bare(items, word);
    return toml::table{{"value", items}};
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
        return checkFormat(toml::value(numberIn(text).value_or(0)));
    const Key& key = *keysMeantBy(name).front();
    settings.set(name, valueOf(*typedValue(text, key).get("value"), key, {}));
}

std::string settingsText(const Settings& settings, const std::optional<Path>& folder) {
    std::string text = "format = " + std::to_string(scenarioFormat) + "\n";
    std::string section;
    for (const Key& key : keys()) {
        if (!settings.isSet(key.name))
            continue;
        const auto dot = key.name.find('.');
        if (dot != std::string::npos && section != key.name.substr(0, dot)) {
            section = key.name.substr(0, dot);
            text += "\n[" + section + "]\n";
        }
        Value value = *settings.value(key.name);
        if (const auto* table = std::get_if<MomentumTable>(&value);
            table && folder && std::filesystem::exists(table->path))
            value =
                std::filesystem::proximate(table->path, std::filesystem::absolute(*folder / ".")).string();
        text += key.name.substr(dot + 1) + " = " + valueText(value) + "\n";
    }
    return text;
}

Settings withDefaults(const Settings& settings) {
    Settings full = settings;
    for (const Key& key : keys())
        if (const auto value = settings.value(key.name); value && !settings.isSet(key.name))
            full.set(key.name, *value);
    return full;
}

void writeSettings(const Settings& settings, const Path& path) {
    replaceFile(path, settingsText(settings, path.parent_path()));
}

} // namespace frontlab
