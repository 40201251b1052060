#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

/// The beads, and the profile under them.
View gasView(const Scene& scene);
/// World lines, and the profile in its three coordinates.
View frontView(const Scene& scene);
/// One configuration as world lines, as beads and as a histogram, over the mean of all up to it.
View averagingView(const Scene& scene);

} // namespace frontlab::ui
