#pragma once

#include "core/measure/estimate.h"

namespace frontlab {

/// Named columns of numbers, for a CSV file or a dataset.
struct DataTable {
    std::vector<std::string> columns;
    std::vector<double> cells; ///< Row by row.

    std::size_t rows() const { return cells.size() / columns.size(); }
    double at(std::size_t row, std::string_view column) const;
};

/// Builds a table a row at a time, so that each column's name stands beside its value.
class Rows {
public:
    Rows& add(std::string_view name, double value, std::string_view suffix = {});
    /// NAME and NAME_err.
    Rows& add(std::string_view name, Estimate estimate);
    /// NAME, NAME_err and NAME_theory.
    Rows& add(std::string_view name, Estimate estimate, double theory);
    /// t, x, xi and z.
    Rows& place(const Theory& theory, double x, double t);

    void endRow() { named_ = true; }
    /// Also adds what the measured probes have to say about every row of a snapshot.
    void endRow(const Measurement& measurement, std::size_t snapshot);
    DataTable finish() { return std::move(table_); }

private:
    DataTable table_;
    bool named_ = false;
};

/// At the scenario's times. Beside a run at half the bond, each column Q that has an error also gets Q_trunc:
/// the size of the difference between the two runs. Throws BadInput if the table was not measured.
DataTable tableOf(const Measurement& measurement, std::string_view table);

/// Why a run lacks this table and how to get it, or nothing if it has it.
std::optional<std::string> whyNotMeasured(const Plan& plan, std::string_view table);

} // namespace frontlab
