#include "core/theory/approximations.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/controls/typed_numbers.h"
#include "ui/panels/scenario_panel.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QScreen>
#include <QScrollBar>
#include <QSettings>
#include <QToolButton>
#include <QWindow>

namespace frontlab::test {

/// The side panel and the layout.
class ControlsTest : public QObject {
    Q_OBJECT

    static void unfoldAll(const Desk& desk) {
        for (QToolButton* button : desk.window->findChildren<QToolButton*>())
            if (button->objectName().startsWith("fold:"))
                button->setChecked(true);
        QTest::qWait(20);
    }

    /// Through the window system, since only such an event travels on to a parent.
    static void turnWheel(const Desk& desk, const QWidget& over) {
        const QPointF at = over.mapTo(desk.window.get(), over.rect().center());
        QWheelEvent event(at, desk.window->mapToGlobal(at), {}, {0, -120}, {}, {}, Qt::NoScrollPhase, false);
        QSpontaneKeyEvent::setSpontaneous(&event);
        qApp->notify(desk.window->windowHandle(), &event);
    }

private slots:
    void choosingABandShowsItsControlsAndItsUnits() {
        const Desk desk(smallRun("view.name=gas"));
        QVERIFY(!desk.find("box:model.dispersion").isVisible() &&
                !desk.find("box:model.transverse_field").isVisible());
        QVERIFY(desk.find<QLabel>("occupation").text().contains("0.37"));
        desk.choose("box:model.dispersion", "ising");
        QTRY_VERIFY(desk.find("slider:model.transverse_field").isVisible());
        QVERIFY(desk.find<QLabel>("bandSummary").text().contains("times in ħ/J"));
        QTRY_COMPARE(desk.plot("gas").plot().x.unit.markup, "$a$");
        desk.choose("box:model.dispersion", "hopping");
        QVERIFY(!desk.find("slider:model.transverse_field").isVisible());
        QTRY_VERIFY(desk.find<QLabel>("occupation").text().contains("not dilute"));
    }

    void aSliderFollowsANumberInLaboratoryUnits() {
        const Desk desk(smallRun(
            "model.dispersion=atoms units.mass=40u both.temperature=300nK both.density=0.2 observe.times=2"));
        const double before = desk.number("left.temperature");
        desk.drag("slider:left.beta", 6);
        QVERIFY(desk.number("left.temperature") > before && desk.number("left.temperature") < 2 * before);
    }

    void cleanup() { QLocale::setDefault(QLocale::c()); }

    void wheelScrollsPastUnfocusedControls() {
        const Desk desk;
        unfoldAll(desk);
        QScrollBar& scroll = *desk.window->findChild<ui::ScenarioPanel*>()->verticalScrollBar();
        desk.plot("rays").setFocus();
        for (const char* name : {"slider:left.beta", "box:left.beta", "box:model.scattering", "presets"}) {
            scroll.setValue(0);
            turnWheel(desk, desk.find(name));
            QVERIFY2(scroll.value() > 0, name);
            QVERIFY2(!desk.window->document().modified(), name);
        }
        scroll.setValue(0);
        desk.find("slider:left.beta").setFocus();
        turnWheel(desk, desk.find("slider:left.beta"));
        QVERIFY(desk.number("left.beta") < 1);
    }

    void stepsMeetRoundNumbersExactly() {
        const Desk desk;
        const auto press = [&](const char* control, Qt::Key key, int times) {
            for (int i = 0; i < times; ++i)
                QTest::keyClick(&desk.find(control), key);
        };
        press("box:left.polarization", Qt::Key_Up, 20);
        QVERIFY(desk.number("left.polarization") == 1);
        press("slider:left.polarization", Qt::Key_PageDown, 10);
        QVERIFY(desk.number("left.polarization") == 0);
        press("slider:left.polarization", Qt::Key_PageDown, 11);
        QVERIFY(desk.number("left.polarization") == -1);
        press("slider:right.beta", Qt::Key_PageDown, 3);
        QVERIFY(desk.number("right.beta") == 1);
    }

