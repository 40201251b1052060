#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

/// What `data.NAME.against` says to have no residuals.
inline const QString againstNothing = "nothing";

/// The series with which points can be compared: the plot's theory first.
std::vector<const Series*> comparableSeries(const Plot& plot);

/// Adds the user's data that belong on this plot, with their residuals and χ². The plot is in natural units.
/// Data with several times show those of the plot, and the one nearest to the present.
void addOwnData(Plot& plot, const Scene& scene);

} // namespace frontlab::ui
