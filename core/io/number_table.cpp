#include "core/io/number_table.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/io/table_reading.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <ranges>

namespace frontlab {
namespace {

using cells::Fields;

/// The line's fields if it could head rows of this width. "x [nm] y" between spaces has two.
std::optional<Fields> headerIn(const cells::Line& line, char separator, std::size_t width) {
    const bool commented = cells::isComment(line.text);
    for (const char between : {separator, ',', ';', ' '}) {
        Fields fields = cells::fieldsOf(cells::withoutCommentMark(line.text), between);
        if (between == ' ' && fields.size() != width)
            fields = cells::namesIn(line, between);
        // Rows may leave their last cells empty.
        const bool fits = fields.size() == width || (fields.size() > width && between != ' ' && !commented);
        if (fits && std::ranges::none_of(fields, cells::resemblesNumber) &&
            (between == separator || commented))
            return fields;
    }
    return std::nullopt;
}

/// The last line that could be the header, unless it is the row of units under one.
std::optional<cells::Row> headerOf(const cells::Sheet& sheet, std::size_t width) {
    const auto isUnit = [](const std::string& field) {
        constexpr std::array units{"a.u.", "au", "nm", "ps", "mev", "-", "arb.", "arb. units"};
        return field.starts_with("1/") || field.starts_with('(') || field.starts_with('[') ||
               std::ranges::count(units, lowerCase(field)) > 0;
    };
    std::optional<cells::Row> header;
    for (const cells::Line& line : sheet.above)
        if (const auto fields = headerIn(line, sheet.separator, width);
            fields && !(header && std::ranges::any_of(*fields, isUnit)))
            header = {line.number, *fields};
    return header;
}

/// A column of numbers may have gaps, but a number that cannot be read would be lost in silence.
void checkUnreadCells(const cells::Sheet& sheet, const NumberTable& table, const std::string& source) {
    for (std::size_t column = 0; column < table.width(); ++column) {
        const auto isNumber = [&](const NumberRow& row) { return !std::isnan(row.values[column]); };
        if (2 * std::ranges::count_if(table.rows, isNumber) < std::ssize(table.rows))
            continue;
        for (const auto& [line, fields] : sheet.rows)
            if (column < fields.size() && !cells::valueOf(fields[column]) &&
                !fields[column].starts_with('#') &&
                fields[column].find_first_of("0123456789") != std::string::npos)
                cells::rejectCell(source, line,
                                  table.names.empty() ? "column " + std::to_string(column + 1)
                                                      : table.names[column],
                                  fields[column]);
    }
}

} // namespace

void rejectLine(const std::string& source, std::size_t line, const std::string& message) {
    throw BadInput(source + ":" + std::to_string(line) + ": " + message);
}

bool TableOutline::hasColumn(std::string_view column) const {
    return std::ranges::count(header, column) > 0;
}

TableOutline outlineOf(std::string_view text) {
    const cells::Sheet sheet = cells::sheetOf(text, 2);
    if (sheet.rows.empty())
        return {sheet.above.empty() ? Fields() : cells::namesIn(sheet.above.back(), ',')};
    TableOutline outline{{}, sheet.rows.front().fields.size()};
    if (const auto header = headerOf(sheet, outline.width))
        for (const std::string& name : header->fields)
            outline.header.emplace_back(trimmed(cells::bareNames(name)));
    return outline;
}

std::optional<std::size_t> NumberTable::columnNamed(std::string_view name) const {
    const auto bare = [](std::string_view text) { return std::string(trimmed(cells::bareNames(text))); };
    auto found = std::ranges::find(names, name);
    if (found == names.end())
        found = std::ranges::find(names, bare(name), bare);
    return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

NumberTable allColumns(std::string_view text, const std::string& source) {
    cells::Sheet sheet = cells::sheetOf(text, 2);
    const auto widest = [&] {
        return std::ranges::max(
            sheet.rows | std::views::transform([](const cells::Row& row) { return row.fields.size(); }));
    };
    if (sheet.rows.empty())
        cells::rejectEmpty(sheet, 0, source, "columns of numbers");
    if ((sheet.rows.size() == 2 || sheet.rows.size() == 3) && widest() > 3 && !headerOf(sheet, widest()))
        cells::turnLongRows(sheet);
    auto header = headerOf(sheet, widest());
    if (!header)
        header = headerOf(sheet, sheet.rows.front().fields.size());
    NumberTable table;
    if (header) {
        table.names = header->fields;
        cells::takeRowsBelow(header->line, sheet);
    }
    const std::size_t width = header ? table.names.size() : widest();
    cells::CellReader reader(source, sheet.separator);
    for (const cells::Row& row : sheet.rows) {
        cells::checkWidth(row, width, source);
        // Between spaces, nothing shows which of a short row's cells is missing.
        if (sheet.separator == ' ' && row.fields.size() < width)
            rejectLine(
                source, row.line,
                "there are " + std::to_string(row.fields.size()) + " values for " + std::to_string(width) +
                    " columns. Write nan for a missing value, or put # before a line that is not data.");
        constexpr double gap = std::numeric_limits<double>::quiet_NaN();
        table.rows.push_back({row.line, std::vector(width, gap)});
        for (std::size_t column = 0; column < row.fields.size(); ++column)
            table.rows.back().values[column] = reader.read(row.fields[column], row.line).value_or(gap);
    }
    reader.checkDecimalMarks();
    checkUnreadCells(sheet, table, source);
    if (std::ranges::all_of(table.rows, [](const NumberRow& row) {
            return std::ranges::all_of(row.values, [](double value) { return std::isnan(value); });
        }))
        cells::rejectCell(source, sheet.rows.front().line, "the first row",
                          joined(sheet.rows.front().fields, " "));
    return table;
}

} // namespace frontlab
