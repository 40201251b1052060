#include "core/settings/keys.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/settings/figure_keys.h"
#include "core/settings/quantity.h"
#include "core/settings/region_keys.h"

namespace frontlab {
namespace {

std::string rangeInWords(Interval range) {
    if (range.high == infinity)
        return "from " + exactText(range.low) + " up";
    return "from " + roundedText(range.low, 7) + " to " + roundedText(range.high, 7);
}

std::string quotedText(const std::string& text) {
    std::string quoted = "\"";
    for (const char letter : text) {
        const auto code = static_cast<unsigned char>(letter);
        if (code < 0x20 || code == 0x7f)
            quoted.append("\\u00").append({"01234567"[code / 16], "0123456789ABCDEF"[code % 16]});
        else
            quoted.append(letter == '"' || letter == '\\' ? "\\" : "").push_back(letter);
    }
    // Reading a file drops its byte-order marks, wherever they stand.
    for (auto mark = quoted.find("\uFEFF"); mark != std::string::npos; mark = quoted.find("\uFEFF", mark))
        quoted.replace(mark, 3, "\\uFEFF");
    return quoted + '"';
}

struct ValuePrinter {
    std::string operator()(double number) const { return exactText(number); }
    std::string operator()(std::int64_t number) const { return std::to_string(number); }
    std::string operator()(const std::string& text) const { return quotedText(text); }
    std::string operator()(const ColumnTable& table) const {
        std::vector<std::string> headings(table.columns.size());
        for (std::size_t column = 0; column < headings.size(); ++column)
            headings[column] = table.headingOf(column);
        // Momenta and S-matrices have no choice of columns.
        const bool implied = headings.empty() || headings[0] == "p" || table.columnNamed("in_a");
        std::string text = implied ? "[\n" : "[\n  " + (*this)(headings) + ",\n";
        for (const auto& row : table.rows)
            text += "  " + (*this)(row) + ",\n";
        return text + "]";
    }
    template <class T>
    std::string operator()(const std::vector<T>& list) const {
        std::vector<std::string> items;
        items.reserve(list.size());
        for (const T& item : list)
            items.push_back((*this)(item));
        return std::string("[").append(joined(items)).append("]");
    }
};

using Words = std::vector<std::string>;

/// Texts that are plain numbers need not stay texts.
Value withPlainNumbers(Value value) {
    if (const auto* text = std::get_if<std::string>(&value); text && numberIn(withPlainSigns(*text)))
        return *numberIn(withPlainSigns(*text));
    auto* texts = std::get_if<Words>(&value);
    if (texts == nullptr)
        return value;
    std::vector<double> numbers;
    for (std::string& text : *texts) {
        if (const auto number = numberIn(withPlainSigns(text))) {
            numbers.push_back(*number);
            text = exactText(*number);
        }
    }
    return numbers.size() == texts->size() ? numbers : value;
}

/// Makes the conversions that lose nothing, such as 1e6 for an integer or 700 for a list of times.
Value converted(Kind kind, Value value) {
    if (kind == Kind::Number || kind == Kind::Numbers || kind == Kind::Integer)
        value = withPlainNumbers(std::move(value));
    if (const auto* whole = std::get_if<std::int64_t>(&value); whole && kind != Kind::Integer)
        value = static_cast<double>(*whole);
    if (const auto* number = std::get_if<double>(&value)) {
        if (kind == Kind::Integer && std::abs(*number) < 9e15 && *number == std::round(*number))
            return static_cast<std::int64_t>(*number);
        if (kind == Kind::Numbers)
            return std::vector{*number};
    }
    if (const auto* text = std::get_if<std::string>(&value);
        text && (kind == Kind::Texts || kind == Kind::Numbers))
        return std::vector{*text};
    if (const auto* numbers = std::get_if<std::vector<double>>(&value); numbers && kind == Kind::Texts) {
        Words texts(numbers->size());
        std::ranges::transform(*numbers, texts.begin(), exactText);
        return texts;
    }
    return value;
}

void checkChoice(const Key& key, std::string& word) {
    if (key.choices.empty())
        return;
    word = lowerCase(trimmed(word));
    if (std::ranges::find(key.choices, word) == key.choices.end())
        throw BadInput(key.name + " cannot be " + quotedText(word) + ". " + chooseFrom(word, key.choices));
}

bool inRange(const Key& key, double number) {
    return std::isfinite(number) && key.range.contains(number);
}

/// With ħ = 1 they are all the same number. A frequency is the energy hν, so "50 Hz" is ω/2π.
std::vector<Dimension> dimensionsTakenBy(const Key& key) {
    using namespace dimensions;
    if (isInteraction(key))
        return {energy.times(length), energy, velocity};
    return dimensionOf(key) == rate ? std::vector{energy, rate} : std::vector{dimensionOf(key)};
}

bool textFits(const Key& key, std::string& text) {
    text = asUtf8(text);
    checkChoice(key, text);
    const bool numeric = key.kind == Kind::Number || key.kind == Kind::Numbers;
    if (!numeric && dimensionOf(key).isPureNumber())
        return true;
    // In a list, "5,20 ps" may be two numbers.
    if (key.kind == Kind::Numbers && text.find(',') != std::string::npos)
        return false;
    const auto quantity = quantityFor(key, text);
    if (!numeric)
        return quantity && quantity->hasUnit && inRange(key, quantity->value);
    // The range of a number with a unit can be checked only when all keys are known.
    return quantity && (quantity->hasUnit ? std::isfinite(quantity->value) : inRange(key, quantity->value));
}

bool fits(const Key& key, Value& value) {
    const auto hasLength = [&](std::size_t length) {
        return key.length.contains(static_cast<double>(length));
    };
    if (const auto* number = std::get_if<double>(&value))
        return key.kind == Kind::Number && inRange(key, *number);
    if (const auto* whole = std::get_if<std::int64_t>(&value))
        return inRange(key, static_cast<double>(*whole));
    if (const auto* list = std::get_if<std::vector<double>>(&value))
        return key.kind == Kind::Numbers && hasLength(list->size()) &&
               std::ranges::all_of(*list, [&](double number) { return inRange(key, number); });
    if (auto* text = std::get_if<std::string>(&value))
        return (key.kind == Kind::Text || key.kind == Kind::Choice || key.kind == Kind::Number) &&
               textFits(key, *text);
    if (auto* list = std::get_if<Words>(&value))
        return (key.kind == Kind::Texts || key.kind == Kind::Numbers) && hasLength(list->size()) &&
               std::ranges::all_of(*list, [&](std::string& text) { return textFits(key, text); });
    if (key.takesTable())
        checkColumnTable(key, std::get<ColumnTable>(value));
    return key.takesTable();
}

std::string longValueInWords(const Key& key, const Value& value) {
    if (const auto* list = std::get_if<std::vector<double>>(&value))
        for (std::size_t i = 0; i < list->size(); ++i)
            if (!inRange(key, (*list)[i]))
                return exactText((*list)[i]) + ", as its entry " + std::to_string(i + 1) + " is";
    return "that long value";
}

} // namespace

const Key& keyNamed(std::string_view name) {
    const std::string lower = lowerCase(trimmed(name));
    if (isFigureKey(lower))
        return figureKeyNamed(lower);
    if (isRegionKey(lower))
        return regionKeyNamed(lower);
    for (const Key& key : keys())
        if (key.name == lower)
            return key;
    const auto leafOf = [](const std::string& full) { return full.substr(full.find('.') + 1); };
    const std::string section = lower.substr(0, lower.find('.') + 1);
    std::vector<std::string> names;
    std::vector<std::string> sameLeaf;
    std::vector<std::string> sameSection;
    for (const Key& key : keys()) {
        names.push_back(key.name);
        if (leafOf(key.name) == leafOf(lower))
            sameLeaf.push_back(key.name);
        if (!section.empty() && key.name.starts_with(section))
            sameSection.push_back(key.name);
    }
    const std::string unknown = "Unknown key " + std::string(name.substr(0, 100)) + ". ";
    if (const auto likely = closestName(lower, sameSection.empty() ? names : sameSection))
        throw BadInput(unknown + "Did you mean " + *likely + "?");
    if (!sameLeaf.empty())
        throw BadInput(unknown + "Did you mean " + joined(sameLeaf, " or ") + "?");
    throw BadInput(unknown + (sameSection.empty() ? "Keys belong to the sections model, left, right, region, "
                                                    "initial, observe, run, view, units, figure and data."
                                                  : "Choose from: " + joined(sameSection) + "."));
}

bool isMiddleWord(const std::string& word) {
    return !word.empty() && word.size() <= 60 &&
           word.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos;
}

std::vector<const Key*> alternativesOf(const Key& key) {
    std::vector<const Key*> others;
    if (isRegionKey(key.name) && !key.group.empty()) {
        const auto dot = key.name.rfind('.');
        for (const Key* other : alternativesOf(keyNamed("left" + key.name.substr(dot))))
            others.push_back(&keyNamed(key.name.substr(0, dot) + other->name.substr(other->name.find('.'))));
        return others;
    }
    for (const Key& other : keys())
        if (!key.group.empty() && other.group == key.group && other.name != key.name)
            others.push_back(&other);
    return others;
}

Dimension dimensionOf(const Key& key) {
    using namespace dimensions;
    // A temperature and an energy share their natural unit.
    if (key.group.ends_with("temperature") && key.unit == temperature.natural())
        return temperature;
    for (const Dimension& known :
         {energy, inverseTemperature, dimensions::time, length, velocity, density, rate, mass})
        if (key.unit == known.natural())
            return known;
    return none;
}

bool isInteraction(const Key& key) {
    return key.name == "model.interaction" || key.name == "model.phase_shift";
}

std::optional<Quantity> quantityFor(const Key& key, const std::string& text) {
    std::string complaint;
    for (const Dimension& dimension : dimensionsTakenBy(key)) {
        try {
            return quantityIn(text, dimension);
        } catch (const BadInput& fault) {
            complaint = fault.what();
        }
    }
    throw BadInput(key.name + " cannot be " + quotedText(text.substr(0, 80)) + ": " + complaint);
}

std::string expectedBy(const Key& key) {
    switch (key.kind) {
    case Kind::Number:
        return "a number " + rangeInWords(key.range);
    case Kind::Integer:
        return "a whole number " + rangeInWords({key.range.low, std::min(key.range.high, 9e18)});
    case Kind::Text:
        if (const Dimension dimension = dimensionOf(key); !dimension.isPureNumber())
            return dimension.name() + " above zero with its unit, which may be " + someUnitsOf(dimension);
        return "a text in quotes";
    case Kind::Choice:
        return "one of " + joined(key.choices);
    case Kind::Numbers:
        return "a list of " + exactText(key.length.low) +
               (key.length.width() > 0 ? " to " + exactText(key.length.high) : "") + " numbers, each " +
               rangeInWords(key.range);
    case Kind::Texts:
        return key.choices.empty() ? "a list of up to " + exactText(key.length.high) + " texts in quotes"
                                   : "a list from " + joined(key.choices);
    case Kind::ScatteringTable:
        return "a file name in quotes, or a list of rows [theta, in_a, in_b, out_a, out_b, probability] or "
               "[theta, in_a, in_b, out_a, out_b, re, im]";
    case Kind::Columns:
        return "a file name in quotes, or a list of rows under a row of names, with a column " +
               key.choices.front() + (key.choices.size() > 2 ? " and any of " : " and a column ") +
               joined({key.choices.begin() + 1, key.choices.end()});
    case Kind::Table:
        break;
    }
    return "a file name in quotes, or a list of [p, f] rows";
}

Value checkedFor(const Key& key, Value value) {
    value = converted(key.kind, std::move(value));
    if (fits(key, value))
        return value;
    std::string shown = valueText(value);
    if (shown.size() > 80)
        shown = longValueInWords(key, value);
    const auto* text = std::get_if<std::string>(&value);
    const bool comma = key.kind == Kind::Number && text != nullptr && text->find(',') != std::string::npos;
    throw BadInput(key.name + " cannot be " + shown + ". Give " + expectedBy(key) +
                   (comma ? ", with a decimal point and no comma." : "."));
}

std::string valueText(const Value& value) {
    return std::visit(ValuePrinter{}, value);
}

std::string tableFileOf(const Value& value) {
    const auto* table = std::get_if<ColumnTable>(&value);
    return table != nullptr ? table->path : "";
}

} // namespace frontlab
