#pragma once

#include "core/measure/data_table.h"
#include "core/run/sweep.h"
#include "core/settings/units.h"
#include "core/spins/trace.h"

namespace frontlab {

/// One header row, commas, decimal points, and numbers that read back exactly.
std::string csvText(const DataTable& table);

/// Null unless it is finite.
std::string jsonNumber(double value);

/// The exact values and the approximations at the bin centres.
DataTable theoryTable(const Scenario& scenario, const std::stop_token& stop = {});
/// The constants of the front and the steady state, as JSON. A value that does not exist is null.
std::string frontJson(const Scenario& scenario, const std::optional<Units>& units = {});
DataTable traceTable(const Trace& trace, const Species& species);
/// In the form that `model.scattering_table` reads.
DataTable smatrixTable(const ColumnTable& scattering);
DataTable sweepTable(const Sweep& sweep, const std::vector<SweepPoint>& points);

} // namespace frontlab
