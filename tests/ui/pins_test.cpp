#include "core/io/result_file.h"
#include "core/io/scenario_file.h"
#include "core/run/ensemble.h"
#include "tests/support/key_changes.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/document/pins.h"
#include "ui/document/write_file.h"

#include <QAbstractButton>
#include <QLabel>
#include <QLineEdit>

namespace frontlab::test {

/// Pinned runs are part of the document.
class PinsTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    static std::size_t pinsOn(const Desk& desk) { return ui::pinCount(desk.window->document().settings()); }
    /// All that is drawn, in single precision: a run that was interrupted adds its samples in other batches.
    static std::vector<ui::Plot> pictureOn(const Desk& desk) {
        desk.waitForEnd();
        std::vector<ui::Plot> plots = desk.window->exports().publication().plots();
        for (ui::Plot& plot : plots)
            for (ui::Series& series : plot.series)
                for (std::vector<double>* numbers : {&series.y, &series.error})
                    std::ranges::transform(*numbers, numbers->begin(),
                                           [](double number) { return static_cast<float>(number); });
        return plots;
    }
    static void name(const Desk& desk, const QString& text) {
        QTest::keyClicks(&desk.find("pinName"), text);
        QTest::keyClick(&desk.find("pinName"), Qt::Key_Return);
    }

private slots:
    void pinnedRunIsNamedByWhatDiffers() {
        const Desk desk;
        desk.click("pin");
        desk.type("left.beta", "0.5");
        desk.waitForEnd();
        const ui::Plot& plot = desk.plot("rays").plot();
        QCOMPARE(seriesNamed(plot, "β_L = 1, t = 20").y.size(), 40U);
        desk.find<QAbstractButton>("allTimes").click();
        desk.waitForPlots();
        QCOMPARE(seriesNamed(plot, "β_L = 0.5").y.size(), 40U);
        QVERIFY(seriesNamed(plot, "β_L = 1").look.marker != seriesNamed(plot, "β_L = 0.5").look.marker);
        QCOMPARE(desk.window->experiment().runs().back().samples(), 200U);
    }

    void renamingAndRemovingAPinCanBeUndone() {
        const Desk desk;
        desk.waitForEnd();
        const ui::Experiment& experiment = desk.window->experiment();
        QUndoStack& history = desk.window->document().history();
        const auto pinned = desk.run().result;
        desk.click("pin");
        desk.type("left.beta", "0.5");
        name(desk, "warm");
        desk.click("unpin");
        QCOMPARE(pinsOn(desk), 0U);
        history.undo();
        QCOMPARE(desk.number("left.beta"), 0.5);
        QCOMPARE(experiment.runs().at(1).result, pinned);
        QCOMPARE(experiment.runs().at(1).name, "warm");
        history.undo();
        QCOMPARE(experiment.runs().at(1).name, "");
        QCOMPARE(desk.find<QLineEdit>("pinName").text(), "");
    }

    void saveQuitAndOpenGiveTheSamePicture() {
        const QString path = folder_.filePath("pinned.toml");
        Desk desk(smallRun(R"(view.name=rays view.compare=["right.beta=3"])"));
        desk.click("pin");
        QVERIFY(desk.window->isWindowModified());
        name(desk, R"(a "warm" [one \\ $T$)");
        desk.type("observe.window", "-30, 50");
        desk.choose("box:model.scattering", "o3");
        desk.click("pin");
        desk.type("left.beta", "0.5");
        const auto saved = pictureOn(desk);
        QVERIFY(desk.window->files().saveAs(path) && !desk.window->isWindowModified());
        desk.window->exports().publication().save(folder_.filePath("exported.toml"));
        QVERIFY(desk.window->close());

        desk.window = std::make_unique<ui::MainWindow>();
        desk.window->show();
        QCOMPARE(pictureOn(desk), saved);
        desk.click("pin");
        QVERIFY(pictureOn(desk) != saved);
        answerNextQuestion(QMessageBox::Discard);
        for (const QString& file : {path, folder_.filePath("exported.toml")}) {
            QVERIFY(desk.window->files().open(file));
            QCOMPARE(pinsOn(desk), 2U);
            QCOMPARE(pictureOn(desk), saved);
        }
    }

