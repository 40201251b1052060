#include "core/probes/profile.h"
#include "core/run/ensemble.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <QTabBar>

namespace frontlab::test {

/// The window and its runs.
class LiveTest : public QObject {
    Q_OBJECT

    /// The plotted points at the last time are those of a run of the core with no window and no frames.
    static void compareWithDirectRun(const Desk& desk) {
        const Scenario scenario = desk.window->document().scenario();
        const Profile direct = profileOf(simulate(scenario), 1, Region::Window);
        const ui::Series& shown = seriesNamed(desk.plot("profile").plot(), "t = 60");
        QCOMPARE(shown.y.size(), direct.bins.size());
        for (std::size_t bin = 0; bin < direct.bins.size(); ++bin) {
            QCOMPARE(shown.x[bin], direct.grid.centre(bin));
            QVERIFY(std::abs(shown.y[bin] - direct.bins[bin][Observable::M].value) < 1e-12);
            QVERIFY(std::abs(shown.error[bin] - direct.bins[bin][Observable::M].error) < 1e-12);
        }
    }

private slots:
    void movedSliderGivesTheNumbersOfADirectRun_data() {
        QTest::addColumn<QString>("rule");
        QTest::newRow("reflective") << "reflective";
        QTest::newRow("o3") << "o3";
    }
    void movedSliderGivesTheNumbersOfADirectRun() {
        QFETCH(QString, rule);
        const Desk desk;
        desk.choose("box:model.scattering", rule);
        desk.drag("slider:left.beta", -12);
        QVERIFY(desk.number("left.beta") < 0.9);
        desk.waitForEnd();
        QCOMPARE(desk.run().samples(), 200U);
        QCOMPARE(desk.run().scenario().rule->name, rule.toStdString());
        QCOMPARE(desk.find("controlVariate").isVisible(), rule == "o3");
        compareWithDirectRun(desk);
    }

    void neverShowsOneRunUnderAnothersCurves() {
        const Desk desk(smallRun(endless));
        int withSamples = 0;
        int mixed = 0;
        connect(&desk.stage(), &ui::Stage::shown, [&](const ui::Scene& scene) {
            const ui::Run& run = scene.main();
            const ui::Series& curve = seriesNamed(desk.plot("profile").plot(), "exact, t = 60");
            withSamples += run.result ? 1 : 0;
            mixed += run.result && run.result->plan != run.plan ? 1 : 0;
            mixed += curve.y.front() != run.theory().at(curve.x.front(), 60)[Observable::M] ? 1 : 0;
        });
        for (int move = 0; move < 30; ++move) {
            desk.find<QSlider>("slider:left.beta").setValue(move - 15);
            QVERIFY(!desk.run().result);
            move % 3 == 0 ? desk.waitForSamples() : QTest::qWait(move);
        }
        QVERIFY(withSamples >= 10);
        QCOMPARE(mixed, 0);
    }

    void pausingAndMoreSamplesLoseNothing() {
        const Desk desk(smallRun(endless));
        desk.waitForSamples();
        desk.click("pause");
        QVERIFY(!desk.window->experiment().busy());
        QTest::qWait(400);
        const std::uint64_t done = desk.run().samples();
        QTest::qWait(300);
        QCOMPARE(desk.run().samples(), done);
        QCOMPARE(desk.find<QLabel>("remaining").text(), "stopped");
        desk.type("run.samples", QString::number(done + 50));
        QCOMPARE(desk.run().samples(), done);
        desk.waitForEnd();
        QCOMPARE(desk.run().samples(), done + 50);
        compareWithDirectRun(desk);
        desk.click("restart");
        QCOMPARE(desk.run().samples(), 0U);
    }

    void lookingCostsNoSamples() {
        const Desk desk;
        desk.waitForEnd();
        const auto result = desk.run().result;
        desk.choose("observable", "Spin current");
        desk.click("residuals");
        desk.type("title", "Another name");
        QCOMPARE(desk.run().result, result);
        QSet<const ui::Tab*> seen;
        for (int topic = 0; topic < desk.find<QTabBar>("topics").count(); ++topic) {
            desk.find<QTabBar>("topics").setCurrentIndex(topic);
            for (int tab = 0; tab < desk.find<QTabBar>("tabs").count(); ++tab) {
                desk.find<QTabBar>("tabs").setCurrentIndex(tab);
                const ui::Tab* shown = desk.stage().selection().tab;
                desk.waitForEnd();
                seen << shown;
                QCOMPARE(desk.stage().grid().names().empty(), desk.find("empty").isVisible());
            }
        }
        QCOMPARE(static_cast<std::size_t>(seen.size()), ui::tabs().size());
        desk.window->document().setView("view.name", "front");
        QCOMPARE(desk.run().result, result);
        desk.window->document().setView("view.name", "vertex");
        QCOMPARE(desk.run().samples(), 200U);
        QVERIFY(!desk.window->experiment().busy());
    }

