#pragma once

#include "core/measure/data_table.h"
#include "core/settings/units.h"

namespace frontlab {

/// The table in the laboratory's units, with the unit in each column's name: "t [ps]". Pure numbers keep
/// their names.
DataTable inLaboratoryUnits(DataTable table, const Units& units);

} // namespace frontlab
