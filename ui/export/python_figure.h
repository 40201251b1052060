#pragma once

#include "ui/export/publication.h"

namespace frontlab::ui {

/// What the script calls the result of the scene's run in this place.
QString resultInPython(std::size_t run);

/// Python that draws the figure with matplotlib. Simulated profiles come from the results, where a script can
/// repeat them, and all other points are written out.
QString figureInPython(const Publication& shown);

} // namespace frontlab::ui
