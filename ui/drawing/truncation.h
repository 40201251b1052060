#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

/// Draws a view. Where quantum spins were also run at half the bond, it draws that too, and puts the
/// difference around every series of points as their truncation error. It also marks the times that are
/// not to be trusted. So no view has to know of either.
View drawnWithTruncation(View (*draw)(const Scene&), const Scene& scene);

} // namespace frontlab::ui
