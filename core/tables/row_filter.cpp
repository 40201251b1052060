#include "core/tables/row_filter.h"

#include "core/base/text.h"
#include "core/tables/data_columns.h"

#include <algorithm>
#include <cmath>
#include <map>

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

void keepRowsWith(UserTable& table, std::size_t column, const Fields& wanted) {
    const auto matches = [&](const UserRow& row, const std::string& value) {
        // A time that was summed from its steps is 20 only to rounding.
        const double number = cellOf(value).value;
        return row.fields[column] == value ||
               std::abs(cellOf(row.fields[column]).value - number) <= 2e-7 * std::abs(number);
    };
    for (const std::string& value : wanted) {
        if (cellOf(value).isNumber())
            table.cellsIn(column);
        if (std::ranges::any_of(table.rows, [&](const UserRow& row) { return matches(row, value); }))
            continue;
        Fields present;
        for (const UserRow& row : table.rows)
            if (present.size() < 12 && std::ranges::count(present, row.fields[column]) == 0)
                present.push_back(row.fields[column]);
        throw BadInput(table.source + " has no row with " + table.title(column) + " = " + value +
                       ". Its values " + (present.size() < 12 ? "are " : "begin with ") + joined(present) +
                       ".");
    }
    std::erase_if(table.rows, [&](const UserRow& row) {
        return std::ranges::none_of(wanted, [&](const std::string& value) { return matches(row, value); });
    });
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
