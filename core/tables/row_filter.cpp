#include "core/tables/row_filter.h"

#include "core/base/text.h"
#include "core/tables/data_columns.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace frontlab {
namespace {

/// The values that `where` admits, by the word for their column. "t = 10, t = 20" admits both.
std::map<std::string, Fields> conditionsIn(const Fields& where) {
    std::map<std::string, Fields> conditions;
    for (const std::string& item : where) {
        for (const std::string& condition :
             std::ranges::count(item, '=') > 1 ? split(item, ',') : Fields{item}) {
            Fields sides = split(condition, '=');
            std::erase(sides, "");
            if (sides.size() != 2 || sides[0].find_first_of("<>!") != std::string::npos)
                throw BadInput("where cannot be \"" + condition +
                               R"(". Write column = value, as in "t = 20".)");
            std::erase_if(sides[1], [](char letter) { return letter == '"' || letter == '\''; });
            conditions[sides[0]].push_back(sides[1]);
        }
    }
    return conditions;
}

bool isWholeNumber(double number) {
    return number == std::round(number);
}

/// Whole numbers name runs and sites, so they are exact. Others may be times that were summed from their
/// steps.
bool agreeWithin(double tolerance, double a, double b) {
    return a == b || (!(isWholeNumber(a) && isWholeNumber(b)) && std::abs(a - b) <= tolerance * std::abs(b));
}

/// The rows with this value. Single precision serves to find it, but never admits its neighbours.
std::vector<std::size_t> rowsWith(const UserTable& table, std::size_t column, const std::string& value) {
    const double wanted = cellOf(value).value;
    const std::vector<Cell> cells =
        std::isnan(wanted) ? std::vector<Cell>(table.rows.size()) : table.cellsIn(column);
    double nearest = notANumber;
    for (const Cell& cell : cells)
        if (agreeWithin(2e-7, cell.value, wanted) &&
            !(std::abs(nearest - wanted) <= std::abs(cell.value - wanted)))
            nearest = cell.value;
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < cells.size(); ++row)
        if (table.rows[row].fields[column] == value || agreeWithin(1e-11, cells[row].value, nearest))
            rows.push_back(row);
    return rows;
}

void keepRowsWith(UserTable& table, std::size_t column, const Fields& wanted) {
    std::set<std::size_t> admitted;
    for (const std::string& value : wanted) {
        const std::vector<std::size_t> rows = rowsWith(table, column, value);
        admitted.insert(rows.begin(), rows.end());
        if (!rows.empty())
            continue;
        Fields present;
        for (const UserRow& row : table.rows)
            if (present.size() < 12 && std::ranges::count(present, row.fields[column]) == 0)
                present.push_back(row.fields[column]);
        throw BadInput(table.source + " has no row with " + table.title(column) + " = " + value +
                       ". Its values " + (present.size() < 12 ? "are " : "begin with ") + joined(present) +
                       ".");
    }
    std::vector<UserRow> kept;
    kept.reserve(admitted.size());
    for (const std::size_t row : admitted)
        kept.push_back(std::move(table.rows[row]));
    table.rows = std::move(kept);
}

} // namespace

std::vector<std::size_t> keepRowsWhere(UserTable& table, const Fields& where) {
    std::vector<std::size_t> columns;
    for (const auto& [word, values] : conditionsIn(where)) {
        columns.push_back(columnCalled(table, word));
        keepRowsWith(table, columns.back(), values);
    }
    return columns;
}

} // namespace frontlab
