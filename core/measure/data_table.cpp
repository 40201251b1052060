#include "core/measure/data_table.h"

#include "core/model/bad_input.h"

namespace frontlab {
namespace {

DataTable filledTable(const Measurement& measurement, const Table& table) {
    Rows rows;
    table.fill(measurement, rows);
    return rows.finish();
}

/// The two tables must have the same rows.
DataTable withTruncationErrors(const DataTable& full, const DataTable& halfBond) {
    std::vector<std::size_t> estimated;
    DataTable table{full.columns, {}};
    for (std::size_t column = 0; column + 1 < full.columns.size(); ++column) {
        if (full.columns[column + 1] == full.columns[column] + "_err") {
            estimated.push_back(column);
            table.columns.push_back(full.columns[column] + "_trunc");
        }
    }
    const std::size_t width = full.columns.size();
    for (std::size_t start = 0; start < full.cells.size(); start += width) {
        const auto row = std::span(full.cells).subspan(start, width);
        table.cells.insert(table.cells.end(), row.begin(), row.end());
        for (const std::size_t column : estimated)
            table.cells.push_back(full.cells.size() == halfBond.cells.size()
                                      ? std::abs(row[column] - halfBond.cells[start + column])
                                      : notANumber);
    }
    return table;
}

} // namespace

double DataTable::at(std::size_t row, std::string_view column) const {
    const auto found = std::ranges::find(columns, column);
    if (found == columns.end())
        throw std::out_of_range("No column " + std::string(column));
    return cells.at(row * columns.size() + (found - columns.begin()));
}

Rows& Rows::add(std::string_view name, double value, std::string_view suffix) {
    if (!named_)
        table_.columns.push_back(std::string(name).append(suffix));
    table_.cells.push_back(value);
    return *this;
}

Rows& Rows::add(std::string_view name, Estimate estimate) {
    return add(name, estimate.value).add(name, estimate.error, "_err");
}

Rows& Rows::add(std::string_view name, Estimate estimate, double theory) {
    return add(name, estimate).add(name, theory, "_theory");
}

Rows& Rows::place(const Theory& theory, double x, double t) {
    return add("t", t).add("x", x).add("xi", rayCoordinate(x, t)).add("z", theory.frontCoordinate(x, t));
}

void Rows::endRow(const Measurement& measurement, std::size_t snapshot) {
    for (const Probe* probe : measurement.plan->probes())
        if (probe->annotate != nullptr)
            probe->annotate(measurement, snapshot, *this);
    endRow();
}

std::optional<std::string> whyNotMeasured(const Plan& plan, std::string_view table) {
    if (plan.measures(table))
        return std::nullopt;
    const std::string name(table);
    return whyNoTable(plan.scenario(), table)
        .value_or("The table " + name + " is measured only on request. Start a new run with --table " + name +
                  ".");
}

DataTable tableOf(const Measurement& measurement, std::string_view table) {
    if (const auto reason = whyNotMeasured(*measurement.plan, table))
        throw BadInput(*reason);
    const DataTable full = filledTable(measurement, tableNamed(table));
    const auto halfBond = measurement.atHalfBond();
    return halfBond ? withTruncationErrors(full, filledTable(*halfBond, tableNamed(table))) : full;
}

} // namespace frontlab
