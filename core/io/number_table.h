#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace frontlab {

// Tables are read as spreadsheets and scripts write them: between commas, semicolons, tabs or spaces, or as
// nested lists; with decimal points or decimal commas; with titles, comments, units and empty rows.
// Both readers throw BadInput, with `source` and the line, where they would have to guess.

/// Throws BadInput with "source:line: message".
[[noreturn]] void rejectLine(const std::string& source, std::size_t line, const std::string& message);

struct NumberRow {
    std::size_t line = 0; ///< From 1, for messages.
    std::vector<double> values;
};

/// The named columns, which stand under a header in any order, or in the given order with none. Names are
/// given in lower case. Every value is finite.
std::vector<NumberRow> numberColumns(std::string_view text, const std::vector<std::string>& names,
                                     const std::string& source);

/// A glance at a table, for a reader that takes more than one set of columns. It refuses nothing.
struct TableOutline {
    std::vector<std::string> header; ///< In lower case, and without units. Empty if there is none.
    std::size_t width = 0;           ///< Of the first row.

    bool hasColumn(std::string_view column) const;
};

TableOutline outlineOf(std::string_view text);

struct NumberTable {
    std::vector<std::string> names; ///< One for each column, as the header has them; none without a header.
    std::vector<NumberRow> rows;    ///< At least one, all of the same width.

    std::size_t width() const { return rows.front().values.size(); }
    /// Ignores letter case, and units in brackets: "f" finds "F(p)".
    std::optional<std::size_t> columnNamed(std::string_view name) const;
};

/// Every column. A cell that is empty, a word or a mark such as NA gives nan; a damaged number is refused.
NumberTable allColumns(std::string_view text, const std::string& source);

} // namespace frontlab
