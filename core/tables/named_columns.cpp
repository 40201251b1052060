#include "core/tables/named_columns.h"

#include "core/base/text.h"
#include "core/settings/quantity.h"
#include "core/tables/headings.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace frontlab {
namespace {

/// The quantity that a column's name suggests.
std::string_view meaningOf(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 15> synonyms{{{"momentum", "p"},
                                                                                      {"k", "p"},
                                                                                      {"position", "x"},
                                                                                      {"weight", "f"},
                                                                                      {"distribution", "f"},
                                                                                      {"mu", "spin"},
                                                                                      {"μ", "spin"},
                                                                                      {"s", "spin"},
                                                                                      {"sz", "spin"},
                                                                                      {"v", "velocity"},
                                                                                      {"speed", "velocity"},
                                                                                      {"theta", "rapidity"},
                                                                                      {"θ", "rapidity"},
                                                                                      {"e", "energy"},
                                                                                      {"ε", "energy"}}};
    const auto* const found =
        std::ranges::find_if(synonyms, [&](const auto& pair) { return pair.first == name; });
    return found == synonyms.end() ? name : found->second;
}

/// Whether the table is one long row for each name. Whole numbers between commas may be decimal commas.
bool holdsLongRows(const UserTable& table, std::size_t count) {
    const auto isFull = [](const UserRow& row) { return std::ranges::count(row.fields, "") == 0; };
    const auto showsDecimalMark = [&](const UserRow& row) {
        return table.separator != ',' || joined(row.fields).find('.') != std::string::npos;
    };
    return table.headerLine == 0 && table.rows.size() == count && table.width() > count &&
           std::ranges::all_of(table.rows, isFull) && std::ranges::any_of(table.rows, showsDecimalMark);
}

std::optional<std::vector<std::size_t>> columnsByName(UserTable& table, const Fields& names) {
    std::vector<std::size_t> columns;
    for (const std::string& name : names) {
        if (std::ranges::count(table.names, name, bareName) > 1)
            rejectLine(table.source, table.headerLine,
                       "two columns are called " + name + ". Rename or remove one.");
        const auto column = table.columnNamed(name);
        if (!column)
            return std::nullopt;
        columns.push_back(*column);
    }
    std::vector<std::size_t> others;
    for (std::size_t column = 0; column < table.width(); ++column)
        if (!table.names[column].empty() && std::ranges::count(columns, column) == 0)
            others.push_back(column);
    if (!others.empty())
        table.note(table.headerLine,
                   "only " + joined(names) + " are read, and not " + table.titles(others) + ".");
    return columns;
}

/// Throws unless the heading of the column leaves room for the name.
void checkHeading(const UserTable& table, std::size_t column, const std::string& name) {
    const std::string heading = bareName(table.names[column]);
    const std::string_view meant = meaningOf(heading);
    if (name == "p" && (meant == "velocity" || meant == "rapidity" || meant == "energy"))
        rejectLine(table.source, table.headerLine,
                   "the column " + heading +
                       " stands where the momentum belongs. Give momenta, and call them p.");
    if (meant != name && std::ranges::any_of(table.names, [&](const std::string& other) {
            return meaningOf(bareName(other)) == name;
        }))
        rejectLine(table.source, table.headerLine,
                   "the header does not say which column is which. Call one " + name + ".");
}

std::vector<std::size_t> columnsInOrder(UserTable& table, const Fields& names) {
    const auto& [line, block, first] = table.rows.front();
    const std::size_t indent = std::ranges::find_if_not(first, &std::string::empty) - first.begin();
    if (table.width() - indent > names.size())
        rejectLine(table.source, line,
                   "there are " + std::to_string(table.width()) +
                       " values and no header that names the columns " + joined(names) +
                       ". Add one; with decimal commas, put semicolons between the columns.");
    if (table.width() < names.size())
        rejectLine(table.source, line,
                   "there is no value for " + names[table.width()] + ". Give the columns " + joined(names) +
                       ".");
    // A row that is lost would change the physics, so a header with numbers in it is not trusted.
    if (std::ranges::any_of(table.names, &Cell::isNumber, cellOf))
        table.rejectCell({table.headerLine, block, table.names}, 0, names[0]);
    if (table.headerLine > 0 && joined(table.names, "").empty())
        rejectLine(table.source, table.headerLine,
                   "0,1 could be a row or the numbers of the columns. Put the header " + joined(names, ",") +
                       " above it or in its place.");
    std::vector<std::size_t> columns(names.size());
    std::iota(columns.begin(), columns.end(), table.width() - names.size());
    for (std::size_t i = 0; i < names.size(); ++i)
        checkHeading(table, columns[i], names[i]);
    table.note(table.firstLine(),
               (table.headerLine > 0
                    ? "this line is taken for the header, and its columns " + table.titles(columns) + " for "
                    : "with no header, the columns are taken for ") +
                   joined(names) + ".");
    return columns;
}

} // namespace

ColumnTable numberColumns(UserTable table, const Fields& names) {
    if (holdsLongRows(table, names.size()))
        table.turn();
    const auto named = columnsByName(table, names);
    const std::vector<std::size_t> columns = named ? *named : columnsInOrder(table, names);
    ColumnTable numbers{names};
    for (const UserRow& row : table.rows) {
        numbers.rows.emplace_back();
        numbers.lines.push_back(row.line);
        for (std::size_t i = 0; i < names.size(); ++i) {
            const Cell cell = cellOf(row.fields[columns[i]]);
            if (cell.imaginary != 0)
                rejectLine(table.source, row.line,
                           names[i] + " is \"" + row.fields[columns[i]] +
                               "\", which is complex. Give a real number.");
            if (!std::isfinite(cell.value))
                table.rejectCell(row, columns[i], names[i]);
            numbers.rows.back().push_back(cell.value);
        }
    }
    table.checkDecimalMarks(columns);
    for (std::size_t i = 0; i < columns.size(); ++i) {
        // NM is kept, to be refused when it is converted.
        const std::string unit = unitInHeading(table.names[columns[i]]);
        if (isKnownUnit(unit) || isKnownUnit(lowerCase(unit)))
            numbers.setUnit(i, unit);
        else if (!namesNoUnit(unit))
            table.note(table.headerLine,
                       "the unit " + unit + " of " + names[i] + " is taken for the natural one.");
    }
    numbers.notes = std::move(table.notes);
    return numbers;
}

} // namespace frontlab
