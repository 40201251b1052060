#include "ui/window/main_window.h"

#include "ui/explain/explain_pane.h"
#include "ui/figure/editor_pane.h"
#include "ui/figure/figure_editor.h"
#include "ui/panels/notice_bar.h"
#include "ui/panels/run_controls.h"
#include "ui/panels/scenario_panel.h"
#include "ui/panels/showing.h"
#include "ui/panels/status_strip.h"
#include "ui/panels/time_bar.h"
#include "ui/panels/view_bar.h"
#include "ui/plots/plot_grid.h"
#include "ui/theme/theme.h"
#include "ui/window/help.h"

#include <QApplication>
#include <QCloseEvent>
#include <QFileInfo>
#include <QMenuBar>
#include <QMimeData>
#include <QSettings>
#include <QSplitter>
#include <QVBoxLayout>

namespace frontlab::ui {
namespace {

constexpr double longRunSeconds = 60;

QString droppedFile(const QDropEvent& event) {
    return event.mimeData()->urls().value(0).toLocalFile();
}

QWidget* stacked(QWidget* stretching, QWidget* below) {
    auto* both = new QWidget;
    auto* layout = new QVBoxLayout(both);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(stretching, 1);
    layout->addWidget(below);
    return both;
}

} // namespace

MainWindow::MainWindow(const Document::State& state)
    : document_(state, needsOfView), experiment_(document_), panel_(new ScenarioPanel(document_)),
      stage_(new Stage(document_, experiment_)), files_(document_, experiment_, stage_->alerts(), *this),
      exports_(experiment_, *stage_) {
    setAcceptDrops(true);
    layOut();
    applyAppearance();
    addMenus();
    restoreLayout(*this);

    autosave_.setSingleShot(true);
    connect(&autosave_, &QTimer::timeout, this, [this] { store_.store(document_.state()); });
    connect(&document_, &Document::changed, this, &MainWindow::followDocument);
    connect(panel_, &ScenarioPanel::presetChosen, this,
            [this](const QString& name) { files_.open([&] { return openPreset(name); }); });
    connect(stage_, &Stage::presetChosen, this, [this](const QString& name, const QString& view) {
        files_.open([&] { return openPreset(name, view); });
    });
    connect(&experiment_, &Experiment::progressed, this, [this] {
        if (const QString& failure = experiment_.mainRun().failure(); !failure.isEmpty())
            stage_->alerts().say(failure);
        announceLongRun();
    });
    connect(&document_, &Document::replaced, &stage_->alerts(), &NoticeBar::clear);
    connect(&files_, &FileActions::editsLeftBehind, this, [this] {
        offerWayBack("The scenario that you had edited is not saved. It is kept until you quit.");
    });
    connect(&files_, &FileActions::dataOpened, this,
            [this](const QString& path) { stage_->figure().addData(path, plotDroppedOn_); });
    const auto mentionShelf = [this](const QString& what) {
        offerWayBack(what + " are not saved. They come back with its scenario, until you quit.");
    };
    connect(&experiment_, &Experiment::shelved, this, mentionShelf, Qt::QueuedConnection);
    connect(&experiment_, &Experiment::pinResampled, this,
            [this](const QString& why) { stage_->alerts().say("A pinned run is sampled again. " + why); });
    connect(&document_.history(), &QUndoStack::indexChanged, this, [this](int step) {
        if (!stage_->alerts().offersRemedy() || step <= wayBack_)
            stage_->alerts().clear();
        announceLongRun();
    });
    announceLongRun();
    followDocument();
    stage_->setFocus();
}

MainWindow::~MainWindow() {
    // The widgets refer to the members, which would otherwise go first.
    exports_.cancelAnimation();
    for (QWidget* child : findChildren<QWidget*>())
        child->blockSignals(true);
    delete takeCentralWidget();
    document_.history().disconnect();
}

void MainWindow::layOut() {
    auto* controls = new RunControls(document_, experiment_);
    auto* status = new StatusStrip;
    connect(stage_, &Stage::shown, status, &StatusStrip::describe);
    QWidget* sidebar = stacked(panel_, controls);
    sidebar->setObjectName("sidebar");
    sidebar->setMaximumWidth(560);
    auto* splitter = new QSplitter;
    splitter->setHandleWidth(1);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(sidebar);
    splitter->addWidget(stacked(stage_, status));
    auto* explanation = new ExplainPane(stage_->grid());
    explanation->watch(*status);
    connect(stage_, &Stage::shown, explanation, &ExplainPane::follow);
    splitter->addWidget(explanation);
    connect(&stage_->figure(), &FigureEditor::opened, sidebar,
            [sidebar](QDialog& editor) { showInPlaceOf(editor, *sidebar); });
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({356, 1000});
    setCentralWidget(splitter);
}

void MainWindow::addMenus() {
    QMenu* file = menuBar()->addMenu("&File");
    files_.addTo(*file);
    addEditsSetAside(*file);
    file->addSeparator();
    exports_.addTo(*file, {}, true);
    file->addSeparator();
    file->addAction("&Quit", QKeySequence("Ctrl+Q"), this, &QWidget::close);

    QMenu* edit = menuBar()->addMenu("&Edit");
    QAction* undo = document_.history().createUndoAction(this, "&Undo");
    QAction* redo = document_.history().createRedoAction(this, "&Redo");
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    edit->addActions({undo, redo});

    addViewMenu();
    stage_->figure().addTo(*menuBar()->addMenu("Fi&gure"));
    addRunMenu();
    QMenu* help = menuBar()->addMenu("&Help");
    help->addAction("&Frontlab in a minute", QKeySequence::HelpContents, this, [this] { showHelp(this); });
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
    addSwitch("Present in &large lettering", "Ctrl+Shift+L", appearance_.presenting,
              [this](bool on) { setPresenting(on); });
    const auto showPanel = [this](bool on) {
        QSettings().setValue("panel", on);
        panel_->parentWidget()->setVisible(on);
    };
    showPanel(QSettings().value("panel", true).toBool());
    addSwitch("Side &panel", "F9", !panel_->parentWidget()->isHidden(), showPanel);
    addSwitch("F&ull screen", "F11", false,
              [this](bool on) { setWindowState(windowState().setFlag(Qt::WindowFullScreen, on)); });
}

void MainWindow::addRunMenu() {
    QMenu* run = menuBar()->addMenu("&Run");
    run->addAction("&Stop or resume sampling", QKeySequence("Ctrl+Return"), &experiment_,
                   &Experiment::togglePause);
    run->addAction("&Restart", QKeySequence("Ctrl+R"), &experiment_, &Experiment::restart);
    run->addAction("P&in this run", QKeySequence("Ctrl+P"), this, [this] { experiment_.pin(); });
    run->addAction("&Next configuration", QKeySequence("Ctrl+N"), stage_, &Stage::showAnotherConfiguration);
    run->addSeparator();
    // Space belongs to a button or a list while that has the focus.
    run->addAction("&Play or pause\tSpace", &stage_->timeBar(), &TimeBar::togglePlay);
    run->addAction("Step &back", QKeySequence(Qt::Key_Comma), this, [this] { stage_->timeBar().step(-1); });
    run->addAction("Step &forward", QKeySequence(Qt::Key_Period), this,
                   [this] { stage_->timeBar().step(1); });
}

void MainWindow::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Space)
        stage_->timeBar().togglePlay();
    else
        QMainWindow::keyPressEvent(event);
}

