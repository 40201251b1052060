#include "core/io/result_file.h"
#include "core/io/scenario_file.h"
#include "core/probes/profile.h"
#include "core/run/ensemble.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/document/paths.h"
#include "ui/document/write_file.h"
#include "ui/theme/theme.h"

#include <QMenu>
#include <QSettings>
#include <QToolButton>

#include <fstream>
#include <random>

namespace frontlab::test {

/// Opening and saving, and that no work is lost.
class FilesTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    QString written(const QString& name, const Settings& settings) {
        writeSettings(settings, ui::nativePath(folder_.filePath(name)));
        return folder_.filePath(name);
    }

private slots:
    void savingRoundsNothing() {
        const Settings odd = smallRun(
            "left.beta=0.123456789012345 right.temperature=37.5 left.polarization=0.333333333333333");
        const QString path = written("Zaránd β 1.toml", odd);
        const Desk desk;
        QVERIFY(desk.window->files().open(path));
        for (const char* key : {"box:left.beta", "box:right.beta", "box:left.polarization"}) {
            desk.find(key).setFocus();
            QTest::keyClick(&desk.find(key), Qt::Key_Return);
        }
        QVERIFY(!desk.window->isWindowModified());
        QVERIFY(desk.window->files().saveAs(folder_.filePath("copy é.toml")));
        QVERIFY(readSettings(ui::nativePath(folder_.filePath("copy é.toml"))) == odd);

        auto& recent = desk.find<QMenu>("recent");
        emit qobject_cast<QMenu*>(recent.parent())->aboutToShow();
        QCOMPARE(recent.actions().size(), 2);
        recent.actions().back()->trigger();
        QCOMPARE(desk.window->document().state().path, path);
    }

    void momentumTableIsChosenInThePanel() {
        ui::writeFile(folder_.filePath("f(p) é.csv"), "p,f\n-1,0\n0,1\n1,0\n");
        const Desk desk;
        const QList<QAction*> choices = desk.find<QToolButton>("box:left.momentum_table").menu()->actions();
        QTimer user;
        acceptDialogs(user, folder_.filePath("f(p) é.csv"));
        choices.front()->trigger();
        QCOMPARE(desk.run().scenario().initial.left().density(), 0.5 / M_PI);
        choices.back()->trigger();
        QVERIFY(desk.window->document().settings() == smallRun());
    }

    void droppedFileOpens() {
        const Desk desk;
        desk.drop(written("dropped file.toml", smallRun("left.beta=3")), *desk.window);
        QTRY_COMPARE(desk.number("left.beta"), 3.0);
    }

    void openingSaysWhatWasChosenInItsTables() {
        std::ofstream(ui::nativePath(folder_.filePath("f.txt")))
            << "measured on Monday\np f\n-1 0\n0 1\n1 0\n";
        std::ofstream(ui::nativePath(folder_.filePath("f.toml"))) << "left.momentum_table = 'f.txt'\n";
        const Desk desk;
        QVERIFY(desk.window->files().open(folder_.filePath("f.toml")));
        QVERIFY2(desk.alert().contains("f.txt:1"), qPrintable(desk.alert()));
    }

