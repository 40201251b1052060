#pragma once

#include "core/base/note.h"
#include "core/storage/reading.h"
#include "core/tables/cell.h"
#include "core/tables/text_lines.h"

#include <optional>

namespace frontlab {

// The second step in reading a table: its lines become rows under named columns. Every line that is not a
// comment is a row, the header, or named in a note. The caller then picks the columns.

/// In a binary file.
inline constexpr double mostArrayNumbers = 1e7;

struct UserRow {
    std::size_t line = 0;
    std::size_t block = 1; ///< Empty lines part the blocks.
    Fields fields;
};

struct UserTable {
    std::string source;
    Fields names;               ///< One for each column, with its unit; empty where the header gives none.
    std::vector<UserRow> rows;  ///< At least one, each with a field for each name.
    std::size_t headerLine = 0; ///< 0 if there is no header.
    char separator = ',';
    std::string
        caption{}; ///< The comment right above the rows. It may name the rows of a table that is turned.
    Notes notes{};

    std::size_t width() const { return names.size(); }
    /// That of the header, or else of the first row.
    std::size_t firstLine() const { return headerLine > 0 ? headerLine : rows.front().line; }
    /// As it is written, or else whatever its letter case and unit: "f" finds "F(p)".
    std::optional<std::size_t> columnNamed(std::string_view name) const;
    /// For messages: its name, or else "column 3".
    std::string title(std::size_t column) const;
    std::string titles(const std::vector<std::size_t>& columns) const;
    /// Throws BadInput if a cell has digits but is no number, since it would be lost in silence.
    std::vector<Cell> cellsIn(std::size_t column) const;
    /// Throws BadInput if the columns mix decimal marks, or if a comma could mark thousands.
    void checkDecimalMarks(const std::vector<std::size_t>& columns) const;

    /// Takes the rows for columns, as after `numpy.savetxt(file, (x, y))`, with a note.
    void turn();
    void note(std::size_t line, std::string text) { notes.push_back({source, line, std::move(text)}); }
    [[noreturn]] void rejectCell(const UserRow& row, std::size_t column, const std::string& name) const;
};

// All of these throw BadInput, with the source and the line.

[[noreturn]] void rejectLine(const std::string& source, std::size_t line, const std::string& message);

/// Of several lines that could be the header, it takes the one with the most `expected` names, which are in
/// lower case. A `block` above 0 gives that block alone. Titles such as "# t = 20" become a column t.
UserTable userTableIn(std::string_view text, const std::string& source, const Fields& expected = {},
                      std::size_t block = 0);
/// An array of one or two dimensions, as `numpy.save` writes it. Its rows count as lines.
UserTable userTableInNpy(std::string_view bytes, const std::string& source);
/// The bytes of a file of either kind.
UserTable userTableInFile(std::string_view bytes, const std::string& source, const Fields& expected,
                          std::size_t block = 0);
UserTable readUserTable(const Path& path, const Fields& expected = {});

} // namespace frontlab
