#include "core/frontlab.h"
#include "core/io/scenario_file.h"
#include "core/settings/region_keys.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/initial/initial_editor.h"

#include <QLabel>
#include <QLineEdit>
#include <QWindow>

#include <random>

namespace frontlab::test {

/// Editing the gas at t = 0 by hand.
class InitialStateTest : public QObject {
    Q_OBJECT

    using Track = ui::Track;

    /// The strip, open over one plot from x = −200 to 200. Walls move in steps of 1, and rows are 5 wide.
    struct Easel : Desk {
        explicit Easel(const QString& changes = {})
            : Desk(smallRun("view.name=gas observe.window=-200,200 observe.frames=2 run.samples=20 " +
                            changes)) {
            if (!strip.isVisible())
                click("drawInitial");
            waitForEnd();
            QTest::qWait(10);
        }

        QPoint pixel(double x, Track track = Track::Polarization, double value = 0) const {
            const ui::StripLayout layout = strip.picture();
            return QPointF(layout.axis().across(x), layout.heightOf(track, value)).toPoint();
        }
        void pull(QPoint from, QPoint to) const {
            QTest::mousePress(&strip, Qt::LeftButton, {}, from);
            for (int step = 1; step <= 5; ++step)
                QTest::mouseMove(&strip, from + (to - from) * step / 5);
        }
        void stroke(QPoint from, QPoint to) const {
            pull(from, to);
            QTest::mouseRelease(&strip, Qt::LeftButton, {}, to);
        }
        void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) const {
            QTest::keyClick(window->windowHandle(), key, modifiers);
        }
        std::vector<double> span(const std::string& name) const {
            return document.settings().get<std::vector<double>>(regionKey(name, "span"));
        }
        const Gas& gasAt(double x) const {
            return document.scenario().initial.gases()[document.scenario().initial.gasAt(x)];
        }
        int steps() const { return document.history().index(); }

        ui::Document& document = window->document();
        ui::InitialStrip& strip = find<ui::InitialStrip>("initialStrip");
    };

    static inline const QString stripe = "region.a.span=-100,-40 region.a.polarization=-1";

    static QStringList wordsOf(const Desk& desk) {
        QStringList words;
        for (const QLabel* label : desk.window->findChildren<QLabel*>())
            if (label->isVisible())
                words << label->text();
        for (const QString& name : desk.stage().grid().names()) {
            const ui::Plot& plot = desk.plot(name).plot();
            words << plot.title << plot.remark << plot.message;
            for (const ui::LegendEntry& entry : plot.legend)
                words << entry.text;
        }
        return words;
    }

private slots:
    void aWallOfTheBoxIsDraggedInOneStep() {
        const Easel easel("model.box=-120,80");
        const int before = easel.steps();
        const auto box = [&] { return easel.document.scenario().initial.preparation().room; };
        easel.stroke(easel.pixel(80), easel.pixel(150));
        QVERIFY(std::abs(box().high - 150) <= 1);
        QCOMPARE(easel.steps(), before + 1);
        // It stays on its own side of x = 0.
        easel.stroke(easel.pixel(-120), easel.pixel(60));
        QCOMPARE(box().low, -1);
        QVERIFY(!easel.document.settings().isSet("initial.profile"));
    }

    void twoGasesHaveOneButtonMore() {
        const Desk desk(smallRun("observe.frames=2"));
        QVERIFY(desk.find("drawInitial").isVisible());
        QVERIFY(!desk.find("initialEditor").isVisible() && !desk.find("box:initial.profile").isVisible());
        desk.openPreset("expansion");
        QTRY_VERIFY(desk.find("initialEditor").isVisible() && desk.find("slider:region.up.beta").isVisible());
        desk.window->document().history().undo();
        QVERIFY(!desk.find("initialEditor").isVisible());
    }

    void stripStandsOverThePlotsAxis() {
        const Easel easel;
        const ui::PlotWidget& plot = easel.plot("gas");
        for (const double x : {-200.0, 130.0})
            QCOMPARE(qRound(easel.strip.mapToGlobal(QPointF(easel.strip.picture().axis().across(x), 0)).x()),
                     qRound(plot.surface()->mapToGlobal(plot.projection()(x, 0)).x()));
    }