    void presetReplacesThePinsAndUndoBringsTheirSamplesBack() {
        const Desk desk;
        desk.waitForEnd();
        const auto pinned = desk.run().result;
        desk.click("pin");
        desk.openPreset("fig1");
        QCOMPARE(desk.window->experiment().runs().size(), 1U);
        desk.window->document().history().undo();
        QCOMPARE(desk.window->experiment().runs().at(1).result, pinned);
    }

    void pinHoldsEveryKeyOfItsRun() {
        for (const Key& key : keys()) {
            if (!key.physics)
                continue;
            const KeyChange example = changeOf(key);
            Settings own = smallRun("observe.frames=1");
            for (const std::string& assignment : example.before)
                assign(own, assignment);
            assign(own, example.change);
            Settings document = smallRun("observe.window=-5,5 model.rod_length=0.1");
            ui::addPin(document, {Plan::make(validate(own))});
            const Settings reopened = parseSettings(settingsText(document), "saved");
            QVERIFY2(ui::pinnedRuns(reopened, {}).at(0).scenario().settings == own, key.name.c_str());
        }
    }

    void pinnedResultIsReadFromItsFileAgain() {
        const QString file = folder_.filePath("a shard é.h5");
        saveResult(simulate(validate(smallRun("left.beta=3")), {.shard = {1, 2}}), ui::nativePath(file));
        const Desk desk(smallRun("view.name=rays"));
        QVERIFY(desk.window->files().pinResult(file));
        const Settings saved = desk.window->document().settings();
        const auto picture = pictureOn(desk);
        QCOMPARE(pictureOn(Desk(saved)), picture);

        QVERIFY(QFile::remove(file));
        const Desk bereft(saved);
        QTRY_VERIFY(bereft.alert().contains("sampled again") && bereft.alert().contains("a shard é.h5"));
        bereft.waitForEnd();
        QCOMPARE(bereft.window->experiment().runs().at(1).samples(), 200U);
    }

    void unfinishedPinIsNeitherDoneNorExportedInSilence() {
        const Desk desk(smallRun(endless));
        desk.waitForSamples();
        desk.click("pin");
        desk.type("left.beta", "0.5");
        desk.type("run.samples", "20");
        waitUntil([&] { return desk.run().complete(); });
        QVERIFY(desk.find<QLabel>("remaining").text().endsWith("left"));
        QVERIFY(desk.find<QLabel>("samples").text().startsWith("Pinned run"));
        QVERIFY(desk.window->exports().save(desk.window->exports().publication(), folder_.filePath("a.csv")));
        QVERIFY2(desk.alert().contains("A pinned run has"), qPrintable(desk.alert()));
        desk.click("pause");
        QCOMPARE(desk.find<QLabel>("remaining").text(), "stopped");
    }

    void stoppedRunIsPinnedWithTheSamplesThatItHas() {
        const Desk desk(smallRun(endless));
        desk.waitForSamples();
        desk.click("pause");
        desk.click("pin");
        const ui::Run pinned = desk.window->experiment().runs().at(1);
        QCOMPARE(pinned.scenario().samples, desk.run().samples());
        QVERIFY(pinned.complete() && !desk.window->experiment().busy());
    }

    void ninthRunBesideIsRefused() {
        const Desk desk(smallRun(R"(run.samples=2 view.compare=["left.beta=2"])"));
        for (int i = 0; i < 8; ++i)
            desk.click("pin");
        QCOMPARE(pinsOn(desk), 7U);
        QVERIFY(desk.alert().contains("eight"));
    }
};

FRONTLAB_SUITE(pins, PinsTest)

} // namespace frontlab::test

#include "pins_test.moc"
