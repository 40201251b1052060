#pragma once

#include "ui/plots/plot.h"

namespace frontlab::ui {

/// The series that the plots show, one row a point, with the columns plot,series,x,y,y_err,value. Only a
/// colour map has a value. Numbers read back exactly, and have a decimal point in every locale.
/// The numbers are in the units of the axes, which `withUnits` names in x_unit, y_unit and value_unit.
QByteArray plottedCsv(const std::vector<Plot>& plots, bool withUnits = false);

} // namespace frontlab::ui
