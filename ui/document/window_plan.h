#pragma once

#include "ui/runs/run.h"

namespace frontlab::ui {

/// The scenario as the window runs it: with frames for the time bar, unless `observe.frames` is set.
/// Throws BadInput, as do the others.
Scenario withFrames(Settings settings);

/// For a run that is watched. Where the window's own frames would be most of its cost, only every fourth
/// configuration is observed at them.
Settings withThinnedFrames(Settings settings);

/// The words of "left.beta=1 observe.times=[5, 9]". A space in brackets or quotes parts none.
std::vector<std::string> assignmentsIn(const std::string& changes);

inline constexpr std::size_t mostRunsBeside = 8;
/// The scenario of the main run, and then one for each entry of `view.compare`.
std::vector<Scenario> scenariosOf(const Settings& settings);
/// Their runs, planned to measure these tables, and with no samples yet.
std::vector<Run> ownRuns(const Settings& settings, const std::vector<std::string>& tables);

/// What the view of a scenario asks of its runs.
struct ViewNeeds {
    std::vector<std::string> tables{};
    bool sweep = false;
    bool uniformGas = false;
    bool standsAlone = false; ///< Reads no other table.
};

/// Plans the run for the view's tables alone, if the view reads no others. Quantum spins stay whole, as
/// their truncation depends on what is observed.
void narrow(Run& run, const ViewNeeds& needs, const SkippedFrames& skips = {});
/// The same for the window, which must add the other tables before it can save the run. So that this is never
/// a long wait, a costly run stays whole. So does one with a profile, to which the others add little.
void narrowIfQuick(Run& run, const ViewNeeds& needs);

/// Whether the samples of one are samples of the other.
bool sameRun(const Scenario& a, const Scenario& b);

/// In the order of `presets()`, and read once.
const std::vector<Settings>& presetSettings();
/// The preset that has this title, or null.
const Settings* presetTitled(const std::string& title);
const Settings* presetNoted(const std::string& note);

} // namespace frontlab::ui
