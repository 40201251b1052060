#pragma once

#include "core/tables/user_table.h"

#include <functional>

namespace frontlab {

// The values of `data.NAME.layout`: whether the quantities stand in columns, in rows, or in a matrix.

/// "columns", unless the table plainly has another. Chosen columns rule out a matrix. Throws OpenChoice.
std::string likelyLayout(const UserTable& table, bool columnsChosen);

/// The times of so many profiles, given those that the table states, if any.
using TimesOfProfiles = std::function<Fields(std::size_t count, const Fields& stated)>;

struct UnrolledMatrix {
    UserTable table; ///< The columns x, y and, unless the one profile has no time, t.
    Fields roles;    ///< What each column of the matrix has become.
};

UnrolledMatrix unrolled(UserTable matrix, const std::string& layout, const TimesOfProfiles& timesOf);

} // namespace frontlab
