#include "ui/window/main_window.h"

#include "ui/explain/explain_pane.h"
#include "ui/figure/editor_pane.h"
#include "ui/figure/figure_editor.h"
#include "ui/fit/fit_dialog.h"
#include "ui/initial/initial_editor.h"
#include "ui/panels/notice_bar.h"
#include "ui/panels/run_controls.h"
#include "ui/panels/scenario_panel.h"
#include "ui/panels/showing.h"
#include "ui/panels/slider_strip.h"
#include "ui/panels/status_strip.h"
#include "ui/panels/time_bar.h"
#include "ui/plots/plot_grid.h"
#include "ui/theme/theme.h"
#include "ui/window/manual_pane.h"

#include <QCloseEvent>
#include <QComboBox>
#include <QCoreApplication>
#include <QFileInfo>
#include <QMenuBar>
#include <QMimeData>
#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>
#include <QToolButton>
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

/// Space plays wherever the focus is, so Enter presses a button, ticks a box or opens a list. As a filter, it
/// comes before the editors, which would keep the key.
class EnterPresses : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::KeyPress || !watched->isWidgetType() ||
            static_cast<QWidget*>(watched)->window() != parent())
            return false;
        const auto* press = static_cast<QKeyEvent*>(event);
        if (press->key() != Qt::Key_Return && press->key() != Qt::Key_Enter)
            return false;
        if (auto* tool = qobject_cast<QToolButton*>(watched); tool && tool->menu())
            tool->showMenu();
        else if (auto* button = qobject_cast<QAbstractButton*>(watched))
            button->click();
        else if (auto* box = qobject_cast<QComboBox*>(watched); box && !box->isEditable())
            box->showPopup();
        else
            return false;
        return true;
    }
};

} // namespace

MainWindow::MainWindow(const Document::State& state)
    : document_(withPanelsKept(state), needsOfView), experiment_(document_),
      panel_(new ScenarioPanel(document_)), stage_(new Stage(document_, experiment_)),
      status_(new StatusStrip), sliders_(new SliderStrip(document_)), pages_(new QStackedWidget),
      files_(document_, experiment_, stage_->alerts(), *this), exports_(experiment_, *stage_) {
    setAcceptDrops(true);
    QCoreApplication::instance()->installEventFilter(new EnterPresses(this));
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
            stage_->alerts().say("The run stopped: " + failure);
        announceLongRun();
    });
    connect(&document_, &Document::replaced, &stage_->alerts(), &NoticeBar::clear);
    connect(panel_, &ScenarioPanel::guidedPathChosen, this, &MainWindow::beginGuidedPath);
    connect(stage_, &Stage::stepChosen, this, &MainWindow::openStep);
    connect(&files_, &FileActions::dataOpened, this,
            [this](const QString& path) { stage_->figure().addData(path, plotDroppedOn_); });
    const auto mentionWayBack = [this](const QString& what) {
        offerWayBack(what + " are not saved. They come back with its scenario, until you quit.");
    };
    connect(&experiment_, &Experiment::wasSetAside, this, mentionWayBack, Qt::QueuedConnection);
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
    connect(stage_, &Stage::shown, status_, &StatusStrip::describe);
    connect(sliders_, &SliderStrip::leaveRequested, this, [this] { setPresenting(false); });
    initial_ = new InitialEditor(document_, stage_->grid());
    stage_->addAbovePlots(initial_);
    panel_->addUnderGases(initial_->controls());
    QToolButton* fit = fitButton(document_);
    connect(fit, &QToolButton::clicked, this, &MainWindow::openFit);
    panel_->addUnderGases(fit);
    initial_->followScenario();
    QWidget* sidebar = stacked(panel_, controls);
    sidebar->setObjectName("sidebar");
    sidebar->setMinimumWidth(356);
    sidebar->setMaximumWidth(560);
    auto* splitter = new QSplitter;
    splitter->setHandleWidth(1);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(sidebar);
    splitter->addWidget(stacked(stacked(stage_, sliders_), status_));
    auto* explanation = new ExplainPane(stage_->grid());
    explanation->watch(*status_);
    connect(stage_, &Stage::shown, explanation, &ExplainPane::follow);
    splitter->addWidget(explanation_ = explanation);
    connect(&stage_->figure(), &FigureEditor::opened, sidebar,
            [sidebar](QDialog& editor) { showInPlaceOf(editor, *sidebar); });
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({356, 1000});
    pages_->addWidget(splitter);
    setCentralWidget(pages_);
}

