#include "core/io/table_reading.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/io/number_table.h"

#include <algorithm>
#include <ranges>
#include <utility>

namespace frontlab::cells {
namespace {

std::string quotedCell(std::string_view text) {
    return text.size() > 60 ? "a long text" : "\"" + std::string(trimmed(text)) + "\"";
}

/// Could be a whole number with a thousands separator.
bool looksGrouped(std::string_view field) {
    field.remove_prefix(field.starts_with('-') || field.starts_with('+') ? 1 : 0);
    const auto comma = field.find(',');
    return comma >= 1 && comma <= 3 && field.size() == comma + 4 && !field.starts_with('0') &&
           field.find_first_not_of("0123456789,") == std::string_view::npos;
}

} // namespace

std::string_view withoutCommentMark(std::string_view line) {
    return line.substr(std::min(line.find_first_not_of("#%/ "), line.size()));
}

std::string bareNames(std::string_view text) {
    std::string bare;
    int depth = 0;
    for (const char letter : lowerCase(text)) {
        depth += letter == '(' || letter == '[' ? 1 : 0;
        if (depth == 0 && letter != '\'' && letter != '#')
            bare.push_back(letter);
        depth -= depth > 0 && (letter == ')' || letter == ']') ? 1 : 0;
    }
    return bare;
}

Fields namesIn(const Line& line, char separator) {
    return fieldsOf(bareNames(withoutCommentMark(line.text)), separator);
}

std::optional<double> CellReader::read(const std::string& field, std::size_t line) {
    const auto value = valueOf(field);
    if (value && field.find('.') != std::string::npos && !point_)
        point_ = {line, field};
    if (value && field.find(',') != std::string::npos) {
        comma_ = comma_.value_or(Sighting{line, field});
        commaIsDecimal_ = commaIsDecimal_ || separator_ == ';' || !looksGrouped(field);
    }
    return value;
}

void CellReader::checkDecimalMarks() const {
    if (comma_ && point_)
        rejectLine(source_, std::max(comma_->line, point_->line),
                   "the table has both " + comma_->field + " and " + point_->field +
                       ". Use one decimal mark, and no thousands separator.");
    if (comma_ && !commaIsDecimal_)
        rejectLine(source_, comma_->line,
                   "the comma in " + comma_->field +
                       " could mark decimals or thousands. Use decimal points, and no thousands separator.");
}

void rejectCell(const std::string& source, std::size_t line, const std::string& column,
                const std::string& field) {
    if (field.empty())
        rejectLine(source, line, "there is no value for " + column + ". Fill it in, or remove the row.");
    rejectLine(source, line,
               column + " is " + quotedCell(field) +
                   ". Give a finite number, with no unit and no thousands separator, or put # before a line "
                   "that is not data.");
}

void checkWidth(const Row& row, std::size_t width, const std::string& source) {
    if (row.fields.size() > width)
        rejectLine(source, row.line,
                   "there are " + std::to_string(row.fields.size()) + " values for " + std::to_string(width) +
                       " columns. With decimal commas, put semicolons between the columns.");
}

void takeRowsBelow(std::size_t headerLine, Sheet& sheet) {
    for (const Line& line : sheet.above | std::views::reverse)
        if (Fields fields = fieldsOf(line.text, sheet.separator);
            line.number > headerLine && !isComment(line.text) && !areUnits(fields))
            sheet.rows.insert(sheet.rows.begin(), {line.number, std::move(fields)});
}

void rejectEmpty(const Sheet& sheet, std::size_t headerLine, const std::string& source,
                 const std::string& need) {
    const auto failed = std::ranges::find_if(
        sheet.above, [&](const Line& line) { return line.number > headerLine && !isComment(line.text); });
    throw BadInput(source + " has no rows of numbers. " +
                   (failed == sheet.above.end()
                        ? ""
                        : "The first that could not be read is line " + std::to_string(failed->number) +
                              ", " + quotedCell(failed->text) + ". ") +
                   "It needs " + need + ".");
}

} // namespace frontlab::cells
