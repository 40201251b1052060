#pragma once

#include "ui/document/guided_path.h"
#include "ui/document/window_plan.h"

#include <QObject>
#include <QUndoStack>

#include <functional>
#include <memory>

namespace frontlab::ui {

/// The scenario being edited, with its history. It is valid at all times: an edit that would break it is
/// refused.
class Document : public QObject {
    Q_OBJECT

public:
    struct State {
        Settings settings;
        Settings saved;                            ///< As they were when opened or last saved.
        QString path{};                            ///< Of the scenario file, if there is one.
        QString preset{};                          ///< Or the preset's name.
        QString result{};                          ///< Or the path of the result file that it came from.
        std::shared_ptr<const GuidedPath> guide{}; ///< The path of which it is a step, if it is one.
        std::size_t step = 0;
        QString guideFile{}; ///< Which the path came from.

        /// Looking at a run in another way does not count.
        bool modified() const;
        /// Throws BadInput if the output cannot be written, or would replace a file that all this came from.
        /// `saving` is the one of its own files that may be replaced.
        void checkOutput(const QString& output, const QString& saving = {}) const;
    };

    using ViewReader = ViewNeeds (*)(const Settings&);

    /// Throws BadInput, as `readView` does for a view that cannot be shown.
    Document(State state, ViewReader readView);

    const State& state() const { return state_; }
    const Settings& settings() const { return state_.settings; }
    const Scenario& scenario() const { return scenario_; }
    /// The main run, then those of `view.compare`, then the pinned ones. None has samples.
    std::vector<Run> wantedRuns();
    const ViewNeeds& viewNeeds();
    QUndoStack& history() { return history_; }
    bool modified() const { return state_.modified(); }
    /// The title, which admits to changes if it is a preset's.
    QString title() const;

    /// One step of the history. If it throws BadInput or the result is invalid, emits `refused` instead.
    /// In a view of a uniform gas, a change to one side is made to both.
    bool edit(const QString& what, const std::function<void(Settings&)>& change);
    bool set(const std::string& key, const Value& value);
    /// All edits until `endGesture` are one step.
    void beginGesture() { gesture_ = ++gestures_; }
    void endGesture();
    bool inGesture() const { return gesture_ > 0; }
    /// Sets or unsets view.name, observable, frame or figure.time: where the user is looking, which is no
    /// edit.
    void setView(const std::string& key, const std::optional<Value>& value);

    /// Another scenario, as one step of the history. Throws BadInput.
    void replace(const State& state);
    void markSaved(const QString& path);
    void leaveGuidedPath();

signals:
    void changed();
    /// Comes before `changed` when the whole scenario was exchanged.
    void replaced();
    void gestureEnded();
    void refused(const QString& message);

private:
    class Edit;
    class Replacement;

    void adopt(const Settings& settings);
    /// Checking an edit makes its plans, and the run then takes the same ones.
    void plan(const Settings& settings);

    ViewReader readView_;
    State state_;
    Scenario scenario_;
    Settings planned_;
    ViewNeeds needs_;
    std::vector<Run> ownRuns_;
    std::vector<Run> pinnedRuns_;
    QUndoStack history_;
    int gesture_ = -1;
    int gestures_ = 0;
};

/// The settings, looked at in the way that `source` is.
Settings withViewOf(Settings settings, const Settings& source);

} // namespace frontlab::ui
