#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

// How views get their numbers: from the tables of `tableAt`.

/// It has no rows until the run has samples.
DataTable measuredTable(const Run& run, std::string_view table, std::vector<std::size_t> snapshots = {});
/// The same, but its theory is there before the first sample.
DataTable tableWithTheory(const Run& run, std::string_view table, std::vector<std::size_t> snapshots = {});
/// That of each run at about `most` of the snapshots that the time bar has reached.
std::vector<DataTable> tablesSoFar(const Scene& scene, std::string_view table, std::size_t most);
/// The indices of the runs that measure the table.
std::vector<std::size_t> runsWithTable(const Scene& scene, std::string_view table);

/// Empty if the run has no such species.
std::string columnOf(Observable q, const Run& run);
DataTable rowsWhere(const DataTable& table, const std::function<bool(std::size_t row)>& wanted);

/// Adds the column y against x. Anything but a line also gets the errors.
Series& addColumn(Series& series, const DataTable& table, std::string_view x, const std::string& y);
/// The plot with the measured points of each run against time.
Plot withColumn(Plot plot, const Scene& scene, const std::vector<DataTable>& tables, const std::string& y);
/// A column over two others, which hold the centres of at least two equal cells each.
Heatmap mapOfColumn(const DataTable& table, std::string_view x, std::string_view y, std::string_view value);

/// The numbers of a run's frames, and the cells around their times.
std::vector<std::size_t> framesOf(const Run& run);
Grid timesOfFrames(const Run& run);

} // namespace frontlab::ui
