#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

/// What is done to every plot after its view has drawn it: equal theory curves become one, the user's data
/// join it, and its numbers get their units.
void finish(Plot& plot, const Scene& scene);

} // namespace frontlab::ui
