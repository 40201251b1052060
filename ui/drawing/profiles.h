#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

enum class Coordinate { Position, Ray, Front };

/// An observable against x, x/t or (x − v*t)/√t, under the scene's overlays. It shows the scenario's times
/// that the time bar has passed and the present one; with `presentOnly`, just that.
Plot profilePlot(const Scene& scene, Observable q, Coordinate coordinate, bool presentOnly = false);

/// What makes a plot one of this profile, so that data find their place in it.
ProfileAxes profileAxes(const Scene& scene, Observable q, Coordinate coordinate, bool byTime = false);

/// Why a curve of `view.overlays` does not apply to this gas. Its text is empty if all do.
Advice adviceOnOverlays(const Scene& scene);

/// Rising places at which a theory curve looks smooth: dense at the front, with both sides of its jump.
std::vector<double> placesFor(const Run& run, std::size_t snapshot, Interval span);

} // namespace frontlab::ui
