#pragma once

#include "ui/window/export_actions.h"
#include "ui/window/file_actions.h"
#include "ui/window/last_session.h"

#include <QMainWindow>

namespace frontlab::ui {

class ScenarioPanel;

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
    /// Enlarges all that an audience reads.
    void setPresenting(bool presenting);
    /// Says so if another window has left unsaved edits.
    void offerEditsSetAside();

protected:
    void closeEvent(QCloseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    struct Appearance {
        bool dark;
        bool presenting;
    };

    /// Applies it too, since a widget keeps the font that it was made under.
    static Appearance storedAppearance();
    void layOut();
    void addMenus();
    void addViewMenu();
    void addRunMenu();
    void addEditsSetAside(QMenu& file);
    void openEditsSetAside(const QString& name, const Document::State& state);
    void applyAppearance();
    void followDocument();
    void offerWayBack(const QString& text);
    void announceLongRun();

    Appearance appearance_ = storedAppearance();
    Document document_;
    Experiment experiment_;
    ScenarioPanel* panel_;
    Stage* stage_;
    FileActions files_;
    ExportActions exports_;
    ScenarioStore store_;
    QTimer autosave_;
    QString plotDroppedOn_;
    int wayBack_ = 0; ///< The step of the history at which unsaved work was left.
    std::weak_ptr<const Plan> announced_;
};

} // namespace frontlab::ui
