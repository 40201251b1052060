#include "core/io/toml_value.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/settings/quantity.h"
#include "core/tables/headings.h"
#include "core/tables/input_tables.h"

namespace frontlab {
namespace {

[[noreturn]] void rejectShape(const Key& key) {
    throw BadInput(key.name + " has the wrong kind of value. Give " + expectedBy(key) + ".");
}

double numberOf(const toml::node& node) {
    return node.is_integer() ? static_cast<double>(node.as_integer()->get())
                             : node.as_floating_point()->get();
}

std::vector<double> numbersOf(const toml::array& list, const Key& key) {
    std::vector<double> numbers;
    for (const toml::node& item : list) {
        if (!item.is_number())
            rejectShape(key);
        numbers.push_back(numberOf(item));
    }
    return numbers;
}

/// A list that has texts in it, such as [0, "5 ps"].
std::vector<std::string> textsOf(const toml::array& list, const Key& key) {
    std::vector<std::string> texts;
    for (const toml::node& item : list) {
        if (!item.is_string() && !item.is_number())
            rejectShape(key);
        texts.push_back(item.is_string() ? item.as_string()->get() : exactText(numberOf(item)));
    }
    return texts;
}

Path pathFrom(const Path& folder, std::string name) {
    // A scenario from Windows separates its folders with backslashes.
    std::ranges::replace(name, '\\', '/');
    return folder / name;
}

/// Cells such as "5 nm" give their column a unit.
void takeUnitsOfCells(ColumnTable& table, const toml::array& rows, const Key& key) {
    const std::size_t first = rows.size() - table.rows.size();
    if (table.columns.empty())
        table.columns = columnsTakenBy(key);
    std::vector<Fields> columns(table.columns.size());
    for (std::size_t row = first; row < rows.size(); ++row) {
        const Fields cells = textsOf(*rows[row].as_array(), key);
        if (cells.size() != columns.size())
            rejectShape(key);
        for (std::size_t column = 0; column < cells.size(); ++column)
            columns[column].push_back(cells[column]);
    }
    for (std::size_t column = 0; column < columns.size(); ++column) {
        const auto [numbers, unit] = inOneUnit(columns[column]);
        if (!unit.empty() && table.headingOf(column) != table.columns[column])
            throw BadInput(key.name + " has a unit in its heading and in its cells. Keep one.");
        table.setUnit(column, unit);
        for (std::size_t row = 0; row < numbers.size(); ++row)
            table.rows[row].push_back(numbers[row]);
    }
}

/// The row of names may be left out where there is no choice of columns.
Value tableOf(const toml::node& node, const Key& key, const Path& folder) {
    if (const auto* name = node.as_string())
        return readTableOf(key, pathFrom(folder, name->get()));
    const toml::array* rows = node.as_array();
    if (rows == nullptr || !rows->is_homogeneous<toml::array>())
        rejectShape(key);
    ColumnTable table;
    const toml::array& top = *rows->front().as_array();
    const bool headed = top.is_homogeneous<std::string>() && !hasDigit(bareName(top.front().value_or("")));
    const Fields headings = headed ? textsOf(top, key) : Fields();
    std::ranges::transform(headings, std::back_inserter(table.columns), bareName);
    for (std::size_t column = 0; column < headings.size(); ++column)
        table.setUnit(column, unitInHeading(headings[column]));
    const auto hasText = [](const toml::node& row) {
        return std::ranges::any_of(*row.as_array(), &toml::node::is_string);
    };
    const bool typed = key.kind != Kind::ScatteringTable &&
                       std::any_of(rows->begin() + (headed ? 1 : 0), rows->end(), hasText);
    for (std::size_t row = headed ? 1 : 0; row < rows->size(); ++row) {
        table.rows.push_back(typed ? std::vector<double>() : numbersOf(*(*rows)[row].as_array(), key));
        table.lines.push_back((*rows)[row].source().begin.line);
    }
    if (typed)
        takeUnitsOfCells(table, *rows, key);
    return table;
}

} // namespace

bool namesDataFile(const Key& key) {
    return key.name.starts_with("data.") && key.name.ends_with(".file");
}

Value valueOfToml(const toml::node& node, const Key& key, const Path& folder) {
    if (key.takesTable())
        return tableOf(node, key, folder);
    if (node.is_integer())
        return node.as_integer()->get();
    if (node.is_floating_point())
        return node.as_floating_point()->get();
    if (const auto* text = node.as_string(); text && namesDataFile(key) && !text->get().empty())
        return std::filesystem::absolute(pathFrom(folder, text->get())).lexically_normal().generic_string();
    if (node.is_string())
        return node.as_string()->get();
    const toml::array* list = node.as_array();
    if (list == nullptr)
        rejectShape(key);
    if (std::ranges::any_of(*list, [](const toml::node& item) { return item.is_string(); }))
        return textsOf(*list, key);
    return numbersOf(*list, key);
}

} // namespace frontlab
