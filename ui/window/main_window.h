#pragma once

#include "ui/window/export_actions.h"
#include "ui/window/file_actions.h"
#include "ui/window/last_session.h"

#include <QActionGroup>
#include <QMainWindow>

class QStackedWidget;

namespace frontlab::ui {

class InitialEditor;
class ManualPane;
class ScenarioPanel;
class SliderStrip;
class StatusStrip;

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(const Document::State& state = lastScenario());
    ~MainWindow() override;

    Document& document() { return document_; }
    Experiment& experiment() { return experiment_; }
    Stage& stage() { return *stage_; }
    FileActions& files() { return files_; }
    ExportActions& exports() { return exports_; }
    void setDark(bool dark);
    /// Full screen and large lettering, with two plots at most and the sliders that matter.
    void setPresenting(bool presenting);
    /// Shows it in the place of all else, at the section on the present view; or puts it away.
    void toggleManual();
    /// Says so if another window has left unsaved edits.
    void offerEditsSetAside();

protected:
    void closeEvent(QCloseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// Comes first, since a widget keeps the font that it was made under. Returns whether it is dark.
    static bool applyStoredTheme();
    void layOut();
    void addMenus();
    void addViewMenu();
    void addRunMenu();
    void addEditsSetAside(QMenu& file);
    void openEditsSetAside(const QString& name, const Document::State& state);
    void openFit();
    void beginGuidedPath();
    void openStep(const std::shared_ptr<const GuidedPath>& guide, std::size_t step);
    void applyAppearance();
    void followDocument();
    void offerWayBack(const QString& text);
    void announceLongRun();

    bool dark_ = applyStoredTheme();
    bool presenting_ = false;
    Document document_;
    Experiment experiment_;
    ScenarioPanel* panel_;
    Stage* stage_;
    InitialEditor* initial_ = nullptr;
    QWidget* explanation_ = nullptr;
    StatusStrip* status_;
    SliderStrip* sliders_;
    QStackedWidget* pages_;
    ManualPane* manual_ = nullptr;
    QActionGroup pageTurns_{this};
    FileActions files_;
    ExportActions exports_;
    ScenarioStore store_;
    QTimer autosave_;
    QString plotDroppedOn_;
    int wayBack_ = 0; ///< The step of the history at which unsaved work was left.
    std::weak_ptr<const Plan> announced_;
};

} // namespace frontlab::ui
