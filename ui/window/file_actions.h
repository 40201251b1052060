#pragma once

#include "ui/document/experiment.h"

class QMenu;
class QWidget;

namespace frontlab::ui {

class NoticeBar;

/// What a name on the command line, in a dialog or in a drop stands for.
struct Opened {
    Document::State state;
    std::shared_ptr<const Result> result{}; ///< Only for a result file.
};

/// A scenario file, a guided path, a result file or a preset. Throws BadInput.
Opened openNamed(const QString& name);
/// The keys of a scenario file, as the window holds them. Throws BadInput.
Settings scenarioInFile(const QString& path);
/// The same for a scenario from anywhere. Throws BadInput.
Document::State withPanelsKept(Document::State state);
/// On its own view, unless another is named.
Opened openPreset(const QString& name, const QString& view = {});
Opened openedAtStep(const std::shared_ptr<const GuidedPath>& guide, std::size_t step,
                    const QString& file = {});

/// Opening and saving scenarios and results. Failures go to the alerts, and change nothing.
class FileActions : public QObject {
    Q_OBJECT

public:
    /// Of the runs that views have asked of the scenario.
    enum class WhichRun { Shown, Costliest };

    FileActions(Document& document, Experiment& experiment, NoticeBar& alerts, QWidget& window);

    void addOpeningTo(QMenu& menu);
    void addSavingTo(QMenu& menu);

    /// A scenario, a result, a scattering table or the user's data.
    bool open(const QString& name);
    bool open(const std::function<Opened()>& read);
    bool save();
    bool saveAs(const QString& path);
    bool saveResultAs(const QString& path, WhichRun which = WhichRun::Shown);
    bool pinResult(const QString& path);
    /// Asks before changes to a file, or costly samples, are left behind. Returns false to stay.
    bool mayLeave(bool quitting);
    /// Asks what to do with edits that cannot be kept for the next start. Returns false to stay.
    bool settleUnkeptEdits();

signals:
    /// A table of numbers that is no S-matrix.
    void dataOpened(const QString& path);

private:
    bool openTable(const QString& path);
    void reloadTables();
    void finishTyping();
    bool askToSaveAs();
    bool askToSaveResult(WhichRun which);
    bool askToSaveSweep();
    bool settle(const QString& question, const std::function<bool()>& saveIt);
    QString askForFile(const QString& title, const QString& filters);
    void remember(const QString& path);

    Document& document_;
    Experiment& experiment_;
    NoticeBar& alerts_;
    QWidget& window_;
};

} // namespace frontlab::ui
