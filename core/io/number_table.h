#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frontlab {

struct NumberRow {
    std::size_t line = 0; ///< From 1, for messages.
    std::vector<double> values;
};

/// The named columns of a table, as spreadsheets and scripts write them: between commas, semicolons, tabs or
/// spaces; with decimal points or decimal commas; under a header in any order, or in the given order with
/// none; with titles above, `#` lines and empty rows. Every value is finite.
/// Throws BadInput, with `source` and the line, where it would have to guess.
std::vector<NumberRow> numberColumns(std::string_view text, const std::vector<std::string>& names,
                                     const std::string& source);

} // namespace frontlab
