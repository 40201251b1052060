#pragma once

#include "ui/document/experiment.h"

class QMainWindow;

namespace frontlab::ui {

/// The scenario that was open last: its unsaved edits, or its file as that is now. Failing that, the paper's
/// figure 2.
Document::State lastScenario();
void storeScenario(const Document::State& state);

/// Only the scenarios of pinned runs are kept, and they run again.
void restorePins(Experiment& experiment);
void storePins(const Experiment& experiment);

/// Size, place, panel width, folds and switches. The window always comes back wholly on a screen.
void restoreLayout(QMainWindow& window);
void storeLayout(const QMainWindow& window);

} // namespace frontlab::ui
