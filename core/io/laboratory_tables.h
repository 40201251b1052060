#pragma once

#include "core/io/tables.h"
#include "core/model/units.h"

namespace frontlab {

/// Of a column of any table, a member of `frontJson`, or a swept key. Nothing if the name is not known.
std::optional<Dimension> dimensionOfColumn(std::string_view name);

/// The table in meV, K, ps and nm, with the unit in each column's name: "t [ps]". Pure numbers keep their
/// names.
DataTable inLaboratoryUnits(DataTable table, const Units& units);
/// The same for the members of `frontJson`.
std::string jsonInLaboratoryUnits(std::string_view json, const Units& units);

} // namespace frontlab
