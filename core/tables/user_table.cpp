#include "core/tables/user_table.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/settings/keys.h"
#include "core/tables/headings.h"

#include <algorithm>

namespace frontlab {
namespace {

/// As [0.5, 0.4, -0.4]. A pair in round brackets is a complex number.
bool isListOfNumbers(std::string_view field) {
    return field.find_first_of("[{(") == 0 && listedNumbersIn(field) > 1;
}

/// Any format other than text, .npy and HDF5 is two lines of Python away.
std::string pythonRemedy(const std::string& source) {
    const std::string name = Path(source).filename().string();
    return "Bring such data in from Python:\n  d = " +
           std::string(name.ends_with(".mat") ? "scipy.io.loadmat(" : "numpy.load(") + valueText(name) +
           (name.ends_with(".mat") ? ", squeeze_me=True)" : ")") +
           "\n  frontlab.show(frontlab.Scenario(\"fig2\").with_data(\"mine\", d[\"x\"], d[\"m\"], "
           "t=d[\"t\"]))";
}

} // namespace

void rejectLine(const std::string& source, std::size_t line, const std::string& message) {
    throw BadInput(Note{source, line, message}.message());
}

std::optional<std::size_t> UserTable::columnNamed(std::string_view name) const {
    auto found = std::ranges::find(names, name);
    if (found == names.end() && !bareName(name).empty())
        found = std::ranges::find(names, bareName(name), bareName);
    return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

std::string UserTable::title(std::size_t column) const {
    return names[column].empty() ? "column " + std::to_string(column + 1) : names[column];
}

std::string UserTable::titles(const std::vector<std::size_t>& columns) const {
    constexpr std::size_t mostListed = 12;
    Fields listed;
    for (std::size_t i = 0; i < std::min(columns.size(), mostListed); ++i)
        listed.push_back(title(columns[i]));
    return joined(listed) + (columns.size() > mostListed
                                 ? " and " + std::to_string(columns.size() - mostListed) + " more"
                                 : "");
}

void UserTable::rejectCell(const UserRow& row, std::size_t column, const std::string& name) const {
    const std::string& field = row.fields[column];
    if (field.empty())
        rejectLine(source, row.line, "there is no value for " + name + ". Fill it in, or remove the row.");
    if (isListOfNumbers(field))
        rejectLine(source, row.line,
                   name +
                       " is a list of numbers. Take its brackets away, so that each number has a column. If "
                       "each row is a time and its profile, then give the layout t-then-sites.");
    rejectLine(source, row.line,
               name + " is " + (field.size() > 60 ? "a long text" : '"' + field + '"') +
                   ". Give a finite number, with no unit and no thousands separator, or put # before a line "
                   "that is not data.");
}

std::vector<Cell> UserTable::cellsIn(std::size_t column) const {
    std::vector<Cell> cells;
    cells.reserve(rows.size());
    for (const UserRow& row : rows) {
        cells.push_back(cellOf(row.fields[column]));
        if (!cells.back().isNumber() && cells.back().content != Cell::Gap &&
            row.fields[column].find_first_of("0123456789") != std::string::npos)
            rejectCell(row, column, title(column));
    }
    return cells;
}

void UserTable::checkDecimalMarks(const std::vector<std::size_t>& columns) const {
    std::optional<Note> point;
    std::optional<Note> comma;
    bool commaIsDecimal = separator == ';';
    for (const UserRow& row : rows) {
        for (const std::size_t column : columns) {
            const std::string& field = row.fields[column];
            if (!point && field.find('.') != std::string::npos && cellOf(field).isNumber())
                point = {source, row.line, field};
            // In brackets, a comma parts two numbers.
            if (field.find(',') < field.find_first_of("([") && cellOf(field).isNumber()) {
                comma = comma.value_or(Note{source, row.line, field});
                commaIsDecimal = commaIsDecimal || !commaMayGroup(field);
            }
        }
    }
    if (comma && point)
        rejectLine(source, std::max(comma->line, point->line),
                   "the table has both " + comma->text + " and " + point->text +
                       ". Use one decimal mark, and no thousands separator.");
    if (comma && !commaIsDecimal)
        rejectLine(source, comma->line,
                   "the comma in " + comma->text +
                       " could mark decimals or thousands. Use decimal points, and no thousands separator.");
}

void UserTable::turn() {
    const std::size_t line = firstLine();
    if (headerLine > 0)
        rows.insert(rows.begin(), {headerLine, 1, names});
    std::vector<UserRow> turned(width(), UserRow{line, 1, {}});
    for (const UserRow& row : rows)
        for (std::size_t column = 0; column < width(); ++column)
            turned[column].fields.push_back(row.fields[column]);
    std::ranges::replace(caption, ',', ' ');
    names = fieldsOf(caption, ' ');
    if (turned.size() > 1 && std::ranges::none_of(turned[0].fields, &Cell::isNumeric, cellOf)) {
        names = turned[0].fields;
        turned.erase(turned.begin());
    }
    headerLine =
        names.size() == rows.size() && std::ranges::none_of(names, &Cell::isNumeric, cellOf) ? line : 0;
    if (headerLine == 0)
        names.assign(rows.size(), {});
    note(line, "the " + std::to_string(rows.size()) + " rows are taken as columns.");
    rows = std::move(turned);
}

UserTable userTableInFile(std::string_view bytes, const std::string& source, const Fields& expected,
                          std::size_t block) {
    const bool zip = bytes.starts_with("PK\x03\x04");
    if (bytes.starts_with("MATLAB 5.0 MAT-file") || (zip && bytes.substr(0, 300).find(".npy") < 300))
        throw BadInput(source +
                       (zip ? " is an archive of arrays. " : " is a MAT-file older than version 7.3. ") +
                       pythonRemedy(source));
    if (!bytes.starts_with("\x93NUMPY"))
        return userTableIn(decodedText(bytes, source), source, expected, block);
    if (block > 1)
        throw BadInput(source + " is one array, and has no block " + std::to_string(block) + ".");
    return userTableInNpy(bytes, source);
}

UserTable readUserTable(const Path& path, const Fields& expected) {
    return userTableInFile(readBytes(path), path.string(), expected);
}

} // namespace frontlab
