#pragma once

#include "ui/plots/plot_style.h"

#include <QPolygonF>

class QPainter;

namespace frontlab::ui {

/// Markers are our own: QCustomPlot strokes each anew, which is slow, or stamps it on whole pixels, which
/// shakes a smooth curve.
void drawMarkers(QPainter& painter, const PlotStyle& style, const QPolygonF& centres, const Look& look,
                 double radius);

} // namespace frontlab::ui
