#include "core/io/result_file.h"
#include "core/run/ensemble.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/document/write_file.h"

#include <filesystem>

namespace frontlab::test {

/// The program `frontlab`, with no display.
class LaunchTest : public QObject {
    Q_OBJECT

    struct Ending {
        int status;
        QString out;
        QString errors;
    };

    QTemporaryDir folder_;

    Ending launch(const QString& arguments, const QMap<QString, QString>& variables = {}) {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "XDG_RUNTIME_DIR"})
            environment.remove(name);
        for (const auto& [name, value] : variables.asKeyValueRange())
            environment.insert(name, value);
        QProcess process;
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(folder_.path());
        process.start(FRONTLAB_BIN_DIR "/frontlab", QProcess::splitCommand(arguments));
        const bool ended = process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
        return {ended ? process.exitCode() : -1, process.readAllStandardOutput(),
                process.readAllStandardError()};
    }

private slots:
    void helpAndVersion() {
        QVERIFY(launch("--help").out.contains("--export"));
        const Ending version = launch("--version");
        QCOMPARE(version.status, 0);
        QVERIFY(version.out.contains(QRegularExpression(R"(^frontlab \d+\.\d+)")));
    }

    void gasWithNoSingleFrontExportsItsProfile() {
        const Ending ending = launch("expansion --set run.samples=5 --export clouds.csv");
        QCOMPARE(ending.errors, "");
        QVERIFY(contentsOf(folder_.filePath("clouds.csv")).contains("exact"));
    }

    void distanceOfCloudsIsExportedAtEveryFrame() {
        QCOMPARE(launch("bouncing-clouds --set run.samples=5 --export distance.csv").status, 0);
        QVERIFY(contentsOf(folder_.filePath("distance.csv")).count("\ncentres,simulation,") >= 60);
    }

    void exportsEveryFormat() {
        const Ending ending = launch(
            R"(fig2 --set run.samples=50 --view rays --dpi 254 --export "é 1.png" --export a.svg --export a.PDF --export a.csv)");
        QCOMPARE(ending.errors, "");
        QCOMPARE(ending.status, 0);
        QCOMPARE(QImage(folder_.filePath("é 1.png")).width(), 860);
        QVERIFY(contentsOf(folder_.filePath("a.svg")).contains("<svg"));
        QVERIFY(contentsOf(folder_.filePath("a.PDF")).startsWith("%PDF"));
        QVERIFY(contentsOf(folder_.filePath("a.csv")).contains("\nrays,t = 700,"));
    }

    void exportsFrames() {
        QCOMPARE(launch("fig1 --set observe.frames=2 --dpi 60 --frames f.png").status, 0);
        QCOMPARE(QDir(folder_.path()).entryList({"f-*.png"}).size(), 3);
    }

    void badInputEndsWithOneMessage_data() {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<QString>("told");
        QTest::newRow("flag") << "--exprot x.pdf" << "exprot";
        QTest::newRow("preset") << "fig22 --export x.pdf" << "fig2";
        QTest::newRow("key") << "--set left.bta=1 --export x.pdf" << "left.beta";
        QTest::newRow("key, for the window") << "--set left.beta=nan" << "left.beta";
        QTest::newRow("view") << "--view ryas --export x.pdf" << "rays";
        QTest::newRow("two tabs") << "--view rays,map --export x.pdf" << "one view";
        QTest::newRow("no sweep") << "--view sweep --export x.pdf" << "view.sweep";
        QTest::newRow("no coherence") << "--view entropy --export x.pdf" << "model.spins";
        QTest::newRow("format") << "--export x.bmp" << ".pdf";
        QTest::newRow("dpi") << "--dpi 0 --export x.png" << "--dpi";
        QTest::newRow("folder, before the run")
            << "--set run.samples=1e12 --export missing/x.pdf" << "missing";
    }
    void badInputEndsWithOneMessage() {
        QFETCH(QString, arguments);
        QFETCH(QString, told);
        const Ending ending = launch(arguments);
        QCOMPARE(ending.status, 2);
        QVERIFY2(ending.errors.contains(told) && ending.errors.count(u'\n') == 1, qPrintable(ending.errors));
        QVERIFY(QDir(folder_.path()).entryList({"x.*"}).empty());
    }

    void exportNeverReplacesAnInput() {
        const QByteArray table = "x,polarization\n1,0.1\n2,0.2\n";
        const QByteArray path = "run.samples = 2\n[[step]]\n[[step]]\n";
        ui::writeFile(folder_.filePath("mine.csv"), table);
        ui::writeFile(folder_.filePath("path.toml"), path);
        for (const char* arguments :
             {"--set data.a.file=mine.csv --export ./mine.csv",
              "--set initial.profile=mine.csv --export mine.csv", "path.toml --export path.toml"}) {
            const Ending ending = launch(arguments);
            QVERIFY2(ending.status == 2 && ending.errors.contains("would replace"),
                     qPrintable(ending.errors));
        }
        QCOMPARE(contentsOf(folder_.filePath("mine.csv")), table);
        QCOMPARE(contentsOf(folder_.filePath("path.toml")), path);
    }

    void titleAndPathHaveLimits() {
        ui::writeFile(folder_.filePath("long.toml"), QByteArray("[[step]]\n").repeated(10'000));
        for (const auto& [arguments, limit] :
             {std::pair(QString("long.toml"), "200"),
              std::pair("--set title=" + QString(10'000, u'a'), "1000"),
              std::pair("--set figure.title=" + QString(10'000, u'a'), "1000")}) {
            const Ending ending = launch(arguments + " --export x.pdf");
            QVERIFY2(ending.status == 2 && ending.errors.contains(limit), qPrintable(ending.errors));
        }
    }

    void resultOfAPinIsSoughtBesideItsScenario() {
        QVERIFY(QDir(folder_.path()).mkdir("paper"));
        saveResult(simulate(validate(smallRun("run.samples=3 observe.frames=0"))),
                   ui::nativePath(folder_.filePath("paper/pin.h5")));
        ui::writeFile(folder_.filePath("paper/a.toml"), R"(run.samples = 2
view.pins = ['result="pin.h5" observe.times=20,60 observe.bins=40 observe.frames=0 run.samples=3'])");
        QCOMPARE(launch("paper/a.toml --view rays --export pinned.csv").errors, "");
    }

    void fullDiskEndsAsBadInputDoes() {
        if (!QFile::exists("/dev/full"))
            QSKIP("This system has no /dev/full");
        QVERIFY(QFile::link("/dev/full", folder_.filePath("full.csv")));
        QCOMPARE(launch("fig1 --export full.csv").status, 2);
    }

    void animationThatIsToldToEndLeavesNoFrames() {
        const QTemporaryDir folder;
        const auto entries = [&] {
            return QDir(folder.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
        };
        QProcess process;
        process.start(FRONTLAB_BIN_DIR "/frontlab",
                      {"--set", "run.samples=2", "--view", "rays", "--frames", folder.filePath("f.png")});
        waitUntil([&] {
            return !entries().empty() &&
                   !QDir(folder.filePath(entries().front())).entryList({"0*.png"}).empty();
        });
        process.terminate();
        QVERIFY(process.waitForFinished());
        QCOMPARE(entries(), QStringList());
    }

    void exportKeepsANameThatIsNotUtf8() {
        QProcess shell;
        shell.setWorkingDirectory(folder_.path());
        shell.start("sh", {"-c", R"sh("$0" fig1 --export "$(printf 'caf\351.csv')")sh",
                           FRONTLAB_BIN_DIR "/frontlab"});
        QVERIFY(shell.waitForFinished(120'000));
        QVERIFY(std::filesystem::exists(folder_.path().toStdString() + "/caf\xe9.csv"));
    }

    void waylandThatCannotBeUsedIsExplained() {
        const Ending ending =
            launch("fig2", {{"WAYLAND_DISPLAY", "absent"}, {"XDG_RUNTIME_DIR", folder_.path()}});
        QCOMPARE(ending.status, 1);
        QVERIFY2(ending.errors.contains("qt6-wayland"), qPrintable(ending.errors));
    }

    void windowWithoutADisplaySaysSo() {
        const Ending ending = launch("fig2");
        QCOMPARE(ending.status, 1);
        QVERIFY(ending.errors.contains("no display"));
    }
};

FRONTLAB_SUITE(launch, LaunchTest)

} // namespace frontlab::test

#include "launch_test.moc"
