#pragma once

#include "core/io/files.h"
#include "ui/runs/run.h"

namespace frontlab::ui {

// A pin keeps a run in the plots, whatever becomes of the scenario. Each entry of `view.pins` holds all keys
// of one such run, so pins are saved, opened and undone as any other key is. All these throw BadInput.

/// Planned to measure these tables, and with no samples yet.
std::vector<Run> pinnedRuns(const Settings& settings, const std::vector<std::string>& tables);
/// The samples in the result file that a pinned run names.
std::shared_ptr<const Result> storedSamplesOf(const Run& pinned);

/// Makes the paths of their result files whole, for a scenario that was read from this folder.
void findPinnedFiles(Settings& settings, const Path& folder);
std::vector<Path> filesOfPins(const Settings& settings);

std::size_t pinCount(const Settings& settings);
/// It gets the lowest number that is free.
void addPin(Settings& settings, const Run& run);
/// Puts the run, with its name and its file, in the place of a pin.
void replacePin(Settings& settings, std::size_t index, const Run& run);
void removePin(Settings& settings, std::size_t index);

} // namespace frontlab::ui
