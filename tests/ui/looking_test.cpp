#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/figure/figure_editor.h"
#include "ui/initial/initial_strip.h"
#include "ui/panels/time_bar.h"

#include <QAbstractButton>
#include <QLabel>
#include <QSlider>

#include <algorithm>

namespace frontlab::test {

/// What the figure shows is in the document, and where the user is looking is no edit.
class LookingTest : public QObject {
    Q_OBJECT

    static void look(const Desk& desk, const char* view) {
        desk.window->document().setView("view.name", view);
        desk.waitForPlots();
    }

    static bool holdsItsCurves(const ui::PlotWidget& plot) {
        const Interval shown = plot.projection().y;
        return std::ranges::all_of(plot.plot().series, [&](const ui::Series& series) {
            return series.id.kind != ui::SeriesId::Theory ||
                   std::ranges::all_of(series.y, [&](double y) { return shown.contains(y); });
        });
    }

private slots:
    void panelsOutlastAnotherViewAndCanBeUndone() {
        const Desk desk(smallRun("run.samples=5 view.name=rays,scaling"));
        QVERIFY(!desk.window->document().modified());
        look(desk, "gas");
        look(desk, "front");
        QCOMPARE(desk.stage().grid().names(), QStringList({"rays", "scaling"}));
        desk.chooseInMenuOf("rays", "panel:profile");
        QVERIFY(desk.window->document().modified() && !desk.plot("profile").source().strip);
        desk.stage().toggleMaximised("profile");
        desk.waitForPlots();
        QVERIFY(desk.plot("profile").source().strip);
        desk.stage().toggleMaximised("profile");
        desk.waitForPlots();
        QCOMPARE(desk.stage().grid().names(), QStringList({"rays", "scaling", "profile"}));
        desk.window->document().history().undo();
        desk.waitForPlots();
        QCOMPARE(desk.stage().grid().names(), QStringList({"rays", "scaling"}));
    }

    void runKeepsItsLookWhilePinsComeAndGo() {
        const Desk desk(smallRun("run.samples=5 view.name=rays,scaling"));
        const auto lookOf = [&](const char* plot, const QString& source) {
            desk.waitForEnd();
            const std::vector<ui::Series>& all = desk.plot(plot).plot().series;
            return std::ranges::find(all, source, [](const ui::Series& one) { return one.id.source; })->look;
        };
        desk.chooseInMenuOf("rays", "editPlot");
        desk.choose("styledSeries", "simulation");
        desk.choose("seriesMarker", "hourglass");
        for (const char* beta : {"0.5", "0.7"}) {
            desk.click("pin");
            desk.type("left.beta", beta);
        }
        const ui::Look second = lookOf("scaling", "run.pin2");
        QVERIFY(second != lookOf("scaling", "run.pin1"));
        desk.click("unpin");
        QVERIFY(lookOf("rays", "run.pin2") == second);
        QVERIFY(lookOf("scaling", "run.main").marker == ui::Marker::Hourglass);
    }

    void pauseIsNoEditAndRestsOnAFrame() {
        const Desk desk(smallRun("run.samples=5 observe.frames=6 view.name=gas"));
        QUndoStack& history = desk.window->document().history();
        desk.type("left.beta", "0.5");
        history.undo();
        desk.click("play");
        desk.choose("speed", "4×");
        waitUntil([&] { return desk.stage().timeBar().time() > 7; });
        if (desk.stage().timeBar().playing())
            desk.click("play");
        desk.waitForPlots();
        QVERIFY(history.canRedo() && !desk.window->document().modified());
        QCOMPARE(desk.stage().timeBar().time(), desk.stage().shownScene()->timeDrawn());
    }

