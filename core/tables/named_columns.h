#pragma once

#include "core/tables/user_table.h"

namespace frontlab {

struct NumberRow {
    std::size_t line = 0; ///< From 1, for messages.
    std::vector<double> values;
};

/// The columns of these names, which are in lower case. They stand under a header in any order, or else in
/// the given order. Every value is finite and real. It adds to the table's notes, and throws BadInput.
std::vector<NumberRow> numberColumns(UserTable& table, const Fields& names);

} // namespace frontlab
