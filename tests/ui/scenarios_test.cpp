#include "core/io/scenario_file.h"
#include "core/probes/profile.h"
#include "core/run/ensemble.h"
#include "tests/support/key_changes.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/document/write_file.h"
#include "ui/drawing/advice.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QToolButton>

#include <numbers>

namespace frontlab::test {

/// Scenarios beyond the paper's, set up through the window: units, species, tables, rods and quantum spins.
class ScenariosTest : public QObject {
    Q_OBJECT

    using List = std::vector<double>;

    QTemporaryDir folder_;

    static Settings inLaboratory() {
        Settings settings = smallRun();
        settings.set("units.gap", "10 meV");
        settings.set("units.velocity", "100 meV A");
        return settings;
    }

    /// Two species that pass each other with this probability.
    QString writeTable(double passing) const {
        QString text = "theta,in_a,in_b,out_a,out_b,probability\n";
        for (const char* pair : {"1,2", "2,1"}) {
            const QString in = pair;
            text += QString("0,%1,%1,%2\n0,%1,%3,%4\n")
                        .arg(in, QString::number(passing), in == "1,2" ? "2,1" : "1,2",
                             QString::number(1 - passing));
        }
        ui::writeFile(folder_.filePath("rule.csv"), text.toUtf8());
        return folder_.filePath("rule.csv");
    }

private slots:
    void everyPhysicsKeyRestartsTheRun() {
        for (const Key& key : keys()) {
            if (!key.physics)
                continue;
            const KeyChange example = changeOf(key);
            Settings start = smallRun("observe.frames=1");
            for (const std::string& assignment : example.before)
                assign(start, assignment);
            ui::Document document({start, start}, ui::needsOfView);
            const ui::Experiment experiment(document);
            waitUntil([&] { return !experiment.busy(); });
            QCOMPARE(experiment.mainRun().run().samples(), 2U);
            QVERIFY2(document.edit({}, [&](Settings& settings) { assign(settings, example.change); }),
                     key.name.c_str());
            const ui::Run& run = experiment.mainRun().run();
            QVERIFY2(run.samples() == 0, key.name.c_str());
            QVERIFY2(run.scenario().settings.value(key.name) == document.settings().value(key.name),
                     key.name.c_str());
        }
    }

    void boxesTakeFractionsAndUnits() {
        const Desk desk(inLaboratory());
        desk.type("left.polarization", "1/3");
        QCOMPARE(desk.run().scenario().initial.left().polarization(), 1.0 / 3);
        QCOMPARE(desk.find<QLineEdit>("box:left.polarization").text(), "1/3");
        desk.type("left.beta", "40 K");
        QCOMPARE(desk.run().scenario().initial.left().beta, 10 / (40 * 0.08617333262));
        QCOMPARE(desk.find<QLineEdit>("box:left.beta").text(), "40 K");
        desk.find<QSlider>("slider:left.beta").setValue(0);
        QCOMPARE(desk.find<QLineEdit>("box:left.beta").text(), "116 K");
        desk.type("observe.times", "0,5; 2 ps");
        QCOMPARE(desk.find<QLineEdit>("box:observe.times").text(), "0.5 ps, 2 ps");
        QCOMPARE(desk.run().scenario().times.front(), 5 / 0.6582119569);
        desk.type("observe.times", "5 nm");
        QVERIFY2(desk.alert().contains("nm") && desk.alert().contains("“Times”"), qPrintable(desk.alert()));
    }

    void unitWithNoGapIsRefusedWithTheRemedy() {
        const Desk desk;
        desk.type("left.beta", "40 K");
        QVERIFY2(desk.alert().contains("“Gap Δ”"), qPrintable(desk.alert()));
        QVERIFY(desk.window->document().settings() == smallRun());
    }

    void stripAndClockShowLaboratoryUnits() {
        const Desk desk(inLaboratory());
        desk.waitForEnd();
        // c = 10 meV nm / ħ, and ħ/Δ = 0.06582 ps.
        const QString speed = QString::number(desk.run().theory().front().speed * 10 / 0.6582119569, 'g', 4);
        QVERIFY(desk.find<QLabel>("frontSpeed").text().contains(speed));
        QVERIFY(desk.find<QLabel>("collisionTimes").text().contains("ps"));
        QVERIFY(desk.find<QLabel>("clock").text().contains("3.949"));
        desk.find<QAction>("laboratoryUnits").trigger();
        desk.waitForPlots();
        QVERIFY(!desk.find<QLabel>("frontSpeed").text().contains("nm"));
        QVERIFY(desk.find<QLabel>("clock").text().contains("60"));
    }