    void switchesDoNotOutliveTheirScenario() {
        Desk desk(smallRun("run.samples=5"));
        desk.click("straight");
        desk.click("drawInitial");
        QVERIFY(desk.stage().scene().worldLines.straight);
        QVERIFY(desk.window->close());
        const Settings next = smallRun("run.samples=6");
        desk.window = std::make_unique<ui::MainWindow>(ui::Document::State{next, next});
        for (const char* name : {"straight", "drawInitial"})
            QVERIFY2(!desk.find<QAbstractButton>(name).isChecked(), name);
        desk.click("straight");
        desk.openPreset("fig1");
        QVERIFY(!desk.stage().scene().worldLines.straight &&
                !desk.find<QAbstractButton>("straight").isChecked());
    }

    void axisGrowsUnderASliderAndNeverShrinks() {
        const Desk desk(smallRun("observe.frames=1 view.name=rays"));
        ui::Document& document = desk.window->document();
        desk.waitForEnd();
        const double first = desk.plot("rays").projection().y.high;
        document.beginGesture();
        document.set("left.beta", 0.5);
        desk.waitForEnd();
        const double hot = desk.plot("rays").projection().y.high;
        QVERIFY(hot > 2 * first && holdsItsCurves(desk.plot("rays")));
        document.set("left.beta", 2.0);
        desk.waitForEnd();
        QCOMPARE(desk.plot("rays").projection().y.high, hot);
        document.endGesture();
        desk.waitForPlots();
        QVERIFY(desk.plot("rays").projection().y.high < first);
    }

    void axesSpanAllFramesOfAPacket() {
        const Desk desk(smallRun("observe.frames=4 view.name=gas both.beta=1 "
                                 "both.polarization=0 region.a.span=-2,2 region.a.polarization=1"));
        desk.waitForEnd();
        const double initial = desk.run().theory().at(0, 0)[Observable::M];
        QVERIFY(desk.plot("gas").plot().yRange().high < initial);
        ui::Film film(desk.window->exports().publication());
        QVERIFY(film.plotsAt(60)[0].yRange().high > initial);
        QCOMPARE(film.plotsAt(0)[0].yRange(), film.plotsAt(60)[0].yRange());
        desk.choose("speed", "0.05×");
        desk.click("play");
        waitUntil([&] { return desk.stage().shownScene()->time < 30; });
        QVERIFY(holdsItsCurves(desk.plot("gas")));
    }

    void drawingKeepsItsAxisBetweenStrokes() {
        const Desk desk(smallRun("run.samples=5 view.name=gas"));
        desk.click("drawInitial");
        desk.waitForEnd();
        auto& strip = desk.find<ui::InitialStrip>("initialStrip");
        const Interval before = strip.picture().axis().x;
        const QPoint from(strip.width() - 120, strip.height() / 6);
        QTest::mousePress(&strip, Qt::LeftButton, {}, from);
        QTest::mouseMove(&strip, from + QPoint(60, 0));
        QTest::mouseRelease(&strip, Qt::LeftButton, {}, from + QPoint(60, 0));
        desk.waitForEnd();
        QVERIFY(desk.window->document().settings().isSet("initial.profile"));
        QCOMPARE(strip.picture().axis().x, before);
    }

    void presentationHasTheFrontsNumbersPresetsAndAWaitingAnswer() {
        const Desk desk(smallRun("run.samples=5 view.task=Guess view.note=Answer"));
        desk.window->setPresenting(true);
        desk.waitForPlots();
        QVERIFY(desk.find("frontSpeed").isVisible() && desk.find("frontDiffusion").isVisible());
        QVERIFY(!desk.find("guide:note").isVisible());
        desk.click("guide:reveal");
        QVERIFY(desk.find("guide:note").isVisible());
        desk.click("frontSpeed");
        QVERIFY(desk.find("explainPane").isVisible());
        QTest::keyClick(desk.window->windowHandle(), Qt::Key_Escape);
        QVERIFY(!desk.find("explainPane").isVisible() && desk.window->isFullScreen());
        desk.find<QAction>("preset:fig1").trigger();
        QCOMPARE(desk.window->document().state().preset, "fig1");
    }
};

FRONTLAB_SUITE(looking, LookingTest)

} // namespace frontlab::test

#include "looking_test.moc"
