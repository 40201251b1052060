#pragma once

#include "core/measure/plan.h"

namespace frontlab::ui {

/// The scenario as the window runs it: with frames for the time bar, unless `observe.frames` is set.
/// Throws BadInput, as do the others.
Scenario withFrames(Settings settings);

/// For a run that is watched. Where the window's own frames would be most of its cost, only every fourth
/// configuration is observed at them.
Settings withThinnedFrames(Settings settings);

/// The scenario of the main run, and then one for each entry of `view.compare`.
std::vector<Scenario> scenariosOf(const Settings& settings);

using Plans = std::vector<std::shared_ptr<const Plan>>;

/// What the view of a scenario asks of its runs.
struct ViewNeeds {
    std::vector<std::string> tables;
    bool sweep = false;
    bool uniformGas = false;
};

/// The plans of those scenarios.
Plans plansOf(const Settings& settings, const ViewNeeds& needs);

/// Whether the samples of one are samples of the other.
bool sameRun(const Scenario& a, const Scenario& b);

/// In the order of `presets()`, and read once.
const std::vector<Settings>& presetSettings();
/// The preset that has this title, or null.
const Settings* presetTitled(const std::string& title);
const Settings* presetNoted(const std::string& note);

} // namespace frontlab::ui
