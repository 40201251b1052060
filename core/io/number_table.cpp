#include "core/io/number_table.h"

#include "core/io/table_sheet.h"
#include "core/model/bad_input.h"
#include "core/model/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <ranges>
#include <utility>

namespace frontlab {
namespace {

using cells::Fields;

std::string quotedCell(std::string_view text) {
    return text.size() > 60 ? "a long text" : "\"" + std::string(trimmed(text)) + "\"";
}

std::string_view withoutCommentMark(std::string_view line) {
    return line.substr(std::min(line.find_first_not_of("#%/ "), line.size()));
}

/// "F(p)" and "p [1/m]" name the columns f and p.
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

Fields namesIn(const cells::Line& line, char separator) {
    return cells::fieldsOf(bareNames(withoutCommentMark(line.text)), separator);
}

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

/// Could be a whole number with a thousands separator.
bool looksGrouped(std::string_view field) {
    field.remove_prefix(field.starts_with('-') || field.starts_with('+') ? 1 : 0);
    const auto comma = field.find(',');
    return comma >= 1 && comma <= 3 && field.size() == comma + 4 && !field.starts_with('0') &&
           field.find_first_not_of("0123456789,") == std::string_view::npos;
}

/// Reads cells, and sees to it that they agree on the decimal mark.
class CellReader {
public:
    CellReader(const std::string& source, char separator) : source_(source), separator_(separator) {}

    std::optional<double> read(const std::string& field, std::size_t line) {
        const auto value = cells::valueOf(field);
        if (value && field.find('.') != std::string::npos && !point_)
            point_ = {line, field};
        if (value && field.find(',') != std::string::npos) {
            comma_ = comma_.value_or(Sighting{line, field});
            commaIsDecimal_ = commaIsDecimal_ || separator_ == ';' || !looksGrouped(field);
        }
        return value;
    }

    void checkDecimalMarks() const {
        if (comma_ && point_)
            rejectLine(source_, std::max(comma_->line, point_->line),
                       "the table has both " + comma_->field + " and " + point_->field +
                           ". Use one decimal mark, and no thousands separator.");
        if (comma_ && !commaIsDecimal_)
            rejectLine(
                source_, comma_->line,
                "the comma in " + comma_->field +
                    " could mark decimals or thousands. Use decimal points, and no thousands separator.");
    }

private:
    struct Sighting {
        std::size_t line;
        std::string field;
    };

    const std::string& source_;
    char separator_;
    std::optional<Sighting> point_;
    std::optional<Sighting> comma_;
    bool commaIsDecimal_ = false;
};

[[noreturn]] void rejectCell(const std::string& source, std::size_t line, const std::string& column,
                             const std::string& field) {
    if (field.empty())
        rejectLine(source, line, "there is no value for " + column + ". Fill it in, or remove the row.");
    rejectLine(source, line,
               column + " is " + quotedCell(field) +
                   ". Give a finite number, with no unit and no thousands separator, or put # before a line "
                   "that is not data.");
}

void checkWidth(const cells::Row& row, std::size_t width, const std::string& source) {
    if (row.fields.size() > width)
        rejectLine(source, row.line,
                   "there are " + std::to_string(row.fields.size()) + " values for " + std::to_string(width) +
                       " columns. With decimal commas, put semicolons between the columns.");
}

/// Under a header there are no titles, so a line with a number in it is a row.
void takeRowsBelow(std::size_t headerLine, cells::Sheet& sheet) {
    for (const cells::Line& line : sheet.above | std::views::reverse)
        if (Fields fields = cells::fieldsOf(line.text, sheet.separator);
            line.number > headerLine && !cells::isComment(line.text) && !cells::areUnits(fields))
            sheet.rows.insert(sheet.rows.begin(), {line.number, std::move(fields)});
}

[[noreturn]] void rejectEmpty(const cells::Sheet& sheet, std::size_t headerLine, const std::string& source,
                              const std::string& need) {
    const auto failed = std::ranges::find_if(sheet.above, [&](const cells::Line& line) {
        return line.number > headerLine && !cells::isComment(line.text);
    });
    throw BadInput(source + " has no rows of numbers. " +
                   (failed == sheet.above.end()
                        ? ""
                        : "The first that could not be read is line " + std::to_string(failed->number) +
                              ", " + quotedCell(failed->text) + ". ") +
                   "It needs " + need + ".");
}

class NamedColumns {
public:
    NamedColumns(std::string_view text, const Fields& names, const std::string& source)
        : names_(names), source_(source), sheet_(cells::sheetOf(text, names.size())) {}