MainWindow::Appearance MainWindow::storedAppearance() {
    const Appearance stored{QSettings().value("dark", themeIsDark()).toBool(),
                            QSettings().value("large").toBool()};
    applyTheme(stored.dark, stored.presenting);
    return stored;
}

void MainWindow::setDark(bool dark) {
    appearance_.dark = dark;
    applyAppearance();
}

void MainWindow::setPresenting(bool presenting) {
    appearance_.presenting = presenting;
    applyAppearance();
}

void MainWindow::applyAppearance() {
    const auto [dark, presenting] = appearance_;
    QSettings().setValue("dark", dark);
    QSettings().setValue("large", presenting);
    applyTheme(dark, presenting);
    panel_->parentWidget()->setMinimumWidth(presenting ? 440 : 356);
    panel_->setPlotStyle({.dark = dark, .textSize = presenting ? 16 : 13});
    stage_->grid().setPlotStyle({.dark = dark, .textSize = presenting ? 22 : 15});
}

void MainWindow::addEditsSetAside(QMenu& file) {
    QMenu* kept = file.addMenu("Open &edits left by other windows");
    kept->setObjectName("editsSetAside");
    connect(&file, &QMenu::aboutToShow, this, [this, kept] {
        kept->clear();
        for (const auto& entry : store_.setAside()) {
            const QString title = QString::fromStdString(entry.second.settings.get<std::string>("title"));
            kept->addAction(title.isEmpty() ? "Untitled" : QString(title).replace("&", "&&"), this,
                            [this, entry] { openEditsSetAside(entry.first, entry.second); });
        }
        kept->menuAction()->setVisible(!kept->isEmpty());
    });
}

