#include "core/base/text.h"
#include "core/io/number_table.h"
#include "core/io/table_reading.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <ranges>
#include <utility>

namespace frontlab {
namespace {

using cells::Fields;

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
            cells::takeRowsBelow(headerLine_, sheet_);
        if (sheet_.rows.empty())
            cells::rejectEmpty(sheet_, headerLine_, source_, "the columns " + joined(names_));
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
        const Fields header = cells::namesIn(line, separator);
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
            if (const Fields unknown = cells::namesIn(title, sheet_.separator);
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
        cells::CellReader reader(source_, sheet_.separator);
        std::vector<NumberRow> rows;
        for (const cells::Row& row : sheet_.rows) {
            cells::checkWidth(row, width_, source_);
            rows.push_back({row.line, {}});
            for (std::size_t i = 0; i < names_.size(); ++i) {
                const std::string field = columns_[i] < row.fields.size() ? row.fields[columns_[i]] : "";
                const auto value = reader.read(field, row.line);
                if (!value || !std::isfinite(*value))
                    cells::rejectCell(source_, row.line, names_[i], field);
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

} // namespace

std::vector<NumberRow> numberColumns(std::string_view text, const std::vector<std::string>& names,
                                     const std::string& source) {
    return NamedColumns(text, names, source).read();
}

} // namespace frontlab