void MainWindow::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape && manual_ && manual_->isVisible())
        toggleManual();
    else if (event->key() == Qt::Key_Escape && explanation_->isVisible())
        explanation_->hide();
    else if (event->key() == Qt::Key_Escape && presenting_)
        setPresenting(false);
    else
        QMainWindow::keyPressEvent(event);
}

bool MainWindow::applyStoredTheme() {
    const bool dark = QSettings().value("dark", themeIsDark()).toBool();
    applyTheme(dark);
    return dark;
}

void MainWindow::setDark(bool dark) {
    dark_ = dark;
    QSettings().setValue("dark", dark);
    applyAppearance();
}

void MainWindow::setPresenting(bool presenting) {
    if (std::exchange(presenting_, presenting) == presenting)
        return;
    // A hidden menu bar would take its shortcuts along.
    menuBar()->setMaximumHeight(presenting ? 0 : QWIDGETSIZE_MAX);
    panel_->parentWidget()->setVisible(!presenting && QSettings().value("panel", true).toBool());
    status_->setBrief(presenting);
    sliders_->setVisible(presenting);
    stage_->setPresenting(presenting);
    applyAppearance();
    setWindowState(windowState().setFlag(Qt::WindowFullScreen, presenting));
    stage_->setFocus();
    followDocument();
}

void MainWindow::applyAppearance() {
    applyTheme(dark_, presenting_);
    panel_->setPlotStyle({.dark = dark_, .textSize = 13});
    stage_->grid().setPlotStyle({.dark = dark_, .textSize = presenting_ ? 22 : 15});
    initial_->strip().setPlotStyle({.dark = dark_, .textSize = presenting_ ? 17 : 15});
}

void MainWindow::toggleManual() {
    if (!manual_) {
        manual_ = new ManualPane;
        pages_->addWidget(manual_);
        connect(manual_, &ManualPane::closeRequested, this, &MainWindow::toggleManual);
    }
    const bool opening = pages_->currentWidget() != manual_;
    pages_->setCurrentIndex(opening ? 1 : 0);
    (opening ? static_cast<QWidget*>(manual_) : stage_)->setFocus();
    if (opening)
        manual_->open(stage_->selection().tab->manual);
}

void MainWindow::openFit() {
    stage_->figure().showDialog(new FitDialog(document_, this));
}

void MainWindow::beginGuidedPath() {
    openStep(std::make_shared<const GuidedPath>(pathThroughThePaper()), 0);
}

void MainWindow::openStep(const std::shared_ptr<const GuidedPath>& guide, std::size_t step) {
    pages_->setCurrentIndex(0);
    files_.open([&] {
        return openedAtStep(guide, step,
                            guide == document_.state().guide ? document_.state().guideFile : QString());
    });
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
    // Otherwise these keys are left to the sliders.
    pageTurns_.setEnabled(presenting_ || state.guide);
    autosave_.start(2000);
}

void MainWindow::offerWayBack(const QString& text) {
    wayBack_ = document_.history().index() - 1;
    stage_->alerts().say(text, "Go back", [this] { document_.history().setIndex(wayBack_); });
}

void MainWindow::announceLongRun() {
    const LiveRun& live = experiment_.mainRun();
    if (!live.running() || announced_.lock() == live.run().plan || live.secondsLeft() < longRunSeconds ||
        !stage_->alerts().text().isEmpty() || stage_->timeBar().playing() || presenting_)
        return;
    announced_ = live.run().plan;

    // The estimate improves, so it leaves the banner to the side panel after a moment.
    stage_->alerts().mention(
        "This run will take roughly " + durationText(live.secondsLeft()) +
        ". The plots fill in as it goes, and File ▸ Save with the samples keeps what is done.");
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
    setPresenting(false);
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