void MainWindow::openEditsSetAside(const QString& name, const Document::State& state) {
    if (files_.open([&] { return Opened{state}; }))
        ScenarioStore::forget(name);
}

void MainWindow::offerEditsSetAside() {
    if (const auto all = store_.setAside(); !all.empty())
        stage_->alerts().say(
            "Another window left unsaved edits. The File menu keeps them until you open them.", "Open them",
            [this, entry = *all.begin()] { openEditsSetAside(entry.first, entry.second); });
}

void MainWindow::followDocument() {
    const Document::State& state = document_.state();
    const QString file = state.path.isEmpty() ? state.result : state.path;
    QString name = file.isEmpty() ? document_.title() : QFileInfo(file).fileName();
    name = name.isEmpty() ? "Untitled" : name.replace("[*]", "[*][*]");
    setWindowTitle(name + "[*] – Frontlab");
    setWindowModified(document_.modified());
    autosave_.start(2000);
}

void MainWindow::offerWayBack(const QString& text) {
    wayBack_ = document_.history().index() - 1;
    stage_->alerts().say(text, "Go back", [this] { document_.history().setIndex(wayBack_); });
}

void MainWindow::announceLongRun() {
    const LiveRun& live = experiment_.mainRun();
    if (!live.running() || announced_.lock() == live.run().plan || live.secondsLeft() < longRunSeconds ||
        !stage_->alerts().text().isEmpty() || stage_->timeBar().playing())
        return;
    announced_ = live.run().plan;

    // The estimate improves, so it leaves the banner to the side panel after a moment.
    stage_->alerts().mention("This run will take roughly " + durationText(live.secondsLeft()) +
                             ". The plots fill in as it goes, and File ▸ Save result keeps what is done.");
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!files_.mayLeave(true)) {
        event->ignore();
        return;
    }
    Document::State state = document_.state();
    // Changes to a file have just been saved or discarded.
    if (!state.path.isEmpty() && document_.modified())
        state.settings = state.saved;
    if (!store_.store(state) && state.modified() && !files_.settleUnkeptEdits()) {
        event->ignore();
        return;
    }
    exports_.cancelAnimation();
    autosave_.stop();
    storeLayout(*this);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event).isEmpty())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    // The source of the drag must not wait on a question.
    plotDroppedOn_ = stage_->grid().plotAt(mapToGlobal(event->position().toPoint()));
    QTimer::singleShot(0, this, [this, path = droppedFile(*event)] {
        files_.open(path);
        plotDroppedOn_.clear();
    });
    event->acceptProposedAction();
}

} // namespace frontlab::ui
