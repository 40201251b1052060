#include "core/io/text_file.h"
#include "tests/cli/program.h"
#include "tests/support/physics.h"

#include <QRegularExpression>

namespace frontlab::test {

class ManualTest : public QObject {
    Q_OBJECT

    static QString page(const std::string& name) {
        return QString::fromStdString(readText(FRONTLAB_SOURCE_DIR "/docs/" + name));
    }

    static QStringList blocks(const QString& text, const QString& language) {
        QStringList found;
        const QRegularExpression fenced("```" + language + "\n(.*?)```",
                                        QRegularExpression::DotMatchesEverythingOption);
        for (const auto& match : fenced.globalMatch(text))
            found << match.captured(1);
        return found;
    }

private slots:
    void thePythonExamplesRun() {
        const Scratch folder;
        const QString python = pythonWithH5py(folder);
        if (python.isEmpty())
            QSKIP("No Python with h5py and pandas");
        const QString text = page("files.md");
        QCOMPARE(Program(folder, blocks(text, "sh").front()).status(), 0);
        const QStringList examples = blocks(text, "python");
        QCOMPARE(examples.size(), 2);
        const DataTable table = parseCsv(readText(folder.path("run.csv")));
        for (const QString& example : examples) {
            folder.write("example.py", example.toStdString());
            Program program(folder, python + " example.py");
            QVERIFY2(program.status() == 0, qPrintable(program.errors()));
            const QStringList last = program.output().trimmed().split('\n').back().split(' ');
            QCOMPARE(last.size(), 2);
            QCOMPARE(last[0].toDouble(), table.at(table.rows() - 200, "m"));
            QCOMPARE(last[1].toDouble(), table.at(table.rows() - 200, "m_err"));
        }
    }

    void theExamplesOfUnitsAndCommandsRun() {
        const Scratch folder;
        for (const QString& example : blocks(page("units.md"), "toml"))
            QCOMPARE(refusalOf([&] { validate(parseSettings(example.toStdString(), "example")); }), "");
        for (const QString& example : blocks(page("units.md") + page("command-line.md"), "sh")) {
            // The sweeps are of full size.
            Program program(folder, QString(example).replace(" sweep ", " sweep --set run.samples=4 "));
            QVERIFY2(program.status() == 0, qPrintable(program.errors()));
        }
    }

    void everyCommandAndTableIsInTheManualAndTheManPage() {
        const Scratch folder;
        QStringList names;
        const QRegularExpression command("^  ([a-z]+) ", QRegularExpression::MultilineOption);
        for (const auto& match : command.globalMatch(Program(folder, "frontlab-cli --help").output()))
            names << match.captured(1);
        QVERIFY(names.contains("smatrix"));
        for (const std::string& table : tableNames())
            names << table.c_str();
        for (const QString& name : names) {
            QVERIFY2(page("command-line.md").contains("`" + name), qPrintable(name));
            QVERIFY2(page("../resources/man/frontlab-cli.1").contains(name), qPrintable(name));
        }
    }

    void theScenarioPageHasEveryKeyAndValidExamples() {
        const QString text = page("scenarios.md");
        for (const Key& key : keys())
            QVERIFY2(
                text.contains("`" + QString::fromStdString(key.name.substr(key.name.find('.') + 1)) + "`"),
                key.name.c_str());
        QVERIFY(!blocks(text, "toml").isEmpty());
        for (const QString& example : blocks(text, "toml"))
            QCOMPARE(refusalOf([&] { validate(parseSettings(example.toStdString(), "example")); }), "");
    }
};

FRONTLAB_SUITE(manual, ManualTest)

} // namespace frontlab::test

#include "manual_test.moc"
