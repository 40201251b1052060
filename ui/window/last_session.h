#pragma once

#include "ui/document/document.h"

class QMainWindow;

namespace frontlab::ui {

/// The scenario that was open last, unsaved edits included. Failing that, the paper's figure 2.
Document::State lastScenario();
void storeScenario(const Document::State& state);

/// Size, place, panel width, folds and switches. The window always comes back wholly on a screen.
void restoreLayout(QMainWindow& window);
void storeLayout(const QMainWindow& window);

} // namespace frontlab::ui
