#include "core/measure/data_table.h"

#include "core/base/bad_input.h"

#include <algorithm>
#include <cmath>

#include <numeric>

namespace frontlab {
namespace {

DataTable filledTable(const Measurement& measurement, const Table& table) {
    Rows rows(measurement.plan->ownSnapshots(), false);
    table.fill(measurement, rows);
    return rows.finish();
}

std::size_t indexOfColumn(const DataTable& table, std::string_view column) {
    const auto found = std::ranges::find(table.columns, column);
    if (found == table.columns.end())
        throw std::out_of_range("No column " + std::string(column));
    return static_cast<std::size_t>(found - table.columns.begin());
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

DataTable withColumnsLast(const DataTable& table, std::string_view start) {
    std::vector<std::size_t> order(table.columns.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_partition(order, [&](std::size_t i) { return !table.columns[i].starts_with(start); });
    DataTable moved;
    for (const std::size_t column : order) {
        moved.columns.push_back(table.columns[column]);
        moved.dimensions.push_back(table.dimensions[column]);
    }
    for (std::size_t row = 0; row < table.rows(); ++row)
        for (const std::size_t column : order)
            moved.cells.push_back(cellsOfRow(table, row)[column]);
    return moved;
}

DataTable withTruncationErrors(const DataTable& full, const DataTable& halfBond) {
    std::vector<std::size_t> estimated;
    DataTable table{full.columns, {}, full.dimensions};
    for (std::size_t column = 0; column + 1 < full.columns.size(); ++column) {
        if (full.columns[column + 1] == full.columns[column] + "_err") {
            estimated.push_back(column);
            table.columns.push_back(full.columns[column] + "_trunc");
            table.dimensions.push_back(full.dimensions[column]);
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
    return cells.at(row * columns.size() + indexOfColumn(*this, column));
}

std::vector<double> DataTable::values(std::string_view column) const {
    std::vector<double> all(rows());
    const std::size_t index = all.empty() ? 0 : indexOfColumn(*this, column);
    for (std::size_t row = 0; row < all.size(); ++row)
        all[row] = cells[row * columns.size() + index];
    return all;
}

Estimate DataTable::estimate(std::size_t row, const std::string& column) const {
    return {at(row, column), at(row, column + "_err")};
}

Dimension DataTable::dimensionOf(std::string_view column) const {
    const std::size_t index = columns.empty() ? 0 : indexOfColumn(*this, column);
    return index < dimensions.size() ? dimensions[index] : dimensions::none;
}

Rows& Rows::addCell(std::string_view name, std::string_view suffix, double value,
                    const Dimension& dimension) {
    if (!named_) {
        table_.columns.push_back(std::string(name).append(suffix));
        table_.dimensions.push_back(dimension);
    }
    table_.cells.push_back(value);
    return *this;
}

Rows& Rows::add(std::string_view name, double value, const Dimension& dimension) {
    return addCell(name, {}, value, dimension);
}

Rows& Rows::add(std::string_view name, Estimate estimate, const Dimension& dimension) {
    return add(name, estimate.value, dimension).addCell(name, "_err", estimate.error, dimension);
}

Rows& Rows::add(std::string_view name, Estimate estimate, double theory, const Dimension& dimension) {
    return add(name, estimate, dimension).addCell(name, "_theory", theory, dimension);
}

Rows& Rows::place(const Theory& theory, double x, double t) {
    time(t).add("x", x, dimensions::length).add("xi", rayCoordinate(x, t), dimensions::velocity);
    return add("z", theory.frontCoordinate(x, t), {.length = 1, .time = -0.5});
}

void Rows::endRow(const Measurement& measurement, std::size_t snapshot) {
    for (const Probe* probe : measurement.plan->probes())
        if (probe->annotate != nullptr)
            probe->annotate(measurement, snapshot, *this);
    endRow();
}

Dimension dimensionOf(Observable q) {
    if (q == Observable::Jm || q == Observable::Jn)
        return dimensions::rate;
    if (q == Observable::Je)
        return dimensions::energyCurrent;
    return q == Observable::E ? dimensions::energyDensity : dimensions::density;
}

std::vector<double> evenPlacesOfCurve(Interval span, std::size_t steps) {
    std::vector<double> places(steps + 1);
    for (std::size_t step = 0; step <= steps; ++step)
        places[step] = Grid{span, steps}.edge(step);
    return places;
}

std::vector<double> timesOfCurve(const Plan& plan, std::size_t steps) {
    std::vector<double> times = evenPlacesOfCurve({0, 1}, steps);
    for (double& t : times)
        t *= t * plan.scenario().times.back();
    return times;
}

DataTable tableAt(const Measurement& measurement, std::string_view table,
                  std::vector<std::size_t> snapshots) {
    Rows rows(std::move(snapshots), true);
    for (const Probe* probe : probes()) {
        for (const std::vector<Table>* own : {&probe->tables, &probe->details}) {
            const auto found = std::ranges::find(*own, table, &Table::name);
            if (found == own->end())
                continue;
            if (std::ranges::count(measurement.plan->probes(), probe) > 0)
                found->fill(measurement, rows);
            return rows.finish();
        }
    }
    throw std::out_of_range("No table " + std::string(table));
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
    DataTable full = filledTable(measurement, tableNamed(table));
    const auto halfBond = measurement.atHalfBond();
    if (!halfBond)
        return full;
    return withColumnsLast(withTruncationErrors(full, filledTable(*halfBond, tableNamed(table))),
                           tableNamed(table).laterColumns);
}

} // namespace frontlab
