#pragma once

#include "core/io/table_cells.h"

namespace frontlab::cells {

struct Row {
    std::size_t line = 0;
    Fields fields;
};

/// A table's text, parted into its rows and what stands above them. Any line that looks like data is a row,
/// so that a damaged one is refused and never passes for a title.
struct Sheet {
    char separator = ',';
    std::vector<Line> above; ///< Titles, comments, the header and its units.
    std::vector<Row> rows;   ///< Without R's row names and gnuplot's flags.
};

/// `columns` is the least number that the caller needs.
Sheet sheetOf(std::string_view text, std::size_t columns);

/// Whether the fields could stand under a header, as "1/nm" and "a.u." do.
bool areUnits(const Fields& fields);
/// Turns a few long rows, as `numpy.savetxt(file, (p, f))` writes them, into columns.
void turnLongRows(Sheet& sheet);

} // namespace frontlab::cells
