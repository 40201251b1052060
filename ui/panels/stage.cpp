#include "ui/panels/stage.h"

#include "core/base/text.h"
#include "ui/controls/key_words.h"
#include "ui/controls/small_widgets.h"
#include "ui/drawing/advice.h"
#include "ui/figure/figure_editor.h"
#include "ui/panels/caption_slot.h"
#include "ui/panels/empty_view.h"
#include "ui/panels/guide_bar.h"
#include "ui/panels/notice_bar.h"
#include "ui/panels/showing.h"
#include "ui/panels/sweep_bar.h"
#include "ui/panels/time_bar.h"
#include "ui/panels/view_bar.h"
#include "ui/plots/plot_grid.h"

#include <QBoxLayout>
#include <QMenu>

#include <stdexcept>

namespace frontlab::ui {
namespace {

std::vector<ShownProfile> profilesIn(const std::vector<Plot>& plots) {
    std::vector<ShownProfile> profiles;
    for (const Plot& plot : plots)
        for (const Series& series : plot.series)
            if (const ShownProfile one{series.id.t.value_or(0),
                                       plot.name == "scaling" ? Region::Front : Region::Window};
                series.id.t && !series.id.isOwn() && std::ranges::count(profiles, one) == 0)
                profiles.push_back(one);
    return profiles;
}

} // namespace

Stage::Stage(Document& document, Experiment& experiment)
    : document_(document), experiment_(experiment), alerts_(new NoticeBar("alert", NoticeBar::Tone::Warning)),
      advice_(new NoticeBar("advice", NoticeBar::Tone::Warning)),
      note_(new NoticeBar("note", NoticeBar::Tone::Note)),
      help_(new NoticeBar("help", NoticeBar::Tone::Hint)),
      viewBar_(new ViewBar(document, experiment, new CaptionSlot(*this, {alerts_, advice_, note_, help_}))),
      guideBar_(new GuideBar(document)), sweepBar_(new SweepBar(document, experiment)),
      finding_(plainLabel({})), grid_(new PlotGrid), figure_(new FigureEditor(document, *grid_)),
      empty_(new EmptyView), timeBar_(new TimeBar) {
    layOut();
    pause_.setSingleShot(true);
    connect(&pause_, &QTimer::timeout, this, &Stage::refresh);
    connect(&document, &Document::changed, this, &Stage::followDocument);
    connect(&document, &Document::refused, this, [this](const QString& message) {
        alerts_->clear();
        alerts_->say(inWordsOfThePanel(message));
    });
    connect(&document, &Document::replaced, this, [this] {
        followed_ = {};
        timeBar_->showEnd();
        shownGasControls_.showConfiguration(0);
    });
    connect(&experiment, &Experiment::restarted, this, &Stage::followDocument);
    connect(&experiment, &Experiment::progressed, this, [this] {
        if (!experiment_.busy() || !shown_ || !shown_->main().result)
            refresh();
        else if (!pause_.isActive())
            pause_.start(std::clamp(4 * lastDrawingMs_, 60, 1000));
    });
    connect(&document, &Document::gestureEnded, this, &Stage::refresh);
    connect(guideBar_, &GuideBar::turned, this, &Stage::turnPage);
    connect(guideBar_, &GuideBar::presetChosen, this,
            [this](const QString& name) { emit presetChosen(name, {}); });
    connect(empty_, &EmptyView::remedyChosen, this, &Stage::takeAdvice);
    connect(timeBar_, &TimeBar::moved, this, &Stage::followTime);
    connect(timeBar_, &TimeBar::rested, this, &Stage::keepTime);
    connect(&shownGasControls_, &ShownGasControls::changed, this, &Stage::refresh);
    connect(grid_, &PlotGrid::maximiseRequested, this, &Stage::toggleMaximised);
    connect(grid_, &PlotGrid::menuRequested, this, &Stage::openMenu);
    connect(grid_, &PlotGrid::clicked, this, [this](const QString& plot, double x, double t) {
        if (followsClicks(plot))
            shownGasControls_.follow(x, t);
    });
    followDocument();
}

void Stage::layOut() {
    finding_->setObjectName("finding");
    finding_->setWordWrap(true);
    finding_->setContentsMargins(12, 0, 12, 0);
    empty_->hide();
    middle_ = new QVBoxLayout;
    middle_->setContentsMargins(8, 5, 8, 6);
    middle_->setSpacing(6);
    middle_->addWidget(sweepBar_);
    middle_->addWidget(shownGasControls_.averagingBar());
    middle_->addWidget(grid_, 1);
    middle_->addWidget(empty_, 1);
    middle_->addWidget(finding_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(guideBar_);
    layout->addWidget(viewBar_);
    layout->addLayout(middle_, 1);
    layout->addWidget(wrappingRow(timeBar_, shownGasControls_.tools()));
}

void Stage::addAbovePlots(QWidget* widget) {
    middle_->insertWidget(middle_->indexOf(grid_), widget);
}

void Stage::introduce(const QString& sentence) {
    introduction_ = sentence;
    showNotes();
    timeBar_->showTime(0);
    connect(&experiment_, &Experiment::progressed, timeBar_, &TimeBar::playUntilClicked,
            Qt::SingleShotConnection);
}

void Stage::followTime() {
    moveBeads();
    // Only world lines change between frames, and they can do with every other tick.
    const auto& drawn = drawer_.latest();
    if (!timeBar_->playing() || !drawn || (drawn->selection.showsWorldLines() && drawn->age.hasExpired(25)) ||
        timeBar_->presentFrame() != timeBar_->frameNearest(drawn->scene.time))
        refresh();
}

void Stage::keepTime() {
    const double frame = timeBar_->presentFrame();
    document_.setView("figure.time",
                      frame < timeBar_->times().back() ? std::optional<Value>(frame) : std::nullopt);
    showTimes();
    refresh();
}

void Stage::moveBeads() {
    constexpr double afterglowSeconds = 0.45;
    beads_->moveTo(timeBar_->time(), afterglowSeconds * timeBar_->rate());
    for (const QString& name : grid_->names())
        if (PlotWidget& plot = grid_->widget(name); plot.source().strip)
            plot.setStrip(beads_);
}

Selection Stage::selection() const {
    Selection whole = selectionOf(document_.settings());
    if (!pages_)
        return whole;
    // Others may ask after an edit, and before the stage has followed it.
    Pages pages = *pages_;
    pages.follow(whole, document_.scenario());
    return pages.shown();
}

void Stage::setPresenting(bool presenting) {
    pages_.reset();
    if (presenting)
        pages_.emplace(followed_, document_.scenario(), grid_->current());
    viewBar_->setVisible(!presenting);
    followDocument();
}

bool Stage::hasStep(int by) const {
    const Document::State& state = document_.state();
    return state.guide && state.step + by < state.guide->size();
}

void Stage::turnPage(int by) {
    if (pages_ && pages_->has(by)) {
        pages_->turn(by);
        followDocument();
    } else if (hasStep(by)) {
        emit stepChosen(std::shared_ptr(document_.state().guide), document_.state().step + by);
    }
}

Scene Stage::scene() const {
    Scene now(document_.settings(), experiment_.runs());
    now.time = timeBar_->time();
    now.sweep = experiment_.sweep().progress();
    now.sampling = experiment_.busy();
    now.chain = chain_.knownFor(now.main());
    shownGasControls_.choose(now.worldLines);
    return now;
}

void Stage::showTimes() {
    const Plan& plan = *experiment_.mainRun().run().plan;
    std::vector<double> times;
    for (const std::size_t snapshot : distinctSnapshots(plan))
        times.push_back(plan.snapshots()[snapshot].t);
    timeBar_->setTimes(times);
    // At rest it stands on a frame, so that the clock, the beads and the curves tell one time.
    if (!timeBar_->moving())
        timeBar_->showTime(
            timeBar_->frameNearest(document_.settings().find<double>("figure.time").value_or(times.back())));

    const AxisUnit unit = axisUnit({.time = 1}, unitsShownBy(document_.settings()));
    timeBar_->setUnit(unit.perNatural, unit.markup);
}

void Stage::followDocument() {
    showTimes();
    if (const Selection whole = selectionOf(document_.settings()); std::exchange(followed_, whole) != whole) {
        if (pages_)
            pages_.emplace(whole, document_.scenario());
        introduction_.clear();
        finding_->setMinimumHeight(0);
    }
    if (pages_)
        pages_->follow(followed_, document_.scenario());
    if (!document_.inGesture()) {
        hold_ = {};
        framesSpanned_.cancel();
    }
    const Selection chosen = selection();
    sweepBar_->setVisible(chosen.tab->sweeps);
    timeBar_->setVisible(chosen.tab->followsTime);
    shownGasControls_.serve(chosen, document_.scenario());
    // The line is kept while it is empty, so that a finding does not move the plots.
    finding_->setVisible(chosen.tab->topic != Topic::Front);
    showNotes();
    refresh();
}

void Stage::showNotes() {
    const auto note = QString::fromStdString(noteThatHolds(document_.scenario(), document_.state().saved));
    guideBar_->follow(note, pages_.has_value());
    const auto canTurn = [&](int by) { return (pages_ && pages_->has(by)) || hasStep(by); };
    guideBar_->offerTurns(canTurn(-1), canTurn(1));
    help_->say(pages_ ? QString() : followed_.tab->help);
    if (!introduction_.isEmpty() && guideBar_->isHidden() && !document_.modified())
        note_->say(introduction_, "Take the guided path",
                   [this] { emit stepChosen(std::make_shared<const GuidedPath>(pathThroughThePaper()), 0); });
    else
        note_->say(guideBar_->isHidden() ? note : QString());
}

void Stage::refresh() {
    // One edit sends several signals, and is drawn once they are all in.
    if (!std::exchange(stale_, true))
        QMetaObject::invokeMethod(this, &Stage::draw, Qt::QueuedConnection);
}

void Stage::draw() {
    // Samples take longest to draw, and the theory of an edit need not wait for those from before it.
    if (stale_ && drawer_.busy() && drawer_.latest()->scene.main().result &&
        !experiment_.mainRun().run().result)
        drawer_.tryToAbandon();
    if (drawer_.busy() || !std::exchange(stale_, false))
        return;
    pause_.stop();
    Scene next = scene();
    const Selection chosen = selection();
    WorldLineOptions& options = next.worldLines;
    options.shownGas = nullptr;
    if (chosen.showsOneGas())
        options.shownGas = shownGas_.request({next.main().plan, options.configuration, chosen.tab->teaches});
    else
        shownGas_.cancel();
    chain_.request(next.main(), chosen.timesOfChain(next));
    next.chain = chain_.knownFor(next.main());
    drawer_.start(chosen, next);
}

void Stage::collect(ViewDrawer::Drawing drawn) {
    lastDrawingMs_ = static_cast<int>(drawn.age.elapsed());
    shown_ = std::move(drawn.scene);
    // The next scene is drawn while this one is painted.
    draw();
    if (drawn.selection != selection())
        return;
    try {
        if (!drawn.failure.isEmpty())
            throw std::runtime_error(drawn.failure.toStdString());
        present(std::move(drawn.view));
    } catch (const std::exception& fault) {
        grid_->setPlots({}, false);
        alerts_->say(QString("This view cannot be drawn: ") + fault.what());
    }
}

void Stage::takeAdvice() {
    const Advice advice = view_.advice;
    if (!advice.preset.empty()) {
        emit presetChosen(QString::fromStdString(advice.preset),
                          grid_->isHidden() ? selection().tab->name : "");
        return;
    }
    document_.edit(advice.remedy.toLower(), [&](Settings& settings) {
        for (const auto& [key, value] : advice.changes)
            settings.set(key, value);
    });
}

void Stage::showFinding(const QString& finding) {
    finding_->setText(finding);
    // It changes as samples come in, and keeps the room that it has once needed.
    if (!finding.isEmpty() && finding_->isVisible())
        finding_->setMinimumHeight(
            std::max(finding_->minimumHeight(), finding_->heightForWidth(width() - 16)));
}

void Stage::holdAxes(std::vector<Plot>& plots) {
    const bool moving = document_.inGesture() || timeBar_->moving();
    if (!moving) {
        hold_ = {};
        framesSpanned_.cancel();
    }
    for (Plot& plot : plots) {
        hold_.widen(plot, *shown_->settings);
        if (moving)
            hold_.apply(plot);
    }
    if (!timeBar_->playing() || document_.inGesture() || hold_.spansAllFrames() || framesSpanned_.running())
        return;
    framesSpanned_.start(
        [this, chosen = selection(), frozen = *shown_](const Job::Hand& hand, const std::stop_token& stop) {
            AxisHold all;
            all.widenToAllFrames(chosen, frozen, stop);
            hand([this, all] { hold_.widen(all); });
        });
}

void Stage::present(View view) {
    if (view.unfinished)
        refresh();
    std::vector<Plot> plots = std::exchange(view.plots, {});
    view_ = std::move(view);
    Advice& advice = view_.advice;
    advice.text = inWordsOfThePanel(advice.text);
    const Selection chosen = selection();
    const bool applies = !plots.empty();
    if (!applies && advice.remedy.isEmpty())
        advice = offerOfPreset(presetForView(*chosen.tab), advice.text);
    if (applies) {
        advice_->say(advice.text, advice.remedy, [this] { takeAdvice(); });
    } else {
        advice_->clear();
        empty_->explain(advice.text, advice.remedy);
    }
    empty_->setVisible(!applies);
    grid_->setVisible(applies);
    showFinding(inWordsOfThePanel(view_.finding));
    std::vector<ShownProfile> profiles = profilesIn(plots);
    // The time will have moved on when the first samples come.
    const double now = shown_->timeDrawn();
    if (timeBar_->playing())
        std::erase_if(profiles, [&](const ShownProfile& profile) { return profile.t >= now; });
    experiment_.expect(profiles);
    holdAxes(plots);
    for (Plot& plot : plots) {
        if (const auto beads = std::dynamic_pointer_cast<const Beads>(plot.strip)) {
            *beads_ = *beads;
            plot.strip = beads_;
        }
    }
    grid_->setPlots(std::move(plots), shown_->time < shown_->lastTime());
    moveBeads();
    // The agreement is that of the profile, and would be taken for that of any other plot.
    const bool showsProfile = chosen.tab->options.contains("residuals") && chosen.needsSamples();
    emit shown(*shown_, showsProfile ? view_.agreement : Agreement{});
}

void Stage::toggleMaximised(const QString& plot) {
    document_.setView("view.name", (followed_.plots.size() > 1 ? plot : followed_.tab->name).toStdString());
}

void Stage::choosePanels(const Selection& chosen) {
    if (document_.edit("the choice of plots", [&](Settings& settings) { storePanels(settings, chosen); }))
        document_.setView("view.name", chosen.tab->name.toStdString());
}

void Stage::openMenu(const QString& plot, QPoint at) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    figure_->fillMenu(*menu, plot);
    QMenu* choice = menu->addMenu("&Plots in this view");
    const Selection now = followed_;
    for (const QString& name : now.tab->plots + now.tab->extras) {
        if (!view_.titles.contains(name))
            continue;
        Selection other = now;
        if (other.plots.removeAll(name) == 0)
            other.plots << name;
        QAction* action = choice->addAction(view_.titles.value(name).replace("&", "&&"), this,
                                            [this, other] { choosePanels(other); });
        action->setObjectName("panel:" + name);
        action->setCheckable(true);
        action->setChecked(now.plots.contains(name));
        action->setEnabled(std::ranges::any_of(
            other.plots, [this](const QString& one) { return view_.titles.contains(one); }));
    }
    menu->addSeparator();
    emit menuOpening(plot, menu);
    menu->popup(at);
}

} // namespace frontlab::ui
