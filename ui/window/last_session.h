#pragma once

#include "ui/document/document.h"

class QMainWindow;

namespace frontlab::ui {

/// Whether no window has been open before.
bool isFirstStart();

/// The scenario that was open last: its unsaved edits, or its file as that is now. Failing that, the gas of
/// the paper's figure 2.
Document::State lastScenario();

/// Keeps one window's scenario for the next start. Windows share that place, so unsaved edits which another
/// has left there are set aside, not overwritten.
class ScenarioStore {
public:
    ScenarioStore();

    /// Returns false if the settings folder cannot be written.
    bool store(const Document::State& state) const;

    /// The edits that have been set aside, by the name under which they are kept.
    std::map<QString, Document::State> setAside() const;
    static void forget(const QString& name);

private:
    QString window_;
    QString inherited_; ///< The text that was there when this window opened.
};

/// Size, place, panel width and folds. The window always comes back wholly on a screen.
void restoreLayout(QMainWindow& window);
void storeLayout(const QMainWindow& window);

} // namespace frontlab::ui