    void doubleClickAddsARegionWithSliders() {
        const Easel easel;
        QTest::mouseDClick(&easel.strip, Qt::LeftButton, {}, easel.pixel(100));
        QCOMPARE(easel.span("1"), (std::vector{75.0, 125.0}));
        QCOMPARE(easel.gasAt(100).polarization(), 1);
        QCOMPARE(easel.steps(), 1);
        // It shows the β of the side until it has one of its own.
        QCOMPARE(easel.find<QLineEdit>("box:region.1.beta").text(), "2");
        QTRY_VERIFY(easel.find("slider:region.1.beta").isVisible());
        easel.drag("slider:region.1.beta", -40);
        QVERIFY(easel.gasAt(100).beta < 1 && easel.gasAt(150).beta == 2);
        easel.type("region.1.beta", "");
        QCOMPARE(easel.gasAt(100).beta, 2);
        easel.click("removeRegion");
        QVERIFY(easel.document.scenario().initial.isJunction() && !easel.document.modified());
    }

    void regionInAVacuumIsACloud() {
        const Easel easel("right.density=0 left.density=0.3");
        QTest::mouseDClick(&easel.strip, Qt::LeftButton, {}, easel.pixel(100));
        QCOMPARE(easel.gasAt(100).density(), 0.3);
    }

    void theoryFollowsAWallAndTheDragIsOneStep() {
        const Easel easel(stripe);
        easel.pull(easel.pixel(-40), easel.pixel(30));
        QTRY_COMPARE(easel.span("a"), (std::vector{-100.0, 30.0}));
        easel.waitForPlots();
        const ui::Series& exact = seriesNamed(easel.plot("gas").plot(), "exact");
        const auto theory = theoryOf(validate(smallRun(stripe + " region.a.span=-100,30")));
        QVERIFY(exact.x.size() > 300);
        for (std::size_t i = 0; i < exact.x.size(); ++i)
            QCOMPARE(exact.y[i], theory->at(exact.x[i], 60)[Observable::M]);
        QTest::mouseRelease(&easel.strip, Qt::LeftButton, {}, easel.pixel(30));
        QCOMPARE(easel.steps(), 1);
        easel.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(easel.span("a"), (std::vector{-100.0, -40.0}));
    }

    void regionsStopAtEachOther() {
        const Easel easel(stripe + " region.b.span=10.5,60");
        easel.stroke(easel.pixel(-70), easel.pixel(150));
        QCOMPARE(easel.span("a"), (std::vector{-49.5, 10.5}));
        easel.stroke(easel.pixel(60), easel.pixel(-150));
        QCOMPARE(easel.span("b"), (std::vector{10.5, 11.5}));
        QCOMPARE(easel.steps(), 2);
        QCOMPARE(easel.alert(), "");
    }

    void pullingARegionDownEmptiesIt() {
        const Easel easel(stripe);
        easel.stroke(easel.pixel(-70, Track::Density, 0.2),
                     easel.pixel(-70, Track::Density, 0) + QPoint(0, 9));
        QVERIFY(easel.gasAt(-70).isVacuum());
        QCOMPARE(easel.span("a"), (std::vector{-100.0, -40.0}));
    }

    void escapeTakesADragBack() {
        const Easel easel(stripe);
        easel.pull(easel.pixel(-100), easel.pixel(-160));
        easel.press(Qt::Key_Escape);
        QTest::mouseRelease(&easel.strip, Qt::LeftButton, {}, easel.pixel(-160));
        QVERIFY(!easel.document.modified() && !easel.document.inGesture());
        QCOMPARE(easel.steps(), 0);
    }

