#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

View correlationView(const Scene& scene);
View kuboView(const Scene& scene);
View spectrumView(const Scene& scene);
View vertexView(const Scene& scene);

// What these views share.

inline const QString diffusionLabel = "diffusion with $D^{∗}$";

/// Why the main run has no such table of a uniform gas, with a remedy; nothing if it has.
std::optional<Advice> adviceOnUniformTable(const Scene& scene, std::string_view table);
/// The indices of the runs that can have the table, and so at least its exact curve.
std::vector<std::size_t> runsWithTable(const Scene& scene, std::string_view table);
/// Whether the run has samples of the table yet.
bool hasSamplesOf(const Run& run, std::string_view table);
/// Gives a logarithmic axis so many decades below the largest value of the plot's series.
void showDecades(Plot& plot, double decades);

} // namespace frontlab::ui
