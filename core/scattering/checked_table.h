#pragma once

#include "core/scattering/block_table.h"
#include "core/settings/column_table.h"

namespace frontlab {

// A user's rows as an S-matrix, with the rounding of their digits taken out. Both throw BadInput, with the
// line and the size of the miss, if the rows do not conserve probability and charge.

ProbabilityTable checkedProbabilities(const ColumnTable& rows, const Species& species,
                                      const Settings& settings);
AmplitudeTable checkedAmplitudes(const ColumnTable& rows, const Species& species, const Settings& settings);

} // namespace frontlab