    void sketchChangesOnlyWhatItPasses() {
        const Easel easel;
        const double density = easel.gasAt(-150).density();
        easel.stroke(easel.pixel(-99, Track::Polarization, -1), easel.pixel(99, Track::Polarization, 1));
        for (const double x : {-82.5, -2.5, 47.5})
            QVERIFY(std::abs(easel.gasAt(x).polarization() - x / 99) < 0.04);
        easel.stroke(easel.pixel(141, Track::Temperature, 1.5), easel.pixel(179, Track::Temperature, 1.5));
        QVERIFY(std::abs(1 / easel.gasAt(160).beta - 1.5) < 0.06);
        QCOMPARE(easel.steps(), 2);
        // A profile starts with two rows, around the nearest edge.
        QCOMPARE(easel.document.scenario().initial.extent(), (Interval{-105, 180}));
        QCOMPARE(easel.gasAt(120).polarization(), -1);
        QCOMPARE(easel.gasAt(50).beta, 2);
        QCOMPARE(easel.gasAt(-50).density(), density);
        QVERIFY(parseSettings(settingsText(easel.document.settings()), "saved") == easel.document.settings());
        easel.click("eraseProfile");
        QVERIFY(easel.document.scenario().initial.isJunction());
    }

    void penLeavesATablesOtherValuesAlone() {
        const Scenario before = validate(parseSettings(
            "both.drift = 0.2\ninitial.profile = [['beta', 'x', 'drift'], [3, -50, 0.1], [4, 50, 0.3]]",
            "table"));
        for (const Track track : ui::tracks) {
            ui::ProfilePen pen(before, ui::TrackScale(track, before), 10);
            pen.moveTo(81, 0.5);
            pen.moveTo(139, 0.5);
            Settings settings = before.settings;
            settings.set("initial.profile", pen.profile());
            const InitialState after = validate(settings).initial;
            for (int x = -195; x < 200; x += 10) {
                const Gas& was = before.initial.gases()[before.initial.gasAt(x)];
                const Gas& is = after.gases()[after.gasAt(x)];
                const bool drawn = x > 80 && x < 140;
                QCOMPARE(ui::valueOf(track, is, before.species),
                         drawn ? ui::TrackScale(track, before).valueAt(0.5)
                               : ui::valueOf(track, was, before.species));
                QVERIFY(drawn || qFuzzyCompare(is.momenta(0.7), was.momenta(0.7)));
            }
        }
    }

    void keysDoItAll() {
        const Easel easel;
        easel.click("closeInitial");
        easel.press(Qt::Key_I, Qt::ControlModifier);
        easel.waitForPlots();
        QVERIFY(easel.strip.hasFocus() && easel.find<QLabel>("initialHint").text().contains("Enter"));
        easel.press(Qt::Key_Return);
        QCOMPARE(easel.span("1"), (std::vector{-25.0, 30.0}));
        easel.press(Qt::Key_Right);
        easel.press(Qt::Key_Right, Qt::ShiftModifier);
        easel.press(Qt::Key_Left, Qt::ControlModifier);
        QCOMPARE(easel.span("1"), (std::vector{-25.0, 40.0}));
        easel.press(Qt::Key_T);
        easel.press(Qt::Key_Up);
        QCOMPARE(easel.number("region.1.beta"), 1.67);
        QCOMPARE(easel.steps(), 5);
        easel.press(Qt::Key_Tab);
        QVERIFY(easel.find("regionCard").isAncestorOf(easel.window->focusWidget()));
        easel.press(Qt::Key_I, Qt::ControlModifier);
        easel.press(Qt::Key_Delete);
        QVERIFY(easel.document.scenario().initial.isJunction());

        easel.press(Qt::Key_P);
        easel.press(Qt::Key_Up);
        QTest::keyPress(&easel.strip, Qt::Key_Right, Qt::ShiftModifier);
        for (int repeat = 0; repeat < 3; ++repeat) {
            QKeyEvent held(QEvent::KeyPress, Qt::Key_Right, Qt::ShiftModifier, {}, true);
            QApplication::sendEvent(&easel.strip, &held);
        }
        QTest::keyRelease(&easel.strip, Qt::Key_Right, Qt::ShiftModifier);
        QCOMPARE(easel.steps(), 8);
        for (const double x : {1, 24, 26})
            QCOMPARE(easel.gasAt(x).polarization(), x < 25 ? -0.9 : -1);
    }