    void stoppedRunWaitsBesideAViewThatNeedsItsOwn() {
        const Desk desk(smallRun(endless));
        desk.waitForSamples(5000);
        desk.click("pause");
        const std::uint64_t samples = desk.run().samples();
        desk.window->document().setView("view.name", "vertex");
        QVERIFY(desk.run().plan->measures("vertex") && desk.window->experiment().busy());
        desk.window->document().setView("view.name", "gas");
        QCOMPARE(desk.run().samples(), samples);
        QVERIFY(!desk.window->experiment().busy());
    }

    void stripJudgesOnlyTheProfile() {
        const Desk desk;
        desk.waitForEnd();
        QVERIFY(desk.find<QLabel>("agreement").text().contains("/bin"));
        desk.window->document().setView("view.name", "transfer");
        desk.waitForEnd();
        QVERIFY(!desk.find<QLabel>("agreement").text().contains("/bin"));
    }

    void timeBarMovesAllPlotsWhileSampling() {
        const Desk desk(smallRun(endless));
        ui::TimeBar& bar = desk.stage().timeBar();
        QVERIFY(bar.times().size() > 60);
        auto& slider = desk.find<QSlider>("time");
        slider.setValue(slider.maximum() * 308 / 600);
        QCOMPARE(bar.time(), 31.0);
        desk.click("stepBack");
        QCOMPARE(bar.time(), 30.0);
        desk.waitForSamples();
        desk.waitForSamples();
        for (const char* name : {"profile", "rays", "scaling"})
            QVERIFY(!seriesNamed(desk.plot(name).plot(), "t = 30").y.empty());
        QCOMPARE(std::ranges::max(seriesNamed(desk.plot("worldlines").plot(), "spin +1").y), 30.0);
        desk.choose("speed", "8×");
        desk.click("play");
        QVERIFY(bar.playing());
        waitUntil([&] { return !bar.playing(); });
        QCOMPARE(bar.time(), 60.0);
        QTest::keyClick(&desk.plot("rays"), Qt::Key_Space);
        QCOMPARE(bar.time(), 0.0);
    }

    void presetsCaptionGoesWithWhatItDescribes() {
        const Desk desk;
        desk.openPreset("fig3");
        const auto& note = desk.find<ui::NoticeBar>("note");
        desk.type("run.samples", "1");
        desk.waitForEnd();
        QCOMPARE(desk.find<QLabel>("samples").text(), "1 sample");
        QVERIFY(note.text().contains("changes sign"));
        desk.type("right.beta", "1");
        QCOMPARE(note.text(), "");
        desk.window->document().history().undo();
        QVERIFY(!note.text().isEmpty());
        desk.choose("observable", "Energy density");
        QCOMPARE(note.text(), "");
    }

    void coldGasOffersToFitTheTimes() {
        const Desk desk;
        desk.type("left.beta", "9");
        desk.type("right.beta", "10");
        desk.waitForPlots();
        QVERIFY(desk.find<ui::NoticeBar>("advice").text().contains("collision time"));
        desk.click("advice:remedy");
        desk.waitForPlots();
        QVERIFY(desk.run().scenario().times.back() > 50 * desk.run().theory().front().leftCollisionTime);
        QVERIFY(desk.find("advice").isHidden());
    }

    void publishedRuleIsExplainedBesideTheSMatrix() {
        const Desk desk(smallRun("model.scattering=o3-published"));
        QVERIFY(desk.find<QLabel>("ruleSummary").text().contains("p₀²/2"));
        QVERIFY(!desk.find("advice").isVisible());
    }

    void viewThatDoesNotApplyOffersAPresetAndLeavesTheScenario() {
        const Desk desk(smallRun("view.name=coherence"));
        desk.click("empty:remedy");
        QCOMPARE(desk.window->document().state().preset, "coherent");
        QVERIFY(!desk.window->isWindowModified());
        desk.window->document().history().undo();
        QVERIFY(desk.window->document().settings() == smallRun("view.name=coherence"));
    }