    void pointAndCommaBothWork_data() {
        QTest::addColumn<QLocale>("locale");
        QTest::newRow("English") << QLocale(QLocale::English);
        QTest::newRow("German") << QLocale(QLocale::German);
    }
    void pointAndCommaBothWork() {
        QFETCH(QLocale, locale);
        QLocale::setDefault(locale);
        const Desk desk;
        desk.type("left.beta", "0,5");
        desk.type("right.beta", "1.500");
        QCOMPARE(desk.number("left.beta"), 0.5);
        QCOMPARE(desk.number("right.beta"), 1.5);
        const Value list = std::vector{0.5, 20.0, 30.0};
        for (const char* text : {"0,5; 20; 30", "0.5, 20, 30", "0.5,20,30", "0,5 20 30", "[0,5, 20, 30]"})
            QVERIFY2(ui::typedValue(keyNamed("observe.times"), text) == list, text);
        for (const char* text : {"10000", "10,000", "10.000", "10 000", "1e4"})
            QVERIFY2(checkedFor(keyNamed("run.samples"), ui::typedValue(keyNamed("run.samples"), text)) ==
                         Value(std::int64_t{10000}),
                     text);
    }

    void refusedBoxIsMarkedAndNamedByItsLabel_data() {
        QTest::addColumn<QString>("key");
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("label");
        QTest::newRow("nan") << "left.beta" << "nan" << "“Inverse T, β” of the left gas";
        QTest::newRow("word") << "left.beta" << "hot" << "“Inverse T, β” of the left gas";
        QTest::newRow("range") << "right.polarization" << "2" << "“Polarization” of the right gas";
        QTest::newRow("reversed") << "observe.window" << "5, -5" << "“Window”";
        QTest::newRow("too many particles") << "observe.times" << "1e11" << "“Times”";
        QTest::newRow("fraction") << "observe.bins" << "2.5" << "“Bins”";
    }
    void refusedBoxIsMarkedAndNamedByItsLabel() {
        QFETCH(QString, key);
        QFETCH(QString, text);
        QFETCH(QString, label);
        const Desk desk;
        auto& box = desk.find<QLineEdit>("box:" + key);
        const QString before = box.text();
        desk.type(key, text);
        QVERIFY2(desk.alert().contains(label) && !desk.alert().contains(key), qPrintable(desk.alert()));
        QVERIFY(desk.window->document().settings() == smallRun());
        QVERIFY(box.property("refused").toBool());
        QTest::keyClick(&box, Qt::Key_Escape);
        QCOMPARE(box.text(), before);
        QVERIFY(!box.property("refused").toBool());
    }

    void spacePlaysAfterEnterInABox() {
        const Desk desk;
        desk.find("box:left.beta").setFocus();
        desk.type("left.beta", "3");
        QTest::keyClick(desk.window->windowHandle(), Qt::Key_Space);
        QVERIFY(desk.stage().timeBar().playing());
        QCOMPARE(desk.find<QLineEdit>("box:left.beta").text(), "3");
    }

    void spacePlaysWhereverTheFocusIsAndEnterPresses() {
        const Desk desk;
        for (const char* name : {"box:model.scattering", "observable", "tabs", "slider:left.beta", "pin"}) {
            desk.find(name).setFocus();
            const bool played = desk.stage().timeBar().playing();
            QTest::keyClick(desk.window->windowHandle(), Qt::Key_Space);
            QVERIFY2(desk.stage().timeBar().playing() != played, name);
        }
        QVERIFY(!desk.window->document().modified());
        QTest::keyClick(desk.window->windowHandle(), Qt::Key_Return);
        QVERIFY(desk.window->document().settings().isSet("view.pins"));
    }

    void longTitleLeavesBothGasesInThePanel() {
        const Desk desk(smallRun("title=" + QString(90, u'W')));
        const QWidget& box = desk.find("box:right.beta");
        QCOMPARE(box.visibleRegion().boundingRect(), box.rect());
    }

    void narrowStripLeavesItemsOutAndCutsNone() {
        const Desk desk(smallRun("model.scattering=o3"));
        desk.waitForEnd();
        QVERIFY(desk.find<QLabel>("frontDiffusion").text().contains("reflective"));
        QWidget& strip = desk.find("statusStrip");
        for (const int width : {900, 600, 450, 330}) {
            strip.resize(width, strip.height());
            QVERIFY(desk.find("frontSpeed").isVisible());
            for (const QLabel* label : strip.findChildren<QLabel*>())
                QVERIFY(label->isHidden() || (label->width() >= label->sizeHint().width() &&
                                              strip.rect().contains(label->geometry())));
        }
    }

