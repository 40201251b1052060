#include "tests/support/suite.h"
#include "tests/ui/desk.h"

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