    void badFileChangesNothing_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("contents");
        QTest::addColumn<QString>("told");
        QTest::newRow("misspelt") << "a.toml" << QByteArray("[left]\nbetta = 1\n") << "left.beta";
        QTest::newRow("two keys") << "a.toml" << QByteArray("[left]\nbeta = 1\ntemperature = 2\n")
                                  << "temperature";
        QTest::newRow("view") << "a.toml" << QByteArray("[view]\nname = 'frnt'\n") << "front";
        QTest::newRow("compare") << "a.toml" << QByteArray("[view]\ncompare = ['left.beta=-1']\n")
                                 << "left.beta";
        QTest::newRow("figure") << "a.pdf" << QByteArray("%PDF-1.4\n1 0 obj\n") << "holds no scenario";
        QTest::newRow("binary") << "a.bin" << QByteArray("\x93NUMPY\1\0v", 9) << "neither text nor";
        QTest::newRow("foreign") << "a.h5" << QByteArray("not HDF5") << "a.h5";
    }
    void badFileChangesNothing() {
        QFETCH(QString, name);
        QFETCH(QByteArray, contents);
        QFETCH(QString, told);
        ui::writeFile(folder_.filePath(name), contents);
        const Desk desk;
        QVERIFY(!desk.window->files().open(folder_.filePath(name)));
        QVERIFY2(desk.alert().contains(told), qPrintable(desk.alert()));
        QVERIFY(desk.window->document().settings() == smallRun());
    }

    void changesToAFileAreAskedAbout() {
        const QString path = written("work.toml", smallRun());
        const Desk desk;
        desk.window->files().open(path);
        desk.type("left.beta", "0.5");
        answerNextQuestion(QMessageBox::Cancel);
        QVERIFY(!desk.window->close());
        answerNextQuestion(QMessageBox::Cancel);
        desk.openPreset("fig1");
        QCOMPARE(desk.number("left.beta"), 0.5);
        QVERIFY(!desk.window->files().saveAs(folder_.filePath("missing/work.toml")));
        QVERIFY(desk.window->isWindowModified() && desk.alert().contains("missing"));
        answerNextQuestion(QMessageBox::Save);
        QVERIFY(desk.window->close());
        QCOMPARE(readSettings(ui::nativePath(path)).get<double>("left.beta"), 0.5);
    }

    void aFileChangedElsewhereIsNotOverwrittenUnasked() {
        Desk desk;
        desk.window->files().open(written("shared.toml", smallRun()));
        // A key set to the value that it had anyway is no edit.
        desk.type("left.drift", "0.0");
        QVERIFY(desk.window->close());
        written("shared.toml", smallRun("left.beta=0.5"));
        desk.window = std::make_unique<ui::MainWindow>();
        QCOMPARE(desk.number("left.beta"), 0.5);
        QVERIFY(!desk.window->isWindowModified());

        const QString path = written("shared.toml", smallRun("left.beta=0.25"));
        answerNextQuestion(QMessageBox::Cancel);
        QVERIFY(!desk.window->files().save());
        QCOMPARE(readSettings(ui::nativePath(path)).get<double>("left.beta"), 0.25);
    }

    void presetLeavesUnsavedEditsOneUndoAway() {
        const Desk desk;
        desk.type("left.beta", "0.5");
        desk.openPreset("fig3");
        desk.waitForPlots();
        QCOMPARE(desk.stage().grid().names(), QStringList({"profile", "rays"}));
        QCOMPARE(desk.alert(), "");
        desk.window->document().history().undo();
        QVERIFY(desk.window->document().settings() == smallRun("left.beta=0.5"));
    }

    void costlySamplesAreNotDroppedSilently() {
        const Desk desk(smallRun(endless));
        desk.waitForSamples(100);
        desk.window->experiment().setCostlySeconds(0);
        answerNextQuestion(QMessageBox::Cancel);
        QVERIFY(!desk.window->close());
        const std::uint64_t samples = desk.run().samples();
        desk.type("left.beta", "0.5");
        QTRY_VERIFY(desk.alert().contains("samples are not saved"));
        desk.window->experiment().setCostlySeconds(30);
        desk.click("alert:remedy");
        QCOMPARE(desk.run().samples(), samples);
    }

    void twoWindowsThatQuitInTurnKeepTheEditsOfBoth() {
        Desk desk;
        const Settings start = smallRun();
        auto other = std::make_unique<ui::MainWindow>(ui::Document::State{start, start});
        other->show();
        desk.type("left.beta", "0.5");
        other->document().set("left.beta", 3.0);
        QVERIFY(desk.window->close() && other->close());
        desk.window = std::make_unique<ui::MainWindow>();
        QCOMPARE(desk.number("left.beta"), 3.0);
        desk.window->offerEditsSetAside();
        desk.find<QToolButton>("alert:remedy").click();
        QCOMPARE(desk.number("left.beta"), 0.5);
        QVERIFY(ui::ScenarioStore().setAside().empty());
    }

    void editsThatCannotBeKeptAreAskedAbout() {
        const QString blocker = folder_.filePath("a file, not a folder");
        ui::writeFile(blocker, "");
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, blocker);
        const auto restore = qScopeGuard([] {
            QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope,
                               qEnvironmentVariable("XDG_CONFIG_HOME"));
        });
        const Desk desk;
        desk.type("left.beta", "0.5");
        answerNextQuestion(QMessageBox::Cancel);
        QVERIFY(!desk.window->close());
        answerNextQuestion(QMessageBox::Discard);
        QVERIFY(desk.window->close());
    }

    void anyBytesOfAFileNameSurvive() {
        std::mt19937 random(1);
        for (int trial = 0; trial < 2000; ++trial) {
            std::string bytes = trial % 2 == 0 ? "é😀" : "";
            for (int i = 0; i < 6; ++i)
                bytes += static_cast<char>(1 + random() % 255);
            QCOMPARE(ui::bytesOfText(ui::textOfBytes(bytes)), bytes);
        }
        QCOMPARE(ui::textOfBytes("Zaránd 😀"), "Zaránd 😀");
    }

    void lastStateComesBack() {
        Desk desk;
        desk.click("pin");
        desk.type("left.beta", "0.5");
        desk.click("fold:run");
        desk.window->document().setView("view.name", "map");
        const Settings last = desk.window->document().settings();
        desk.window->setDark(true);
        desk.window->setGeometry(40, 50, 1200, 650);
        QVERIFY(desk.window->close());
        ui::applyTheme(false);
        desk.window = std::make_unique<ui::MainWindow>();
        QVERIFY(desk.window->document().settings() == last);
        QVERIFY(desk.window->isWindowModified());
        QVERIFY(desk.find<QToolButton>("fold:run").isChecked());
        QCOMPARE(desk.window->geometry(), QRect(40, 50, 1200, 650));
        QVERIFY(ui::themeIsDark());
        QCOMPARE(desk.window->experiment().runs().at(1).scenario().initial.left().beta, 1.0);
        ui::applyTheme(false);
    }

    void resultIsSavedOpenedContinuedAndPinned() {
        const QString path = folder_.filePath("résultat 1.h5");
        const Desk desk(smallRun("model.scattering=o3"));
        desk.waitForEnd();
        const ui::Series saved = seriesNamed(desk.plot("rays").plot(), "t = 60");
        QVERIFY(desk.window->files().saveResultAs(path));
        desk.openPreset("fig1");
        QVERIFY(desk.window->files().open(path));
        QCOMPARE(desk.run().samples(), 200U);
        QVERIFY(desk.window->windowTitle().startsWith("résultat 1.h5"));
        desk.waitForEnd();
        QVERIFY(seriesNamed(desk.plot("rays").plot(), "t = 60") == saved);

        desk.type("run.samples", "300");
        QCOMPARE(desk.run().samples(), 200U);
        desk.waitForEnd();
        const Profile direct =
            profileOf(simulate(validate(smallRun("model.scattering=o3 run.samples=300"))), 1, Region::Window);
        QVERIFY(std::abs(seriesNamed(desk.plot("rays").plot(), "t = 60").y[28] -
                         direct.bins[28][Observable::M].value) < 1e-12);

        desk.choose("box:model.scattering", "reflective");
        QVERIFY(desk.window->files().pinResult(path));
        desk.waitForEnd();
        QCOMPARE(seriesNamed(desk.plot("rays").plot(), "O(3), t = 60").y, saved.y);
    }

    void shardFromABatchRunOpensPausedAndCanBeReplaced() {
        const Path path = ui::nativePath(folder_.filePath("shard.h5"));
        saveResult(simulate(validate(smallRun()), {.shard = {1, 2}}), path);
        const Desk desk;
        QVERIFY(desk.window->files().open(folder_.filePath("shard.h5")));
        saveResult(simulate(validate(smallRun("left.beta=3"))), path);
        desk.waitForEnd();
        QCOMPARE(desk.run().samples(), 100U);
        QCOMPARE(desk.stage().timeBar().times(), (std::vector{20.0, 60.0}));
        desk.click("pause");
        desk.waitForEnd();
        QCOMPARE(desk.run().samples(), 200U);
    }
};

FRONTLAB_SUITE(files, FilesTest)

} // namespace frontlab::test

#include "files_test.moc"