    void comparisonTakesADecimalComma() {
        const Desk desk;
        desk.type("view.compare", "left.beta=0,5 observe.times=20,60");
        const Scenario other = desk.window->experiment().runs().at(1).scenario();
        QCOMPARE(other.initial.left().beta, 0.5);
        QCOMPARE(other.times, (std::vector{20.0, 60.0}));
    }

    void keyWithNoEffectIsDisabledAndSaysWhy() {
        const Desk desk(smallRun("left.momentum_table=[[0,1],[1,1]]"));
        QVERIFY(!desk.find("slider:left.beta").isEnabled() && desk.find("slider:right.beta").isEnabled());
        QVERIFY(desk.find("box:left.beta").toolTip().contains("momentum_table"));
    }

    void refusedRuleLeavesTheOldOne() {
        const Desk desk(smallRun("left.populations=0.5,0.5,0"));
        desk.choose("box:model.scattering", "sine-gordon");
        QVERIFY(desk.alert().contains("“Populations” of the left gas"));
        QCOMPARE(desk.find<QComboBox>("box:model.scattering").currentData(), "reflective");
    }

    void ruleBringsItsSliderAndItsOutcomes() {
        const Desk desk;
        QVERIFY(!desk.find("slider:model.transmission").isVisible());
        desk.choose("box:model.scattering", "constant");
        QVERIFY(desk.find("slider:model.transmission").isVisible());
        QVERIFY(!desk.find("slider:model.coupling").isVisible());
        desk.find<QSlider>("slider:model.transmission").setValue(70);
        QTRY_COMPARE(seriesNamed(desk.find<ui::PlotWidget>("odds").plot(), "transmit").y.back(), 0.7);
    }

    void oneDragIsOneUndoStep() {
        const Desk desk;
        desk.drag("slider:left.polarization", -60);
        const double first = desk.number("left.polarization");
        desk.drag("slider:left.polarization", -20);
        QUndoStack& history = desk.window->document().history();
        QCOMPARE(history.count(), 2);
        history.undo();
        QCOMPARE(desk.number("left.polarization"), first);
        history.undo();
        QVERIFY(!desk.window->isWindowModified());
        QCOMPARE(desk.find<QSlider>("slider:left.polarization").value(), 80);
        history.redo();
        QCOMPARE(desk.run().scenario().initial.left().polarization(), first);
    }

