#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

/// Two, or none if the gas is in no box.
std::vector<double> wallsOfBox(const Scenario& scenario);

/// Marks on a profile against x: the front with its width, the light cone, and the hot and the cold side.
/// Each is left out where it does not exist, or differs between the runs.
void markFront(Plot& plot, const Scene& scene, Observable q);

} // namespace frontlab::ui
