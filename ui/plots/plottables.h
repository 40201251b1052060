#pragma once

#include "ui/plots/plot_style.h"
#include "ui/plots/projection.h"

class QCPAxisRect;

namespace frontlab::ui {

// These hand data to QCustomPlot, which owns and draws what they make. How many points are marked depends
// on the room, so the axes must be laid out first. Values that an axis cannot show leave gaps.

void addPlottables(QCPAxisRect& axes, const Projection& to, const PlotStyle& style, const Series& series);
void addPlottables(QCPAxisRect& axes, const PlotStyle& style, const Heatmap& map);

} // namespace frontlab::ui
