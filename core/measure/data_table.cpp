#include "core/measure/data_table.h"

#include "core/base/bad_input.h"

#include <algorithm>
#include <cmath>

namespace frontlab {
namespace {

DataTable filledTable(const Measurement& measurement, const Table& table) {
    Rows rows;
    table.fill(measurement, rows);
    return rows.finish();
}

std::span<const double> cellsOfRow(const DataTable& table, std::size_t row) {
    return std::span(table.cells).subspan(row * table.columns.size(), table.columns.size());
}

/// The row that starts with these cells. It is empty if there is none.
std::span<const double> rowStartingWith(const DataTable& table, std::span<const double> start) {
    for (std::size_t row = 0; row < table.rows(); ++row)
        if (std::ranges::equal(start, cellsOfRow(table, row).first(start.size())))
            return cellsOfRow(table, row);
    return {};
}

DataTable withTruncationErrors(const DataTable& full, const DataTable& halfBond) {
    std::vector<std::size_t> estimated;
    DataTable table{full.columns, {}};
    for (std::size_t column = 0; column + 1 < full.columns.size(); ++column) {
        if (full.columns[column + 1] == full.columns[column] + "_err") {
            estimated.push_back(column);
            table.columns.push_back(full.columns[column] + "_trunc");
        }
    }
    if (estimated.empty())
        return full;
    for (std::size_t row = 0; row < full.rows(); ++row) {
        const auto own = cellsOfRow(full, row);
        // A histogram has rows only for what was seen, and is zero elsewhere.
        const auto labels = own.first(estimated.front());
        const bool aligned =
            row < halfBond.rows() &&
            std::ranges::equal(
                labels, cellsOfRow(halfBond, row).first(labels.size()),
                [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); });
        const auto coarse = aligned ? cellsOfRow(halfBond, row) : rowStartingWith(halfBond, labels);
        table.cells.insert(table.cells.end(), own.begin(), own.end());
        for (const std::size_t column : estimated)
            table.cells.push_back(std::abs(own[column] - (coarse.empty() ? 0 : coarse[column])));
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
