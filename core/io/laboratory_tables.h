#pragma once

#include "core/measure/data_table.h"
#include "core/settings/units.h"

namespace frontlab {

/// Throws BadInput, saying that `asker` needs them, unless the settings give all the units.
Units requiredUnits(const Settings& settings, const std::string& asker);

/// The table in the laboratory's units, with the unit in each column's name: "t [ps]". Pure numbers keep
/// their names.
DataTable inLaboratoryUnits(DataTable table, const Units& units);

} // namespace frontlab
