#include "ui/figure/figure_editor.h"
#include "ui/initial/initial_editor.h"
#include "ui/panels/scenario_panel.h"
#include "ui/panels/time_bar.h"
#include "ui/panels/view_bar.h"
#include "ui/theme/theme.h"
#include "ui/window/citation.h"
#include "ui/window/main_window.h"

#include <QMenuBar>
#include <QSettings>

namespace frontlab::ui {

void MainWindow::addMenus() {
    QMenu* file = menuBar()->addMenu("&File");
    files_.addOpeningTo(*file);
    addEditsSetAside(*file);
    file->addSeparator();
    files_.addSavingTo(*file);
    QAction* exporting = exports_.addTo(*file, {});
    exporting->setShortcut(QKeySequence("Ctrl+E"));
    file->addSeparator();
    file->addAction("&Quit", QKeySequence("Ctrl+Q"), this, &QWidget::close);

    QMenu* edit = menuBar()->addMenu("&Edit");
    QAction* undo = document_.history().createUndoAction(this, "&Undo");
    QAction* redo = document_.history().createRedoAction(this, "&Redo");
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    edit->addActions({undo, redo});
    edit->addSeparator();
    edit->addAction("Draw the &initial state", QKeySequence("Ctrl+I"), initial_, &InitialEditor::toggle);

    addViewMenu();
    QMenu* figure = menuBar()->addMenu("Fi&gure");
    stage_->figure().addTo(*figure);
    figure->addAction("&Fit to your data…", QKeySequence("Ctrl+Shift+F"), this, &MainWindow::openFit);
    figure->addSeparator();
    figure->addAction(exporting);
    addRunMenu();
    QMenu* help = menuBar()->addMenu("&Help");
    help->addAction("&Manual", QKeySequence(Qt::Key_F1), this, &MainWindow::toggleManual);
    help->addAction("&Guided path through the paper", this, &MainWindow::beginGuidedPath);
    help->addAction("How to &cite", this, [this] { showCitation(this); });
}

void MainWindow::addViewMenu() {
    QMenu* view = menuBar()->addMenu("&View");
    int number = 0;
    for (const Topic topic : topics)
        view->addAction(labelOf(topic), QKeySequence(QString("Ctrl+%1").arg(++number)), this,
                        [this, topic] { stage_->viewBar().stepTo(topic); });
    view->addSeparator();
    view->addAction("&Maximise or restore plot", QKeySequence("Ctrl+M"), this, [this] {
        if (const QString plot = stage_->grid().current(); !plot.isEmpty())
            stage_->toggleMaximised(plot);
    });
    view->addSeparator();
    const auto addSwitch = [&](const QString& text, const QString& keys, bool on, const auto& flip) {
        QAction* action = view->addAction(text, QKeySequence(keys), this, flip);
        action->setCheckable(true);
        action->setChecked(on);
    };
    addSwitch("Dar&k theme", "Ctrl+T", themeIsDark(), [this](bool on) { setDark(on); });
    const auto showPanel = [this](bool on) {
        QSettings().setValue("panel", on);
        panel_->parentWidget()->setVisible(on);
    };
    showPanel(QSettings().value("panel", true).toBool());
    addSwitch("Side &panel", "F9", !panel_->parentWidget()->isHidden(), showPanel);
    view->addSeparator();
    view->addAction("P&resent", this, [this] { setPresenting(!presenting_); })
        ->setShortcuts({QKeySequence("F11"), QKeySequence("Ctrl+Shift+L")});
    pageTurns_.setExclusive(false);
    pageTurns_.addAction(view->addAction("&Next step or plots", QKeySequence(Qt::Key_PageDown), this,
                                         [this] { stage_->turnPage(1); }));
    pageTurns_.addAction(
        view->addAction("&Back", QKeySequence(Qt::Key_PageUp), this, [this] { stage_->turnPage(-1); }));
}

void MainWindow::addRunMenu() {
    QMenu* run = menuBar()->addMenu("&Run");
    run->addAction("&Stop or resume sampling", QKeySequence("Ctrl+Return"), &experiment_,
                   &Experiment::togglePause);
    run->addAction("&Restart", QKeySequence("Ctrl+R"), &experiment_, &Experiment::restart);
    run->addAction("P&in this run", QKeySequence("Ctrl+P"), this, [this] { experiment_.pin(); });
    run->addAction("&Next configuration", QKeySequence("Ctrl+N"), stage_, &Stage::showAnotherConfiguration);
    run->addSeparator();
    run->addAction("&Play or pause", QKeySequence(Qt::Key_Space), &stage_->timeBar(), &TimeBar::togglePlay);
    run->addAction("Step &back", QKeySequence(Qt::Key_Comma), this, [this] { stage_->timeBar().step(-1); });
    run->addAction("Step &forward", QKeySequence(Qt::Key_Period), this,
                   [this] { stage_->timeBar().step(1); });
}

} // namespace frontlab::ui
