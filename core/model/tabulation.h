#pragma once

#include "core/model/scattering_rows.h"
#include "core/model/scenario.h"

namespace frontlab {

/// The scenario's rule as a scattering table: amplitudes if it has them, unless `probabilitiesOnly`. The rows
/// are so close that straight lines between them miss by about 10⁻⁵ at most.
ScatteringRows tabulated(const Scenario& scenario, bool probabilitiesOnly = false);

} // namespace frontlab
