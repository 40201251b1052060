#include "core/settings/column_table.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/settings/keys.h"

#include <algorithm>
#include <cmath>

namespace frontlab {

std::optional<std::size_t> ColumnTable::columnNamed(std::string_view name) const {
    const auto found = std::ranges::find(columns, name);
    return found == columns.end() ? std::nullopt : std::optional<std::size_t>(found - columns.begin());
}

void checkColumnTable(const Key& key, ColumnTable& table) {
    for (std::string& column : table.columns) {
        column = lowerCase(trimmed(column));
        if (std::ranges::count(key.choices, column) == 0)
            throw BadInput(key.name + " cannot have a column " + column + ". " +
                           chooseFrom(column, key.choices));
        if (std::ranges::count(table.columns, column) > 1)
            throw BadInput(key.name + " has two columns " + column + ". Keep one.");
    }
    const auto variable = table.columnNamed(key.choices.front());
    if (!variable || table.columns.size() < 2)
        throw BadInput(key.name + " lacks a column. Give " + expectedBy(key) + ".");
    if (!key.length.contains(static_cast<double>(table.rows.size())))
        throw BadInput(key.name + " has " + std::to_string(table.rows.size()) + " rows. Give " +
                       exactText(key.length.low) + " to " + exactText(key.length.high) + ".");

    const auto isFinite = [](double value) { return std::isfinite(value); };
    for (const std::vector<double>& row : table.rows)
        if (row.size() != table.columns.size() || !std::ranges::all_of(row, isFinite))
            throw BadInput(key.name + " has the row " + valueText(row) +
                           ". Give a finite number for each of " + joined(table.columns) + ".");
    const auto place = [&](const std::vector<double>& row) { return row[*variable]; };
    std::ranges::sort(table.rows, {}, place);
    if (const auto twice = std::ranges::adjacent_find(table.rows, {}, place); twice != table.rows.end())
        throw BadInput(key.name + " has two rows at " + key.choices.front() + " = " +
                       exactText(place(*twice)) + ". Keep one.");
}

} // namespace frontlab