    void undoReachesPastABoxThatHasTheFocus() {
        const Desk desk;
        desk.find("box:left.beta").setFocus();
        desk.type("left.beta", "3");
        QTest::keyClick(desk.window->windowHandle(), Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(desk.number("left.beta"), 1.0);
        QTest::keyClick(desk.window->windowHandle(), Qt::Key_Y, Qt::ControlModifier);
        QCOMPARE(desk.number("left.beta"), 3.0);
    }

    void everyKeyHasAControl() {
        const Desk desk;
        const QMap<QString, QString> inBars{{"view.name", "tabs"},
                                            {"view.observable", "observable"},
                                            {"view.overlays", "overlays"},
                                            {"view.frame", "frame"},
                                            {"view.pins", "pin"},
                                            {"view.sweep", "sweepKey"},
                                            {"view.compared_times", "allTimes"}};
        for (const Key& key : keys()) {
            std::vector<const Key*> group = alternativesOf(key);
            group.push_back(&key);
            const auto hasControl = [&](const Key* one) {
                const QString name = QString::fromStdString(one->name);
                return desk.window->findChild<QWidget*>(inBars.value(name, "box:" + name)) != nullptr;
            };
            QVERIFY2(std::ranges::any_of(group, hasControl), key.name.c_str());
        }
    }

    void anotherWayToGiveAKeyKeepsTheGas() {
        const Desk desk;
        const double density = desk.run().scenario().initial.right().density();
        for (const char* name : {"menu:right.beta", "menu:right.polarization", "menu:right.weight"})
            desk.find<QToolButton>(name).menu()->actions()[1]->trigger();
        QCOMPARE(desk.number("right.temperature"), 0.5);
        QCOMPARE(desk.number("right.density"), density);
        QCOMPARE(desk.find<QLineEdit>("box:right.polarization").text(), "0, 0, 1");
        desk.type("right.beta", "4");
        QCOMPARE(desk.run().scenario().initial.right().beta, 0.25);
    }

    void overlayThatDoesNotApplySaysWhy() {
        const Desk desk;
        QMenu& menu = *desk.find<QToolButton>("overlays").menu();
        emit menu.aboutToShow();
        const QList<QAction*> actions = menu.actions();
        QCOMPARE(static_cast<std::size_t>(actions.size()), curves().size());
        const QAction& balanced = *actions[&curveNamed("balanced") - curves().data()];
        QVERIFY(!balanced.isEnabled());
        QVERIFY(balanced.toolTip().contains("same momenta"));
        actions[&curveNamed("ballistic") - curves().data()]->trigger();
        desk.waitForPlots();
        QVERIFY(seriesNamed(desk.plot("rays").plot(), "ballistic").look.dash != ui::Dash::Solid);
    }

    void controlsHaveNamesAndTakeTheKeyboard() {
        const Desk desk;
        unfoldAll(desk);
        QSet<const QWidget*> reached;
        for (int i = 0; i < 150; ++i) {
            QTest::keyClick(desk.window->windowHandle(), Qt::Key_Tab);
            reached << QApplication::focusWidget();
        }
        for (const QWidget* widget : desk.window->findChildren<QWidget*>()) {
            const bool control = widget->inherits("QSlider") || widget->inherits("QLineEdit") ||
                                 widget->inherits("QComboBox") || widget->inherits("QToolButton") ||
                                 widget->objectName().startsWith("plot:");
            if (!control || !widget->isVisible() || !widget->isEnabled() ||
                widget->objectName() == "plotMenu")
                continue;
            QVERIFY2(!widget->accessibleName().isEmpty(), qPrintable(widget->objectName()));
            QVERIFY2(reached.contains(widget), qPrintable(widget->objectName()));
        }
    }

    void fitsASmallLaptop() {
        const Desk desk(smallRun("model.scattering=constant"));
        desk.waitForEnd();
        const QRect screen = desk.window->screen()->geometry();
        QCOMPARE(screen.size(), QSize(1366, 768));
        for (const char* name : {"presets", "slider:right.polarization", "slider:model.transmission", "odds",
                                 "pin", "another", "residuals", "agreement"})
            QVERIFY2(desk.find(name).visibleRegion().boundingRect() == desk.find(name).rect(), name);
        unfoldAll(desk);
        QVERIFY(screen.contains(desk.window->frameGeometry()));
        QVERIFY(desk.window->minimumSizeHint().width() <= 1366 / 1.25);
        QVERIFY(desk.window->minimumSizeHint().height() <= 700 / 1.25);
        const auto& panel = *desk.window->findChild<ui::ScenarioPanel*>();
        QVERIFY(panel.widget()->width() <= panel.viewport()->width());
    }

    void nothingHidesOnAProjector() {
        const Desk desk;
        desk.window->resize(1020, 730);
        desk.waitForEnd();
        for (const char* name : {"tabs", "residuals", "another", "agreement"})
            QTRY_VERIFY2(desk.find(name).visibleRegion().boundingRect().width() >=
                             desk.find(name).sizeHint().width(),
                         name);
        QVERIFY(desk.find("time").width() >= 160);
    }

    void savedLayoutComesBackOnScreen() {
        const Desk desk;
        for (const QRect& place :
             {QRect(5000, -3000, 1200, 700), QRect(600, 300, 1200, 700), QRect(0, 0, 3840, 2160)}) {
            QSettings().setValue("layout/place", place);
            const ui::MainWindow window({smallRun(), smallRun()});
            QVERIFY(window.screen()->availableGeometry().contains(window.geometry()));
        }
    }

    void usersTextIsNeverMarkup() {
        const QString text = "<b>R&D</b> $x_{1}$";
        const Desk desk;
        desk.type("title", text);
        desk.type("view.note", text);
        QVERIFY(desk.window->windowTitle().startsWith(text));
        const QLabel& note = *desk.find("note").findChild<QLabel*>();
        QCOMPARE(note.text(), text);
        QCOMPARE(note.textFormat(), Qt::PlainText);
    }
};

FRONTLAB_SUITE(controls, ControlsTest)

} // namespace frontlab::test

#include "controls_test.moc"
