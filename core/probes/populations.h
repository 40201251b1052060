#pragma once

#include "core/measure/data_table.h"

namespace frontlab {

using Shares = PerSpecies<Estimate>;

/// The populations over the whole window.
Shares windowPopulations(const Measurement& measurement, std::size_t snapshot);

/// The columns p_plus, p_plus_err and so on.
Rows& addShares(Rows& row, const Shares& shares, const Species& species);

} // namespace frontlab
