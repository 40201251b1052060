#pragma once

#include "core/scenario/scenario.h"
#include "core/settings/column_table.h"

namespace frontlab {

/// The scenario's rule as a scattering table: amplitudes if it has them, unless `probabilitiesOnly`. The rows
/// are so close that straight lines between them miss by about 10⁻⁵ at most.
ColumnTable tabulated(const Scenario& scenario, bool probabilitiesOnly = false);

} // namespace frontlab
