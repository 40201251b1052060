#pragma once

#include "ui/beads/beads.h"
#include "ui/document/experiment.h"
#include "ui/document/live_chain.h"
#include "ui/document/live_shown_gas.h"
#include "ui/figure/axis_hold.h"
#include "ui/panels/pages.h"
#include "ui/panels/shown_gas_controls.h"
#include "ui/panels/view_drawer.h"
#include "ui/plots/plot_grid.h"

#include <QWidget>

class QBoxLayout;
class QLabel;
class QMenu;

namespace frontlab::ui {

class EmptyView;
class FigureEditor;
class GuideBar;
class NoticeBar;
class SweepBar;
class TimeBar;
class ViewBar;

/// The middle of the window: tabs, notices, plots and the time bar. All plots on screen come from one scene.
class Stage : public QWidget {
    Q_OBJECT

public:
    Stage(Document& document, Experiment& experiment);

    /// What the plots should show now.
    Scene scene() const;
    /// The plots of the view; in a presentation, two at a time.
    Selection selection() const;
    /// The scene that they do show. There is none in the first few milliseconds.
    const std::optional<Scene>& shownScene() const { return shown_; }
    bool upToDate() const {
        return !stale_ && !drawer_.busy() && !pause_.isActive() && !shownGas_.busy() && !chain_.busy();
    }

    PlotGrid& grid() const { return *grid_; }
    FigureEditor& figure() const { return *figure_; }
    ViewBar& viewBar() const { return *viewBar_; }
    TimeBar& timeBar() const { return *timeBar_; }
    /// For errors and news, until the next edit.
    NoticeBar& alerts() const { return *alerts_; }
    void addAbovePlots(QWidget* widget);
    void toggleMaximised(const QString& plot);
    void showAnotherConfiguration() { shownGasControls_.showNext(); }
    /// Plays once from t = 0 under this sentence, as soon as there are samples to show.
    void introduce(const QString& sentence);
    /// Leaves the plots, the time bar and a heading.
    void setPresenting(bool presenting);
    /// To the next or the last plots of a presentation, or else to another step of the guided path.
    void turnPage(int by);

signals:
    void shown(const Scene& scene, Agreement agreement);
    /// The user has taken up an offer. An empty view is the preset's own.
    void presetChosen(const QString& name, const QString& view);
    void stepChosen(const std::shared_ptr<const GuidedPath>& guide, std::size_t step);
    /// Lets others add to a plot's menu.
    void menuOpening(const QString& plot, QMenu* menu);

private:
    void layOut();
    void followTime();
    void keepTime();
    void showTimes();
    void moveBeads();
    void followDocument();
    void showNotes();
    bool hasStep(int by) const;
    void refresh();
    void draw();
    void collect(ViewDrawer::Drawing drawn);
    void present(View view);
    void showFinding(const QString& finding);
    void holdAxes(std::vector<Plot>& plots);
    void choosePanels(const Selection& chosen);
    void takeAdvice();
    void openMenu(const QString& plot, QPoint at);

    Document& document_;
    Experiment& experiment_;
    NoticeBar* alerts_;
    NoticeBar* advice_;
    NoticeBar* note_;
    NoticeBar* help_;
    ViewBar* viewBar_;
    GuideBar* guideBar_;
    SweepBar* sweepBar_;
    QLabel* finding_;
    QBoxLayout* middle_ = nullptr;
    PlotGrid* grid_;
    FigureEditor* figure_;
    EmptyView* empty_;
    TimeBar* timeBar_;
    ShownGasControls shownGasControls_{document_};
    LiveShownGas shownGas_{[this] { refresh(); }};
    LiveChain chain_{[this] { refresh(); }};
    /// On screen the beads move by themselves, between the drawings of the plots.
    std::shared_ptr<Beads> beads_ = std::make_shared<Beads>(nullptr, 0);
    std::optional<Pages> pages_; ///< While presenting.
    Selection followed_;         ///< All plots of the view.
    QString introduction_;
    AxisHold hold_;
    Job framesSpanned_{Job::Priority::Low, [] {}};
    View view_; ///< That on screen, but for its plots, which the grid has.
    bool stale_ = false;
    std::optional<Scene> shown_;
    int lastDrawingMs_ = 0;
    QTimer pause_; ///< Holds back redraws for mere samples, to leave the cores to the run.
    ViewDrawer drawer_{[this](ViewDrawer::Drawing drawn) { collect(std::move(drawn)); }};
};

} // namespace frontlab::ui
