#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

/// The sets of the `data` keys. A file is read again only once it has changed.
std::vector<OwnSet> ownSetsOf(const Scene& scene);

/// Adds the data that belong on this plot: profiles of what it shows, and the sets that name it. The plot is
/// in natural units. Throws BadInput for a set that cannot be read, if the scene is for print.
void addOwnData(Plot& plot, const Scene& scene);

} // namespace frontlab::ui
