#pragma once

#include "core/measure/data_table.h"
#include "core/settings/units.h"

namespace frontlab {

/// Of a column of any table, a member of `frontJson`, or a swept key. Nothing if the name is not known.
std::optional<Dimension> dimensionOfColumn(std::string_view name);

/// The table in meV, K, ps and nm, with the unit in each column's name: "t [ps]". Pure numbers keep their
/// names.
DataTable inLaboratoryUnits(DataTable table, const Units& units);
/// The same for one named value.
std::pair<std::string, double> inLaboratoryUnits(std::string_view name, double value, const Units& units);

} // namespace frontlab
