#include "core/io/result_file.h"
#include "core/io/text_file.h"
#include "core/run/ensemble.h"
#include "tests/support/physics.h"

#include <filesystem>

namespace frontlab::test {

/// Reads tests/data/format-1, whose README says how the first release wrote it.
class ReleasedResultsTest : public QObject {
    Q_OBJECT

    static void addCases() {
        QTest::addColumn<int>("shardIndex");
        QTest::addColumn<int>("shardCount");
        for (const char* name : {"frames", "plain", "reflective", "sine-gordon", "species-beta", "coherent"})
            QTest::newRow(name) << 0 << 1;
        QTest::newRow("shard") << 1 << 3;
    }

    static std::string fileOfCase(const std::string& name) {
        return dataFile("format-1/" + std::string(QTest::currentDataTag()) + "/" + name);
    }

    static RunOptions optionsOfCase() {
        QFETCH(int, shardIndex);
        QFETCH(int, shardCount);
        return {.threads = 1,
                .shard = {static_cast<std::uint64_t>(shardIndex), static_cast<std::uint64_t>(shardCount)}};
    }

    /// Coherent spins are defined only up to the weight that they discard.
    static double toleranceOfNewSamples() {
        return std::string_view(QTest::currentDataTag()) == "coherent" ? 1e-4 : 1e-9;
    }

    static DataTable columnOf(const DataTable& table, const std::string& column) {
        DataTable alone{{column}, {}};
        for (std::size_t row = 0; row < table.rows(); ++row)
            alone.cells.push_back(table.at(row, column));
        return alone;
    }

    /// The first released column that is out of its place or has other values; empty if there is none.
    static QString firstChange(const DataTable& table, const std::string& releasedFile, double tolerance) {
        const DataTable released = parseCsv(readText(fileOfCase(releasedFile)));
        for (std::size_t place = 0; place < released.columns.size(); ++place) {
            const std::string& column = released.columns[place];
            const QString what = QString::fromStdString(releasedFile + ", column " + column);
            if (place >= table.columns.size() || table.columns[place] != column)
                return what + " has moved";
            const double change = distance(columnOf(table, column), columnOf(released, column));
            if (!column.ends_with("_err") && change > tolerance)
                return what + " is off by " + QString::number(change);
        }
        return {};
    }

    static QString firstChange(const Result& result, std::initializer_list<std::string> tables,
                               double tolerance) {
        QString change;
        for (const std::string& name : tables)
            if (change.isEmpty() && std::filesystem::exists(fileOfCase(name + ".csv")))
                change = firstChange(tableOf(result, name), name + ".csv", tolerance);
        return change;
    }

private slots:
    void everyTableHasItsReleasedValues_data() { addCases(); }
    void everyTableHasItsReleasedValues() {
        QCOMPARE(firstChange(loadResult(fileOfCase("result.h5")),
                             {"profile", "front", "interface", "populations", "transfer", "cumulants",
                              "diffusion", "coherence", "difference"},
                             1e-9),
                 "");
    }

    void aSeedAndAnIndexGiveTheSameSample_data() { addCases(); }
    void aSeedAndAnIndexGiveTheSameSample() {
        const Result again = simulate(Result(loadResult(fileOfCase("result.h5")).plan), optionsOfCase());
        QCOMPARE(firstChange(again,
                             {"profile", "front", "interface", "populations", "transfer", "difference"},
                             toleranceOfNewSamples()),
                 "");
    }

    void aRunResumesAsTheReleaseResumedIt_data() { addCases(); }
    void aRunResumesAsTheReleaseResumedIt() {
        const Result stored = loadResult(fileOfCase("result.h5"));
        Settings more = stored.scenario().settings;
        more.set("run.samples", 240.0);
        const Scratch scratch;
        saveResult(simulate(resumed(stored, validate(more)), optionsOfCase()), scratch.path("longer.h5"));
        QCOMPARE(firstChange(tableOf(loadResult(scratch.path("longer.h5")), "profile"), "profile-at-240.csv",
                             toleranceOfNewSamples()),
                 "");
    }
};

FRONTLAB_SUITE(released_results, ReleasedResultsTest)

} // namespace frontlab::test

#include "released_results_test.moc"
