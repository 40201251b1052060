#pragma once

#include "core/tables/text_lines.h"

#include <span>

namespace frontlab {

struct HeaderLine {
    Fields names;
    std::size_t number = 0; ///< In the file; 0 if there is no header.
};

/// The line that names the columns of rows like `typical`. Of several, it is the one with the most `expected`
/// names.
HeaderLine findHeader(std::span<const TextLine> lines, char separator, const Fields& typical,
                      const Fields& expected);

/// As "nm", "1/Å", "(s)" or "a.u.", with no number but the 1 of a pure one.
bool areUnits(const Fields& fields);

} // namespace frontlab
