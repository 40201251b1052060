#pragma once

#include "core/tables/data_reading.h"

namespace frontlab {

/// Fills in the reading's points from the chosen columns. `part` is that of a complex y. Throws BadInput.
void takePoints(UserTable& table, const DataColumns& columns, const std::optional<std::string>& part,
                DataReading& reading);

} // namespace frontlab
