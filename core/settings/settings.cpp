#include "core/settings/settings.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/settings/units.h"

#include <algorithm>
#include <ranges>

namespace frontlab {
namespace {

Dimension dimensionOfColumn(const std::string& column) {
    if (column == "x" || column == "p")
        return column == "x" ? dimensions::length : dimensions::density; // A wave number.
    const auto key = std::ranges::find(keys(), "left." + column, &Key::name);
    return key == keys().end() ? dimensions::none : dimensionOf(*key);
}

} // namespace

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
    const Quantity quantity = quantityFor(key, text).value();
    if (!quantity.hasUnit)
        return quantity.value;
    const Dimension dimension = dimensionOf(key, *this);
    if (isInteraction(key) && (dimension.isPureNumber() || (dimension == dimensions::energy) !=
                                                               (quantity.dimension == dimensions::energy)))
        reject(key.name,
               key.name + " cannot be " + valueText(text) +
                   " with this model.dispersion. For atoms it is the velocity g/ħ or the coupling g, "
                   "for hopping the energy U, and otherwise a pure number.");
    const Units units = givenUnits(*this);
    if (const std::string missing = unitKeysMissing(units, quantity.dimension); !missing.empty())
        reject(key.name, key.name + " is " + valueText(text) + ", which needs " + missing + ".");
    const double natural = units.naturalValueOf(quantity);
    const double factor = units.factor(dimension);
    if (!key.range.contains(natural))
        reject(
            key.name,
            key.name + " cannot be " + valueText(text) + ". With these units, give " + dimension.name() +
                " from " + roundedText(key.range.low * factor, 4) + " to " +
                roundedText(key.range.high * factor, 4) + " " + units.name(dimension) +
                (units.dispersion == "atoms" ? ", or another units.length, which moves that range." : "."));
    return natural;
}

ColumnTable Settings::naturalTable(const Key& key, ColumnTable table) const {
    // Earlier releases read momenta whatever their unit, so without [units] they get only a note.
    const bool ignored = key.kind == Kind::Table && !unitsOf(*this);
    for (std::size_t column = 0; column < table.units.size() && !ignored; ++column) {
        if (table.units[column].empty())
            continue;
        try {
            const Dimension dimension = dimensionOfColumn(table.columns[column]);
            const double size = givenUnits(*this).naturalValueOf(
                {sizeOfUnit(table.units[column], dimension), true, dimension});
            for (std::vector<double>& row : table.rows)
                row[column] *= size;
        } catch (const BadInput& fault) {
            reject(key.name, key.name + " has the column " + table.headingOf(column) + ". " + fault.what());
        }
    }
    table.units.clear();
    checkColumnTable(key, table);
    return table;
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
    if (auto* table = std::get_if<ColumnTable>(&*given); table && !table->units.empty())
        return naturalTable(key, std::move(*table));
    return given;
}

void Settings::checkQuantities() const {
    for (const std::string& name : std::views::keys(values_))
        if (const Key& key = keyNamed(name); !dimensionOf(key).isPureNumber() || isInteraction(key))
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