    void noMoveIsEverRefused() {
        std::mt19937 dice(5);
        std::uniform_real_distribution<double> place(-50, 50);
        Settings settings = smallRun();
        for (int move = 0; move < 300; ++move) {
            const double x = place(dice);
            const double step = std::array{0.01, 0.2, 5.0}.at(dice() % 3);
            const Scenario scenario = validate(settings);
            if (const auto region = ui::regionAt(settings, x))
                ui::moveRegion(settings, *region, static_cast<ui::Grip>(dice() % 3), place(dice), step);
            else if (ui::regionsOf(settings).size() < 12)
                ui::addRegion(settings, scenario, x, 10 * step, step);
        }
        QCOMPARE(ui::regionsOf(validate(settings).settings).size(), 12U);
    }

    void refusalIsInTheWindowsWords() {
        const Easel easel(stripe + " region.b.span=0,60");
        easel.type("region.a.span", "-10, 20");
        QVERIFY2(easel.alert().contains("of region b overlaps"), qPrintable(easel.alert()));
    }

    void everyViewWorksOrSaysWhyNot_data() {
        QTest::addColumn<QString>("changes");
        QTest::newRow("stripe") << stripe + " model.scattering=o3 view.overlays=exact,erf,steady";
        QTest::newRow("vacuum") << "right.density=0 view.frame=interface";
        QTest::newRow("no particles") << "both.density=0 region.a.span=0,1 region.a.density=1e-6";
        QTest::newRow("profile beside a junction")
            << R"(initial.profile=[["x","temperature"],[-5,2],[5,3]] view.pins=["observe.times=60\u0020run.samples=20"])";
        QTest::newRow("quantum") << "both.density=0 region.a.span=-9,9 region.a.density=0.3 "
                                    "region.b.span=9,20 region.b.density=0.2 "
                                    "region.b.polarization=1 model.scattering=o3 model.spins=coherent";
    }
    void everyViewWorksOrSaysWhyNot() {
        QFETCH(QString, changes);
        const Easel easel(changes);
        for (const ui::Tab& tab : ui::tabs()) {
            easel.document.setView("view.name", tab.name.toStdString());
            easel.waitForEnd();
            const QStringList words = wordsOf(easel);
            const QString all = tab.name + ": " + words.join(" | ");
            QVERIFY2(!all.contains(QRegularExpression("\\b(nan|inf)\\b|initial\\.|cannot be drawn")),
                     qPrintable(all));
            QVERIFY2(easel.find<QLabel>("frontSpeed").text().contains("No single front"), qPrintable(all));
            if (QStringList{"gas", "averaging", "front", "map", "species"}.contains(tab.name))
                QVERIFY2(easel.stage().grid().isVisible(), qPrintable(all));
            if (QStringList{"front", "species", "history", "diffusion", "sweep", "transfer", "vertex",
                            "mixing"}
                    .contains(tab.name))
                QVERIFY2(all.contains(QRegularExpression("needs? a single front")), qPrintable(all));
        }
    }

    void closeUpFollowsTheWallOfAStripe() {
        const auto plan =
            Plan::make(validate(smallRun("both.polarization=1 both.density=1 region.a.span=400,900 "
                                         "region.a.polarization=-1 observe.window=0,900")));
        const auto shown = ui::freshShownGas({plan});
        QCOMPARE(shown->camera.start(), 400);
        const auto particles = shown->trajectory->at(60);
        const auto right =
            std::ranges::find(particles, shown->camera.firstOnRight(), &PlacedParticle::particle);
        QVERIFY(right->spin.charge == -1 && std::prev(right)->spin.charge == 1);
        QCOMPARE(shown->camera.at(60), (right->x + std::prev(right)->x) / 2);
    }
};

FRONTLAB_SUITE(initial_state, InitialStateTest)

} // namespace frontlab::test

#include "initial_state_test.moc"
