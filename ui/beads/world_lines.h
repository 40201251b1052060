#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

/// One configuration, up to the time bar's time. Once there are more lines than can be told apart, the plot
/// scrolls with the front. The shown gas is null while it is being made.
Plot worldLinePlot(const Scene& scene, const ShownGas* shownGas);

/// The light cone and the ray v*t, over a plot of t against x.
void addConeAndFront(Plot& plot, const Run& run, double until);

} // namespace frontlab::ui