    void timeShownIsSavedButOnlyResidualsAreUndone() {
        const Desk desk;
        QUndoStack& history = desk.window->document().history();
        desk.click("stepBack");
        desk.click("stepBack");
        QCOMPARE(desk.number("figure.time"), 58.0);
        QVERIFY(!desk.window->document().modified());
        desk.click("residuals");
        QVERIFY(desk.stage().scene().residuals && desk.window->document().modified());
        const Desk reopened(desk.window->document().settings());
        QCOMPARE(reopened.stage().timeBar().time(), 58.0);
        history.undo();
        QVERIFY(!desk.find<QAbstractButton>("residuals").isChecked() && !history.canUndo());
        QCOMPARE(desk.stage().timeBar().time(), 58.0);
    }

    void thinnedFramesAreSavedAndReproduced() {
        const Desk desk(smallRun("run.samples=3000"));
        desk.waitForEnd();
        const std::size_t frame = desk.run().plan->firstFrame() + 10;
        const Profile shown = profileOf(*desk.run().result, frame, Region::Window);
        QVERIFY(shown.samples < 1700);
        const Scenario again = ui::withFrames(desk.window->experiment().reproducingSettings());
        QCOMPARE(profileOf(simulate(again), frame, Region::Window).bins[20][Observable::M].value,
                 shown.bins[20][Observable::M].value);
        const QString path = folder_.filePath("thinned.h5");
        QVERIFY(desk.window->files().saveResultAs(path) && desk.window->files().open(path));
        QCOMPARE(desk.run().samples(), 3000U);
    }

    void barsSetThePopulationsOfAnySpecies() {
        const Desk desk(smallRun("left.populations=0.5,0.5,0"));
        desk.type("model.charges", "3/2, 1/2, -1/2, -3/2");
        QCOMPARE(desk.run().scenario().initial.left().populations[3], 0.25);
        QCOMPARE(desk.find<QComboBox>("observable").count(), 10);
        QWidget& bars = desk.find("bars:left.polarization");
        QVERIFY(bars.isVisible());
        QTRY_VERIFY(desk.find("box:model.charges").isVisible());
        QTest::mouseClick(&bars, Qt::LeftButton, {}, {3 * bars.width() / 8, 1});
        const auto shares = [&] { return desk.window->document().settings().get<List>("left.populations"); };
        QCOMPARE(shares(), (List{0, 1, 0, 0}));
        for (int press = 0; press < 6; ++press)
            QTest::keyClick(&bars, Qt::Key_Down);
        QCOMPARE(shares()[1], 0.7);
        QCOMPARE(shares()[0] + shares()[2] + shares()[3], 0.3);
        QVERIFY(std::ranges::min(shares()) > 0.05);
    }

    void scatteringTableIsDroppedPlottedAndReloaded() {
        const Desk desk(smallRun("model.charges=1,-1"));
        const auto& outcomes = desk.find<ui::PlotWidget>("odds");
        desk.drop(writeTable(0.25), desk.plot("rays"));
        QCOMPARE(desk.run().scenario().rule->name, "table");
        QTRY_COMPARE(seriesNamed(outcomes.plot(), "transmit").y.back(), 0.25);
        writeTable(0.75);
        desk.find<QAction>("reloadTables").trigger();
        QTRY_COMPARE(seriesNamed(outcomes.plot(), "transmit").y.back(), 0.75);
        const Settings good = desk.window->document().settings();
        writeTable(1.5);
        desk.find<QAction>("reloadTables").trigger();
        QVERIFY2(desk.alert().contains("rule.csv:"), qPrintable(desk.alert()));
        QVERIFY(desk.window->document().settings() == good);
    }

    void otherTableIsDrawnOnThePlotThatItIsDroppedOn() {
        const Desk desk;
        ui::writeFile(folder_.filePath("dmrg.csv"), "x,m\n-0.5,0.1\n0.5,-0.05\n");
        desk.drop(folder_.filePath("dmrg.csv"), desk.plot("rays"));
        desk.waitForPlots();
        QCOMPARE(seriesNamed(desk.plot("rays").plot(), "dmrg").y, (List{0.1, -0.05}));
    }

