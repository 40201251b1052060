#pragma once

#include "ui/views/scene.h"

namespace frontlab::ui {

/// One configuration, up to the time bar's time. A dense gas is shown only for as long as it stays legible.
Plot worldLinePlot(const Scene& scene);

/// The light cone and the ray v*t, over a plot of t against x.
void addConeAndFront(Plot& plot, const Run& run, double until);

} // namespace frontlab::ui
