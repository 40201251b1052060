#pragma once

#include "core/settings/column_table.h"
#include "core/tables/user_table.h"

namespace frontlab {

/// The columns of these names, which are in lower case. They stand under a header in any order, or else in
/// the given order. Every value is finite and real. The known units of their headings are kept. Throws
/// BadInput.
ColumnTable numberColumns(UserTable table, const Fields& names);

} // namespace frontlab