    void rodsHaveTheirSliderAndTheirJumps() {
        const Desk desk(smallRun("model.rod_length=1"));
        QVERIFY(desk.find("slider:model.rod_length").isVisible());
        desk.find<QSlider>("slider:model.rod_length").setValue(150);
        desk.waitForPlots();
        const List& x = seriesNamed(desk.plot("worldlines").plot(), "jump").x;
        QVERIFY(x.size() > 10);
        for (std::size_t i = 0; i < x.size(); i += 2)
            QVERIFY(std::abs(std::abs(x[i + 1] - x[i]) - 1.5) < 1e-9);
    }

    void oneClickTakesTheDelaysOfTheRule() {
        const Desk desk(smallRun("model.scattering=o3 model.rod_length=1"));
        desk.find<QCheckBox>("delays").click();
        QCOMPARE(desk.number("model.phase_shift"), std::numbers::pi);
        QCOMPARE(desk.number("model.rod_length"), 0);
        QTRY_VERIFY(desk.find("slider:model.phase_shift").isVisible());
        desk.waitForEnd();
        QVERIFY(seriesNamed(desk.plot("worldlines").plot(), "jump").x.size() > 10);
        waitUntil([&] {
            return std::ranges::any_of(desk.plot("velocities").plot().series,
                                       [](const ui::Series& series) { return !series.error.empty(); });
        });
        desk.click("advice:remedy");
        QVERIFY(desk.window->document().settings().get<std::vector<std::string>>("view.overlays") ==
                std::vector<std::string>{"euler"});
        QTest::keyClick(&desk.find("delays"), Qt::Key_Return);
        QCOMPARE(desk.number("model.phase_shift"), 0);
    }

    void uniformGasStaysUniformInItsViews() {
        const Desk desk(smallRun("view.name=correlation run.samples=2 both.beta=1 both.polarization=0"));
        desk.type("right.beta", "3");
        desk.find<QToolButton>("menu:left.polarization").menu()->actions()[2]->trigger();
        QCOMPARE(desk.number("left.beta"), 3.0);
        QCOMPARE(desk.number("right.field"), desk.number("left.field"));
        desk.window->document().setView("view.name", "gas");
        desk.type("right.beta", "2");
        QCOMPARE(desk.number("left.beta"), 3.0);
    }

    void angleMovesWithNoRestart() {
        const Desk desk(smallRun("view.name=vertex"));
        desk.waitForEnd();
        const auto before = desk.plot("vertex_profile").plot().series;
        desk.find<QSlider>("slider:observe.angle").setValue(50);
        QCOMPARE(desk.run().samples(), 200U);
        desk.waitForPlots();
        QVERIFY(desk.plot("vertex_profile").plot().series != before);
    }

    void partlyPolarizedQuantumSpinsAreOfferedMixedStates() {
        const Desk desk(smallRun("model.scattering=o3 model.spins=coherent observe.times=20 run.samples=4"));
        desk.click("advice:remedy");
        QCOMPARE(desk.run().scenario().spins, SpinKind::CoherentMixed);
        desk.waitForEnd();
        QVERIFY(!desk.find("advice:remedy").isVisible());
    }

    void diffusiveVerdictOffersTheQuantumGas() {
        const Desk desk(smallRun("view.name=diffusion model.scattering=o3 observe.times=700 observe.frames=4 "
                                 "left.polarization=1 right.beta=1 run.samples=2000"));
        desk.waitForEnd();
        QVERIFY(desk.find<ui::NoticeBar>("advice").text().contains("would be cut to t = "));
        desk.click("advice:remedy");
        QCOMPARE(desk.run().scenario().spins, SpinKind::Coherent);
        QVERIFY(desk.run().scenario().times.back() < 200);
    }

    void partlyPolarizedGasIsNotOfferedALongSpoiltRun() {
        const ui::Run run{Plan::make(validate(smallRun("model.scattering=o3 observe.times=700")))};
        const ui::Advice advice = ui::adviceOnDrawnGas(run);
        QVERIFY(advice.changes.empty());
        QCOMPARE(advice.preset, "superdiffusion");
    }
};

FRONTLAB_SUITE(scenarios, ScenariosTest)

} // namespace frontlab::test

#include "scenarios_test.moc"
