#pragma once

#include "ui/document/window_plan.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {

// Where a scenario meets its view. The document and the views know nothing of each other.

/// Throws BadInput if the view is unknown, or the figure's keys do not fit it.
ViewNeeds needsOfView(const Settings& settings);

/// Its own runs and the pinned ones, with no samples. Refuses what the window could not show: keys that
/// clash, a run past the limits, an unknown view.
std::vector<Run> showableRuns(const Settings& settings);

/// The name of a preset that shows this view well.
std::string presetForView(const Tab& tab);

/// The scenario's note, unless it is a preset's and edits have taken away what it describes.
std::string noteThatHolds(const Scenario& scenario, const Settings& opened);

} // namespace frontlab::ui
