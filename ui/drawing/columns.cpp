#include "ui/drawing/columns.h"

#include "ui/drawing/sketching.h"

#include <numeric>

namespace frontlab::ui {
namespace {

Grid cellsAround(std::vector<double> centres) {
    std::ranges::sort(centres);
    centres.erase(std::ranges::unique(centres).begin(), centres.end());
    const double half = (centres.back() - centres.front()) / static_cast<double>(centres.size() - 1) / 2;
    return {{centres.front() - half, centres.back() + half}, centres.size()};
}

} // namespace

DataTable measuredTable(const Run& run, std::string_view table, std::vector<std::size_t> snapshots) {
    return run.result ? tableAt(*run.result, table, std::move(snapshots)) : DataTable{};
}

DataTable tableWithTheory(const Run& run, std::string_view table, std::vector<std::size_t> snapshots) {
    DataTable measured = measuredTable(run, table, snapshots);
    return measured.rows() > 0 ? std::move(measured)
                               : tableAt(Measurement(run.plan), table, std::move(snapshots));
}

std::vector<DataTable> tablesSoFar(const Scene& scene, std::string_view table, std::size_t most) {
    std::vector<DataTable> tables;
    tables.reserve(scene.runs.size());
    for (const Run& run : scene.runs)
        tables.push_back(measuredTable(run, table, scene.snapshotsSoFar(run, most)));
    return tables;
}

std::vector<std::size_t> runsWithTable(const Scene& scene, std::string_view table) {
    std::vector<std::size_t> indices;
    for (std::size_t i = 0; i < scene.runs.size(); ++i)
        if (scene.runs[i].plan->measures(table))
            indices.push_back(i);
    return indices;
}

std::string columnOf(Observable q, const Run& run) {
    const Species& species = run.scenario().species;
    return speciesCountedBy(q).value_or(0) < species.count() ? observableName(q, species) : "";
}

DataTable rowsWhere(const DataTable& table, const std::function<bool(std::size_t row)>& wanted) {
    DataTable part{table.columns, {}, table.dimensions};
    const std::size_t width = table.columns.size();
    for (std::size_t row = 0; row < table.rows(); ++row)
        if (wanted(row))
            std::copy_n(&table.cells[row * width], width, std::back_inserter(part.cells));
    return part;
}

Series& addColumn(Series& series, const DataTable& table, std::string_view x, const std::string& y) {
    series.x = table.values(x);
    series.y = table.values(y);
    if (series.mark != Mark::Line)
        series.error = table.values(y + "_err");
    return series;
}

Plot withColumn(Plot plot, const Scene& scene, const std::vector<DataTable>& tables, const std::string& y) {
    for (std::size_t run = 0; run < tables.size(); ++run)
        addColumn(addMeasured(plot, scene, run), tables[run], "t", y);
    return plot;
}

Heatmap mapOfColumn(const DataTable& table, std::string_view x, std::string_view y, std::string_view value) {
    const std::vector<double> across = table.values(x);
    const std::vector<double> up = table.values(y);
    const std::vector<double> values = table.values(value);
    Heatmap map{.x = cellsAround(across), .y = cellsAround(up), .dimension = table.dimensionOf(value)};
    const auto cellOf = [](const Grid& grid, double centre) {
        return static_cast<std::size_t>((centre - grid.span.low) / grid.binWidth());
    };
    map.values.assign(map.x.bins * map.y.bins, notANumber);
    for (std::size_t row = 0; row < values.size(); ++row)
        map.values[cellOf(map.y, up[row]) * map.x.bins + cellOf(map.x, across[row])] = values[row];
    return map;
}

std::vector<std::size_t> framesOf(const Run& run) {
    std::vector<std::size_t> frames(run.plan->snapshots().size() - run.plan->firstFrame());
    std::iota(frames.begin(), frames.end(), run.plan->firstFrame());
    return frames;
}

Grid timesOfFrames(const Run& run) {
    const std::size_t frames = framesOf(run).size();
    const double last = run.scenario().times.back();
    const double half = last / static_cast<double>(frames - 1) / 2;
    return {{-half, last + half}, frames};
}

} // namespace frontlab::ui
