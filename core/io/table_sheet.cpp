#include "core/io/table_sheet.h"

#include "core/base/text.h"

#include <algorithm>
#include <map>
#include <span>

namespace frontlab::cells {
namespace {

/// A row of the commonest width among those with numbers.
Fields typicalRow(const std::vector<Line>& lines, char separator) {
    std::map<std::size_t, std::pair<int, Fields>> byWidth;
    for (const Line& line : std::span(lines).last(std::min<std::size_t>(lines.size(), 200))) {
        const Fields fields = fieldsOf(line.text, separator);
        if (!isComment(line.text) && numbersAmong(fields) > 0)
            byWidth[fields.size()] = {byWidth[fields.size()].first + numbersAmong(fields), fields};
    }
    const auto commonest =
        std::ranges::max_element(byWidth, {}, [](const auto& entry) { return entry.second.first; });
    return commonest == byWidth.end() ? Fields() : commonest->second.second;
}

bool hasLetters(std::string_view field) {
    return lowerCase(field).find_first_of("abcdfghijklmnopqrstuvwxyz") != std::string::npos;
}

/// Mostly numbers, whatever stands between them.
bool isMostlyNumbers(std::string line) {
    std::ranges::replace_if(
        line, [](char letter) { return letter == ',' || letter == ';' || letter == '|'; }, ' ');
    const Fields words = fieldsOf(line, ' ');
    const bool startsSo = !hasLetters(line) || (words.size() > 1 && resemblesNumber(words.front()));
    return startsSo && 2 * std::ranges::count_if(words, resemblesNumber) > std::ssize(words);
}

bool looksLikeData(const Line& line, char separator, const Fields& typical) {
    const Fields fields = fieldsOf(line.text, separator);
    if (isComment(line.text) || areUnits(fields))
        return false;
    if (isMostlyNumbers(line.text))
        return true;
    if (fields.size() != typical.size())
        return false;
    if (numbersAmong(fields) == 0)
        return std::ranges::all_of(fields, resemblesNumber);
    // Between spaces, a title such as "Run 3" has the shape of a row too.
    const auto isNumber = [](const std::string& field) { return valueOf(field).has_value(); };
    return separator != ' ' || resemblesNumber(fields.front()) || !hasLetters(fields.front()) ||
           fields.front().find_first_of("0123456789") != std::string::npos ||
           std::ranges::equal(fields, typical, {}, isNumber, isNumber);
}

/// pandas numbers the columns that have no names, and leaves the corner above its index empty.
bool isNumberedHeader(const Fields& fields, const Fields& typical) {
    for (std::size_t column = 1; column < fields.size(); ++column)
        if (fields[column] != std::to_string(column - 1))
            return false;
    return fields.size() > 2 && fields.size() == typical.size() && fields[0].empty() && !typical[0].empty();
}

/// Past the header if there is one, since a title above it may hold any numbers.
std::size_t firstPossibleRow(const std::vector<Line>& lines, char separator, const Fields& typical) {
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const Fields fields = isComment(lines[i].text) ? Fields() : fieldsOf(lines[i].text, separator);
        if (fields.size() != typical.size())
            continue;
        if (std::ranges::none_of(fields, resemblesNumber) || isNumberedHeader(fields, typical))
            return i + 1;
        if (numbersAmong(fields) >= numbersAmong(typical))
            break;
    }
    return 0;
}

/// R starts each row with its name in quotes, and puts nothing above the names.
bool hasRowNames(const Sheet& sheet, std::span<const Line> rowLines) {
    const auto startsQuoted = [](const Line& line) {
        return trimmed(line.text).starts_with('"') || isComment(line.text);
    };
    return !sheet.above.empty() && !isComment(sheet.above.back().text) && sheet.rows[0].fields.size() > 2 &&
           fieldsOf(sheet.above.back().text, sheet.separator).size() + 1 == sheet.rows[0].fields.size() &&
           std::ranges::all_of(rowLines, startsQuoted);
}

/// gnuplot ends each row with i or o, for inside or outside the plot's range, or u for undefined.
void dropGnuplotFlags(Sheet& sheet) {
    const auto flagged = [](const Row& row) {
        return row.fields.size() > 2 && row.fields.back().size() == 1 &&
               std::string_view("iou").find(row.fields.back()) != std::string_view::npos;
    };
    if (!std::ranges::all_of(sheet.rows, flagged))
        return;
    for (Row& row : sheet.rows) {
        if (row.fields.back() == "u")
            row.fields[1] = "undefined";
        row.fields.pop_back();
    }
    for (Line& line : sheet.above)
        if (const auto word = line.text.rfind(" type"); word != std::string::npos && isComment(line.text))
            line.text.erase(word);
}

} // namespace

bool areUnits(const Fields& fields) {
    const bool surely = std::ranges::any_of(fields, [](const std::string& field) {
        return field.find("1/") != std::string::npos && !resemblesNumber(field);
    });
    return std::ranges::none_of(fields, [&](const std::string& field) {
        return resemblesNumber(field) && !(surely && field == "1");
    });
}

Sheet sheetOf(std::string_view text, std::size_t columns) {
    const std::vector<Line> lines = linesOf(text);
    Sheet sheet{separatorOf(lines, columns), {}, {}};
    const Fields typical = typicalRow(lines, sheet.separator);
    const auto first = std::ranges::find_if(
        lines.begin() + static_cast<std::ptrdiff_t>(firstPossibleRow(lines, sheet.separator, typical)),
        lines.end(), [&](const Line& line) { return looksLikeData(line, sheet.separator, typical); });
    sheet.above.assign(lines.begin(), first);
    const std::span rowLines(first, lines.end());
    for (const Line& line : rowLines)
        if (!isComment(line.text))
            sheet.rows.push_back({line.number, fieldsOf(line.text, sheet.separator)});
    if (sheet.rows.empty())
        return sheet;
    if (hasRowNames(sheet, rowLines))
        for (Row& row : sheet.rows)
            row.fields.erase(row.fields.begin(), row.fields.begin() + (row.fields.empty() ? 0 : 1));
    dropGnuplotFlags(sheet);
    return sheet;
}

void turnLongRows(Sheet& sheet) {
    const std::size_t width = sheet.rows.front().fields.size();
    const auto fitsAsColumn = [&](const Row& row) {
        return row.fields.size() == width && !row.fields.front().empty();
    };
    // Whole numbers between commas may be decimal commas.
    const auto showsDecimalMark = [&](const Row& row) {
        return sheet.separator != ',' || joined(row.fields).find('.') != std::string::npos;
    };
    const bool headed = !sheet.above.empty() && !isComment(sheet.above.back().text) &&
                        fieldsOf(sheet.above.back().text, sheet.separator).size() == width;
    if (width <= sheet.rows.size() || headed || !std::ranges::all_of(sheet.rows, fitsAsColumn) ||
        std::ranges::none_of(sheet.rows, showsDecimalMark))
        return;
    std::vector<Row> turned(width, Row{sheet.rows.front().line, {}});
    for (const Row& row : sheet.rows)
        for (std::size_t column = 0; column < width; ++column)
            turned[column].fields.push_back(row.fields[column]);
    sheet.rows = std::move(turned);
}

} // namespace frontlab::cells
