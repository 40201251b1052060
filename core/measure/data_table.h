#pragma once

#include "core/measure/estimate.h"
#include "core/settings/dimension.h"

#include <algorithm>

namespace frontlab {

/// Named columns of numbers, for a CSV file, a dataset or a plot.
struct DataTable {
    std::vector<std::string> columns;
    std::vector<double> cells;           ///< Row by row.
    std::vector<Dimension> dimensions{}; ///< By column. The columns past its end are pure numbers.

    std::size_t rows() const { return columns.empty() ? 0 : cells.size() / columns.size(); }
    bool has(std::string_view column) const { return std::ranges::count(columns, column) > 0; }
    /// These throw std::out_of_range if there are rows, but no such column.
    double at(std::size_t row, std::string_view column) const;
    std::vector<double> values(std::string_view column) const;
    /// From NAME and NAME_err.
    Estimate estimate(std::size_t row, const std::string& column) const;
    Dimension dimensionOf(std::string_view column) const;
};

/// Builds a table a row at a time, so that each column's name and dimension stand beside its value.
class Rows {
public:
    Rows() = default;
    Rows(std::vector<std::size_t> snapshots, bool withDetails)
        : snapshots_(std::move(snapshots)), withDetails_(withDetails) {}

    /// Those that the table is wanted for.
    const std::vector<std::size_t>& snapshots() const { return snapshots_; }
    /// Whether to add the columns that only plots need. Files and the command line do not get them.
    bool withDetails() const { return withDetails_; }

    Rows& add(std::string_view name, double value, const Dimension& dimension = dimensions::none);
    /// NAME and NAME_err.
    Rows& add(std::string_view name, Estimate estimate, const Dimension& dimension = dimensions::none);
    /// NAME, NAME_err and NAME_theory.
    Rows& add(std::string_view name, Estimate estimate, double theory,
              const Dimension& dimension = dimensions::none);
    Rows& time(double t) { return add("t", t, dimensions::time); }
    /// t, x, xi and z.
    Rows& place(const Theory& theory, double x, double t);

    void endRow() { named_ = true; }
    /// Also adds what the measured probes have to say about every row of a snapshot.
    void endRow(const Measurement& measurement, std::size_t snapshot);
    DataTable finish() { return std::move(table_); }

private:
    Rows& addCell(std::string_view name, std::string_view suffix, double value, const Dimension& dimension);

    std::vector<std::size_t> snapshots_;
    bool withDetails_ = false;
    DataTable table_;
    bool named_ = false;
};

Dimension dimensionOf(Observable q);

// The rows of tables that hold only theory, which are drawn as lines.

std::vector<double> evenPlacesOfCurve(Interval span, std::size_t steps = 300);
/// From 0 to the last time. They crowd at first, where curves bend most.
std::vector<double> timesOfCurve(const Plan& plan, std::size_t steps = 120);

/// At the scenario's times. Beside a run at half the bond, each column Q that has an error also gets Q_trunc:
/// the size of the difference between the two runs. Throws BadInput if the table was not measured.
DataTable tableOf(const Measurement& measurement, std::string_view table);

/// For plots: a table or one of `Probe::details` at any snapshots, frames included, which must rise in time.
/// It has no Q_trunc, and no rows if it was not measured. Without samples only the theory is known.
DataTable tableAt(const Measurement& measurement, std::string_view table, std::vector<std::size_t> snapshots);

/// Why a run lacks this table and how to get it, or nothing if it has it.
std::optional<std::string> whyNotMeasured(const Plan& plan, std::string_view table);

} // namespace frontlab
