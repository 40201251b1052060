#pragma once

#include "ui/plots/plot.h"
#include "ui/plots/projection.h"

namespace frontlab::ui {

// Where on the screen a plot's series are.

/// The largest share of any series' points that lies in the box. Guides do not count.
double shareCovered(const Plot& plot, const Projection& to, const QRectF& box);
/// The series that is drawn nearest to a pixel, or null if none is within `reach`.
const Series* seriesNear(const Plot& plot, const Projection& to, QPointF pixel, double reach);

} // namespace frontlab::ui