    std::vector<NumberRow> read() {
        findHeader();
        if (headerLine_ == 0 && sheet_.rows.size() == names_.size()) {
            cells::turnLongRows(sheet_);
            findHeader();
        }
        if (headerLine_ > 0)
            takeRowsBelow(headerLine_, sheet_);
        if (sheet_.rows.empty())
            rejectEmpty(sheet_, headerLine_, source_, "the columns " + joined(names_));
        if (headerLine_ == 0)
            takeColumnsInOrder();
        return values();
    }

private:
    void findHeader() {
        // A `#` header is typed by hand, and often has other separators than its rows.
        for (const cells::Line& line : sheet_.above)
            for (const char separator : {' ', ';', ',', sheet_.separator})
                tryHeader(line, separator);
    }

    void tryHeader(const cells::Line& line, char separator) {
        const Fields header = namesIn(line, separator);
        std::vector<std::size_t> columns;
        for (const std::string& name : names_)
            columns.push_back(std::ranges::find(header, name) - header.begin());
        const bool prose = (separator != sheet_.separator || separator == ' ') && !sheet_.rows.empty() &&
                           header.size() != sheet_.rows.front().fields.size() &&
                           header.size() != sheet_.rows.back().fields.size();
        if (std::ranges::count(columns, header.size()) > 0 || prose)
            return;
        for (const std::string& name : names_)
            if (std::ranges::count(header, name) > 1)
                rejectLine(source_, line.number,
                           "two columns are called " + name + ". Rename or remove one.");
        columns_ = columns;
        width_ = header.size();
        headerLine_ = line.number;
    }

    void takeColumnsInOrder() {
        const auto& [line, fields] = sheet_.rows.front();
        const std::size_t indent = std::ranges::find_if_not(fields, &std::string::empty) - fields.begin();
        width_ = std::max(fields.size(), names_.size());
        if (fields.size() - indent > names_.size())
            rejectLine(source_, line,
                       "there are " + std::to_string(fields.size()) +
                           " values and no header that names the columns " + joined(names_) +
                           ". Add one; with decimal commas, put semicolons between the columns.");
        columns_.resize(names_.size());
        std::iota(columns_.begin(), columns_.end(), width_ - names_.size());
        checkForColumnNumbers();
        for (const cells::Line& title : sheet_.above)
            if (const Fields unknown = namesIn(title, sheet_.separator);
                !cells::isComment(title.text) && unknown.size() == width_)
                checkUnknownHeader(unknown, title.number);
    }

    /// pandas heads columns that have no names with 0, 1, and so on.
    void checkForColumnNumbers() const {
        const auto& [line, fields] = sheet_.rows.front();
        for (std::size_t column = 0; column < fields.size(); ++column)
            if (fields[column] != std::to_string(column))
                return;
        const auto startsWithDecimal = [](const cells::Row& row) {
            return !row.fields.empty() && row.fields.front().find('.') != std::string::npos;
        };
        if (sheet_.rows.size() > 1 && sheet_.separator == ',' && sheet_.rows[1].fields.size() > 1 &&
            sheet_.rows[1].fields.front().starts_with('-') &&
            std::ranges::all_of(sheet_.rows | std::views::drop(1), startsWithDecimal))
            rejectLine(source_, line,
                       joined(fields, ",") +
                           " could be a row or the numbers of the columns. Put the header " +
                           joined(names_, ",") + " above it or in its place.");
    }

