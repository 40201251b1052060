#pragma once

#include "core/run/sweep.h"
#include "core/spins/trace.h"

namespace frontlab {

/// Named columns of numbers, for a CSV file or a dataset.
struct DataTable {
    std::vector<std::string> columns;
    std::vector<double> cells; ///< Row by row.

    std::size_t rows() const { return cells.size() / columns.size(); }
    double at(std::size_t row, std::string_view column) const;
};

/// One header row, commas, decimal points, and numbers that read back exactly.
std::string csvText(const DataTable& table);

/// In the order of `Table`.
inline constexpr std::array<std::string_view, 9> tableNames{"profile",     "front",     "interface",
                                                            "populations", "transfer",  "cumulants",
                                                            "diffusion",   "coherence", "difference"};

/// Throws BadInput if there is none of this name.
Table tableNamed(std::string_view name);
/// At the scenario's times. Throws BadInput if the scenario has no such table.
DataTable tableOf(const Measurement& measurement, Table table);

/// The exact values and the approximations at the bin centres.
DataTable theoryTable(const Scenario& scenario);
/// The constants of the front and the steady state, as JSON. A value that does not exist is null.
std::string frontJson(const Scenario& scenario);
DataTable traceTable(const Trace& trace);
DataTable sweepTable(const Sweep& sweep, const std::vector<SweepPoint>& points);

} // namespace frontlab
