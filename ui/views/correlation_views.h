#pragma once

#include "core/theory/reflective_correlations.h"
#include "ui/drawing/scene.h"

namespace frontlab::ui {

View correlationView(const Scene& scene);
/// What `correlationView` shows where the gas is not uniform.
View covarianceView(const Scene& scene);
View kuboView(const Scene& scene);
View spectrumView(const Scene& scene);
View vertexView(const Scene& scene);

// What these views share.

inline const QString diffusionLabel = "diffusion with $D^{∗}$";

ReflectiveCorrelations uniformTheoryOf(const Run& run);
/// Adds a column's points beside its exact curve, on a logarithmic x axis. Returns the range of x.
Interval addAgainstLogarithm(Plot& plot, const Scene& scene, std::size_t run, std::string_view table,
                             std::string_view x, const std::string& y);
/// Gives a logarithmic axis so many decades below the largest value of the plot's series.
void showDecades(Plot& plot, double decades);

} // namespace frontlab::ui
