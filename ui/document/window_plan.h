#pragma once

#include "core/measure/plan.h"

namespace frontlab::ui {

/// The scenario as the window runs it: with frames for the time bar, unless `observe.frames` is set.
/// Throws BadInput, as do the others.
Scenario withFrames(Settings settings);

/// The scenario of the main run, and then one for each entry of `view.compare`.
std::vector<Scenario> scenariosOf(const Settings& settings);

using Plans = std::vector<std::shared_ptr<const Plan>>;

/// The plans of those scenarios, which measure what the view needs. Refuses what the window could not show:
/// keys that clash, a run past the limits, an unknown view.
Plans showablePlans(const Settings& settings);

/// Whether the samples of one are samples of the other.
bool sameRun(const Scenario& a, const Scenario& b);

/// The scenario's note, unless it is a preset's and edits have taken away what it describes.
std::string noteThatHolds(const Scenario& scenario, const Settings& opened);

/// The preset that has this title, or null.
const Settings* presetTitled(const std::string& title);

} // namespace frontlab::ui
