#pragma once

#include "core/tables/user_table.h"

namespace frontlab {

/// Keeps the rows that `data.NAME.where` admits, and gives the columns that it has asked about.
std::vector<std::size_t> keepRowsWhere(UserTable& table, const Fields& where);

} // namespace frontlab
