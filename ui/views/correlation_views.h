#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

View correlationView(const Scene& scene);
/// What `correlationView` shows of any gas but a uniform, stationary one of classical points.
View covarianceView(const Scene& scene);
View kuboView(const Scene& scene);
View spectrumView(const Scene& scene);
View vertexView(const Scene& scene);
/// Its plots of the spin in a stretch. There are none if no run has measured that.
std::vector<Plot> intervalPlots(const Scene& scene);

// What these views share.

inline const QString diffusionLabel = "diffusion with $D^{∗}$";

/// Adds a column's points beside its exact curve, and what diffusion gives if the table has that, on a
/// logarithmic x axis. Returns the range of x.
Interval addAgainstLogarithm(Plot& plot, const Scene& scene, std::size_t run, std::string_view table,
                             std::string_view x, const std::string& y);
/// The value of φ.
QString angleRemark(const Scene& scene);
/// Adds one run's points of G, and the exact curves from a table of their own. The columns are some of G_re,
/// G_im and G_abs.
void addPartsOfPhase(Plot& plot, const Scene& scene, std::size_t run, const std::vector<std::string>& columns,
                     const DataTable& measured, const DataTable& exact, std::string_view along);
QString labelOfPhase(const std::string& column);
/// Gives a logarithmic axis so many decades below the largest value of the plot's series.
void showDecades(Plot& plot, double decades);

} // namespace frontlab::ui
