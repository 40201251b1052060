#pragma once

#include "core/io/table_sheet.h"

/// What `numberColumns` and `allColumns` share, so that both read and refuse a cell alike.
namespace frontlab::cells {

std::string_view withoutCommentMark(std::string_view line);
/// "F(p)" and "p [1/m]" name the columns f and p.
std::string bareNames(std::string_view text);
Fields namesIn(const Line& line, char separator);
/// Under a header there are no titles, so a line with a number in it is a row.
void takeRowsBelow(std::size_t headerLine, Sheet& sheet);

/// Reads cells, and sees to it that they agree on the decimal mark.
class CellReader {
public:
    CellReader(const std::string& source, char separator) : source_(source), separator_(separator) {}

    std::optional<double> read(const std::string& field, std::size_t line);
    void checkDecimalMarks() const;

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

void checkWidth(const Row& row, std::size_t width, const std::string& source);
[[noreturn]] void rejectCell(const std::string& source, std::size_t line, const std::string& column,
                             const std::string& field);
[[noreturn]] void rejectEmpty(const Sheet& sheet, std::size_t headerLine, const std::string& source,
                              const std::string& need);

} // namespace frontlab::cells