    void noticesDoNotMoveThePlots() {
        const Desk desk;
        const QRect before = desk.stage().grid().geometry();
        desk.type("view.note", "A caption.");
        desk.type("observe.times", "1");
        desk.waitForPlots();
        desk.stage().alerts().say(QString("A long message. ").repeated(30));
        QTest::qWait(10);
        QVERIFY(desk.find("alert").isVisible() && !desk.find("advice").isVisible());
        QCOMPARE(desk.stage().grid().geometry(), before);
        desk.click("alert:close");
        QVERIFY(desk.find("advice").isVisible());
    }

    void longRunIsAnnounced() {
        const Desk desk;
        QVERIFY(desk.alert().isEmpty());
        desk.type("run.samples", "1e9");
        QVERIFY(desk.alert().contains("will take roughly"));
        QVERIFY(desk.find<QLabel>("remaining").text().endsWith("left"));
    }

    void costlySweepIsNotDroppedSilently() {
        const Desk desk(smallRun("view.name=sweep view.sweep=left.beta=1,1.5"));
        desk.waitForEnd();
        ui::Experiment& experiment = desk.window->experiment();
        experiment.markSaved(desk.run(), {});
        experiment.setCostlySeconds(0);
        answerNextQuestion(QMessageBox::Cancel);
        QVERIFY(!desk.window->close());
        desk.type("run.samples", "1e12");
        QTRY_VERIFY(desk.alert().contains("sweep's points are not saved"));
        experiment.setCostlySeconds(30);
        desk.click("alert:remedy");
        QCOMPARE(experiment.sweep().progress().shareDone(), 1.0);
    }

    void sweepFollowsTheUnitsOfTheScenario() {
        const Desk desk(smallRun(
            "view.name=sweep units.gap=8.6meV units.velocity=10nm/ps left.temperature=50K run.samples=2"));
        QCOMPARE(desk.find<QComboBox>("sweepKey").currentData(), "both.temperature");
        QCOMPARE(desk.find<QLineEdit>("sweepFrom").text(), "25 K");
        QCOMPARE(desk.find<QLineEdit>("sweepTo").text(), "100 K");
        desk.click("sweepRun");
        desk.waitForEnd();
        const ui::Plot plot = desk.plot("sweep_constant").plot();
        QVERIFY(std::abs(seriesNamed(plot, "reflective D^∗").x.back() - 100) < 1e-9);
    }

    void narrowSweepKeepsItsEqualSteps() {
        const Desk desk(smallRun("view.name=sweep view.sweep=left.beta=1:1.1:7"));
        QCOMPARE(desk.find<QComboBox>("sweepSpacing").currentText(), "equal steps");
    }

    void sweepRunsAndCancels() {
        const Desk desk(smallRun("view.name=sweep"));
        const ui::LiveSweep& sweep = desk.window->experiment().sweep();
        desk.choose("sweepKey", "left.polarization");
        desk.click("sweepRun");
        desk.waitForEnd();
        QCOMPARE(sweep.progress().shareDone(), 1.0);
        const auto direct =
            runSweep(smallRun(), sweep.progress().sweep, 1, [](std::size_t, const SweepPoint&) {});
        QCOMPARE(sweep.progress().points.back().fit.diffusion.value, direct.back().fit.diffusion.value);
        const ui::Series exact = seriesNamed(desk.plot("sweep_constant").plot(), "reflective D^∗");
        QVERIFY(exact.x.front() == -1 && exact.x.back() == 1 && exact.x.size() > 7);
        QCOMPARE(exact.y.back(), direct.back().front.diffusion);

        desk.find<QLineEdit>("sweepTo").selectAll();
        QTest::keyClicks(&desk.find("sweepTo"), "1,4");
        desk.click("sweepRun");
        QVERIFY(desk.alert().contains("cannot be 1.4"));
        QCOMPARE(sweep.progress().points.size(), 7U);

        desk.type("run.samples", "1e12");
        waitUntil([&] { return !sweep.progress().points.empty(); });
        desk.click("sweepRun");
        QVERIFY(!sweep.running());
        QCOMPARE(sweep.progress().points.size(), 1U);
    }
};

FRONTLAB_SUITE(live, LiveTest)

} // namespace frontlab::test

#include "live_test.moc"
