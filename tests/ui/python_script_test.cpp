#include "core/base/text.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"

#include <QClipboard>
#include <QProcess>

namespace frontlab::test {

/// Runs what Copy as Python puts on the clipboard.
class PythonScriptTest : public QObject {
    Q_OBJECT

    static constexpr const char* package = FRONTLAB_BIN_DIR "/../python";

    static QString copiedFrom(const Desk& desk) {
        desk.window->exports().copy(desk.window->exports().publication(), "py");
        return QApplication::clipboard()->text();
    }

    /// The value of an expression at the end of the script, or nan with a warning.
    static double valueAfter(const QString& script, const QString& expression) {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("PYTHONPATH", package);
        environment.insert("MPLBACKEND", "agg");
        QProcess python;
        python.setProcessEnvironment(environment);
        python.start(FRONTLAB_PYTHON, {"-c", script + "print(float(" + expression + "))"});
        python.waitForFinished(-1);
        if (python.exitCode() != 0)
            qWarning("%s\n%s", qPrintable(script), python.readAllStandardError().constData());
        const QByteArray last = python.readAllStandardOutput().trimmed().split('\n').back();
        return numberIn(last.toStdString()).value_or(notANumber);
    }

private slots:
    void initTestCase() {
        if (!QFile::exists(package))
            QSKIP("Built without the Python package");
    }

    void theScriptGivesTheNumbersOfAPinnedRun() {
        const Desk desk(
            smallRun("model.scattering=o3 observe.window=-20,30 units.gap=8.6meV left.temperature=90K"));
        desk.waitForEnd();
        const double pinned = tableOf(*desk.run().result, "profile").at(3, "m");
        desk.window->experiment().pin();
        desk.window->document().edit("the gas", [](Settings& settings) { settings.set("left.beta", 0.5); });
        desk.waitForEnd();
        const double shown = tableOf(*desk.run().result, "profile").at(3, "m");
        const double copied =
            valueAfter(copiedFrom(desk), "compared_1['profile']['m'][3] + 2 * result['profile']['m'][3]");
        QVERIFY(pinned != shown);
        QVERIFY(std::abs(copied - (pinned + 2 * shown)) < 1e-10);
    }

    void theScriptDrawsThePanelsWithTheirDataAndLabels() {
        Settings settings = smallRun("view.name=rays,scaling data.a.x=-6,12 data.a.y=0.1,0.2 "
                                     "figure.rays.y_label=$S^z$ figure.legend=shared");
        settings.set("figure.rename", std::vector<std::string>{"data.a->a\"b"});
        const Desk desk(settings);
        desk.waitForEnd();
        const double simulated = seriesNamed(desk.plot("rays").plot(), "t = 20").y[7];
        const QString script = copiedFrom(desk) +
                               "figure.canvas.draw()\n"
                               "legend, rays, scaling = figure.axes\n"
                               "assert rays.get_ylabel() == '$S^z$'\n"
                               "assert legend.get_legend().texts[-1].get_text() == 'a\"b'\n"
                               "drawn = {bars.get_label(): bars.lines[0] for bars in rays.containers}\n";
        QVERIFY(std::abs(valueAfter(script, "drawn['a'].get_xdata()[1] + drawn['t = 20'].get_ydata()[7]") -
                         0.2 - simulated) < 1e-10);
    }

    void theScriptMeasuresTheTableOfTheView() {
        const Desk desk(smallRun("view.name=vertex observe.angle=1"));
        desk.waitForEnd();
        const double shown = tableOf(*desk.run().result, "vertex").at(5, "G_re");
        QVERIFY(std::abs(valueAfter(copiedFrom(desk), "result['vertex']['G_re'][5]") - shown) < 1e-10);
    }

    void theScriptKeepsRegionsAndAProfile() {
        const Desk desk(smallRun("region.hot.span=-9,0 region.hot.beta=0.3 "
                                 R"(initial.profile=[["x","density"],[5,0.1],[9,0.4]])"));
        desk.waitForEnd();
        const double shown = tableOf(*desk.run().result, "profile").at(20, "e");
        QVERIFY(std::abs(valueAfter(copiedFrom(desk), "result['profile']['e'][20]") - shown) < 1e-10);
    }

    void theScriptRepeatsASweep() {
        const Desk desk(smallRun("view.name=sweep view.sweep=left.beta=0.5:1:3"));
        desk.waitForEnd();
        QCOMPARE(valueAfter(copiedFrom(desk), "sweep['left.beta'][1]"), 0.75);
    }
};

FRONTLAB_SUITE(python_script, PythonScriptTest)

} // namespace frontlab::test

#include "python_script_test.moc"