    void checkUnknownHeader(const Fields& unknown, std::size_t line) const {
        for (std::size_t i = 0; i < names_.size(); ++i) {
            const std::string_view meant = meaningOf(unknown[columns_[i]]);
            if (names_[i] == "p" && (meant == "velocity" || meant == "rapidity" || meant == "energy"))
                rejectLine(source_, line,
                           "the column " + unknown[columns_[i]] +
                               " stands where the momentum belongs. Give momenta, and call them p.");
            if (meant != names_[i] && std::ranges::count(unknown, names_[i], meaningOf) > 0)
                rejectLine(source_, line,
                           "the header does not say which column is which. Call them " + joined(names_) +
                               ".");
        }
    }

    std::vector<NumberRow> values() const {
        CellReader reader(source_, sheet_.separator);
        std::vector<NumberRow> rows;
        for (const cells::Row& row : sheet_.rows) {
            checkWidth(row, width_, source_);
            rows.push_back({row.line, {}});
            for (std::size_t i = 0; i < names_.size(); ++i) {
                const std::string field = columns_[i] < row.fields.size() ? row.fields[columns_[i]] : "";
                const auto value = reader.read(field, row.line);
                if (!value || !std::isfinite(*value))
                    rejectCell(source_, row.line, names_[i], field);
                rows.back().values.push_back(*value);
            }
        }
        reader.checkDecimalMarks();
        return rows;
    }

    const Fields& names_;
    const std::string& source_;
    cells::Sheet sheet_;
    std::size_t headerLine_ = 0;
    std::vector<std::size_t> columns_;
    std::size_t width_ = 0;
};

/// The line's fields if it could head rows of this width. "x [nm] y" between spaces has two.
std::optional<Fields> headerIn(const cells::Line& line, char separator, std::size_t width) {
    const bool commented = cells::isComment(line.text);
    for (const char between : {separator, ',', ';', ' '}) {
        Fields fields = cells::fieldsOf(withoutCommentMark(line.text), between);
        if (between == ' ' && fields.size() != width)
            fields = namesIn(line, between);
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
                rejectCell(source, line,
                           table.names.empty() ? "column " + std::to_string(column + 1) : table.names[column],
                           fields[column]);
    }
}

} // namespace

void rejectLine(const std::string& source, std::size_t line, const std::string& message) {
    throw BadInput(source + ":" + std::to_string(line) + ": " + message);
}

std::vector<NumberRow> numberColumns(std::string_view text, const std::vector<std::string>& names,
                                     const std::string& source) {
    return NamedColumns(text, names, source).read();
}

bool TableOutline::hasColumn(std::string_view column) const {
    return std::ranges::count(header, column) > 0;
}

TableOutline outlineOf(std::string_view text) {
    const cells::Sheet sheet = cells::sheetOf(text, 2);
    if (sheet.rows.empty())
        return {sheet.above.empty() ? Fields() : namesIn(sheet.above.back(), ',')};
    TableOutline outline{{}, sheet.rows.front().fields.size()};
    if (const auto header = headerOf(sheet, outline.width))
        for (const std::string& name : header->fields)
            outline.header.emplace_back(trimmed(bareNames(name)));
    return outline;
}

std::optional<std::size_t> NumberTable::columnNamed(std::string_view name) const {
    const auto bare = [](std::string_view text) { return std::string(trimmed(bareNames(text))); };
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
        rejectEmpty(sheet, 0, source, "columns of numbers");
    if ((sheet.rows.size() == 2 || sheet.rows.size() == 3) && widest() > 3 && !headerOf(sheet, widest()))
        cells::turnLongRows(sheet);
    auto header = headerOf(sheet, widest());
    if (!header)
        header = headerOf(sheet, sheet.rows.front().fields.size());
    NumberTable table;
    if (header) {
        table.names = header->fields;
        takeRowsBelow(header->line, sheet);
    }
    const std::size_t width = header ? table.names.size() : widest();
    CellReader reader(source, sheet.separator);
    for (const cells::Row& row : sheet.rows) {
        checkWidth(row, width, source);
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
        rejectCell(source, sheet.rows.front().line, "the first row", joined(sheet.rows.front().fields, " "));
    return table;
}

} // namespace frontlab
