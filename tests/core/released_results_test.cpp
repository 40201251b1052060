#include "core/io/result_file.h"
#include "core/io/text_file.h"
#include "core/run/ensemble.h"
#include "tests/support/physics.h"

namespace frontlab::test {

/// Reads tests/data/format-1 and format-2, whose READMEs say how the releases wrote them.
class ReleasedResultsTest : public QObject {
    Q_OBJECT

    static void addCases() {
        QTest::addColumn<int>("shardIndex");
        QTest::addColumn<int>("shardCount");
        QTest::addColumn<QString>("tables");
        const QString always = "profile front interface populations diffusion ";
        for (const char* name : {"1/frames", "1/plain", "1/reflective", "1/sine-gordon", "1/species-beta"})
            QTest::newRow(name) << 0 << 1 << always + "transfer cumulants";
        QTest::newRow("1/shard") << 1 << 3 << always + "transfer cumulants";
        QTest::newRow("1/coherent") << 0 << 1 << always + "coherence difference";
        for (const auto& [name, tables] :
             {std::pair("2/figure", "profile cumulants"), std::pair("2/thinned", "profile diffusion"),
              std::pair("2/correlations", "profile correlation kubo spectrum conductivity"),
              std::pair("2/amplitudes", "profile coherence truncation"),
              std::pair("2/regions", "profile populations"),
              std::pair("2/solitons", "profile interface cumulants velocities"),
              std::pair("2/covariance", "profile covariance")})
            QTest::newRow(name) << 0 << 1 << tables;
    }

    static bool caseIsOfFormatOne() { return QTest::currentDataTag()[0] == '1'; }

    static std::string fileOfCase(const std::string& name) {
        return dataFile("format-" + std::string(QTest::currentDataTag()) + "/" + name);
    }

    static RunOptions optionsOfCase() {
        QFETCH(int, shardIndex);
        QFETCH(int, shardCount);
        return {.threads = 1,
                .shard = {static_cast<std::uint64_t>(shardIndex), static_cast<std::uint64_t>(shardCount)}};
    }

    /// Coherent spins are defined only up to the weight that they discard.
    static double toleranceOfNewSamples() {
        return std::string_view(QTest::currentDataTag()) == "1/coherent" ? 1e-4 : 1e-9;
    }

    static DataTable columnOf(const DataTable& table, const std::string& column) {
        DataTable alone{{column}, {}};
        for (std::size_t row = 0; row < table.rows(); ++row)
            alone.cells.push_back(table.at(row, column));
        return alone;
    }

    /// A column that is zero but for rounding, as the exact current of a uniform gas is.
    static bool isRounding(const DataTable& column) {
        return std::ranges::all_of(column.cells, [](double cell) {
            return std::abs(cell) < std::numeric_limits<double>::epsilon();
        });
    }

    /// The releases' errors were too small where events are few.
    static bool onlyGrew(const DataTable& table, const DataTable& released, const std::string& column,
                         double tolerance) {
        return std::ranges::equal(
            table.values(column), released.values(column), [&](double now, double then) {
                return std::isnan(then) || now >= then * (1 - std::max(tolerance, 1e-6)) - 1e-15;
            });
    }

    /// The first released column that is out of its place or has other values; empty if there is none.
    static QString firstChange(const DataTable& table, const std::string& releasedFile, double tolerance) {
        const DataTable released = parseCsv(readText(fileOfCase(releasedFile)));
        for (std::size_t place = 0; place < released.columns.size(); ++place) {
            const std::string& column = released.columns[place];
            const QString what = QString::fromStdString(releasedFile + ", column " + column);
            if (place >= table.columns.size() || table.columns[place] != column)
                return what + " has moved";
            if (isRounding(columnOf(table, column)) && isRounding(columnOf(released, column)))
                continue;
            const double change = distance(columnOf(table, column), columnOf(released, column));
            // The first release's errors were too large for weak signals.
            const bool error = column.ends_with("_err");
            if (change > tolerance &&
                !(error && (caseIsOfFormatOne() || onlyGrew(table, released, column, tolerance))))
                return what + " is off by " + QString::number(change);
        }
        return {};
    }

    /// A file that is missing throws.
    static QString firstChange(const Result& result, double tolerance, const QStringList& passedOver = {}) {
        QFETCH(QString, tables);
        QString change;
        for (const QString& name : tables.split(u' '))
            if (change.isEmpty() && !passedOver.contains(name))
                change =
                    firstChange(tableOf(result, name.toStdString()), name.toStdString() + ".csv", tolerance);
        return change;
    }

private slots:
    void everyTableHasItsReleasedValues_data() { addCases(); }
    void everyTableHasItsReleasedValues() {
        QCOMPARE(firstChange(loadResult(fileOfCase("result.h5")), 1e-9), "");
    }

    void aSeedAndAnIndexGiveTheSameSample_data() { addCases(); }
    void aSeedAndAnIndexGiveTheSameSample() {
        const Result again = simulate(Result(loadResult(fileOfCase("result.h5")).plan), optionsOfCase());
        // These magnify rounding, or depend on how the matrices were cut.
        QCOMPARE(firstChange(again, toleranceOfNewSamples(),
                             {"cumulants", "diffusion", "coherence", "truncation"}),
                 "");
    }

    void aRunResumesAsTheReleaseResumedIt_data() { addCases(); }
    void aRunResumesAsTheReleaseResumedIt() {
        const Result stored = loadResult(fileOfCase("result.h5"));
        Settings more = stored.scenario().settings;
        const std::int64_t samples = caseIsOfFormatOne() ? 240 : 400;
        more.set("run.samples", samples);
        const Scratch scratch;
        saveResult(simulate(resumed(stored, validate(more)), optionsOfCase()), scratch.path("longer.h5"));
        QCOMPARE(firstChange(tableOf(loadResult(scratch.path("longer.h5")), "profile"),
                             "profile-at-" + std::to_string(samples) + ".csv", toleranceOfNewSamples()),
                 "");
    }

    void thinnedFramesAreReadAsTheyWereSampled() {
        const Result stored = loadResult(dataFile("format-2/thinned/result.h5"));
        const Result again = simulate(Result(stored.plan));
        QCOMPARE(stored.sums.countAt(stored.plan->firstFrame()), 256U);
        const auto cellsOf = [](const Result& result) {
            const Accumulator& window = result.sums.accumulators.at("window");
            return std::pair(DataTable{{"sum"}, window.sum}, DataTable{{"square"}, window.square});
        };
        VERIFY_NEAR(distance(cellsOf(stored).first, cellsOf(again).first), 0, 1e-9);
        VERIFY_NEAR(distance(cellsOf(stored).second, cellsOf(again).second), 0, 1e-9);
    }

    void aSavedScenarioKeepsEveryLine_data() {
        QTest::addColumn<QString>("name");
        for (const char* name : {"saved", "figure", "pins", "table", "regions"})
            QTest::newRow(name) << name;
    }
    void aSavedScenarioKeepsEveryLine() {
        QFETCH(QString, name);
        const std::string folder = dataFile("format-2/scenarios");
        const std::string file = folder + "/" + name.toStdString() + ".toml";
        const QString again = QString::fromStdString(settingsText(scenarioWith("", file).settings, folder));
        for (QString line : QString::fromStdString(readText(file)).split('\n')) {
            // A literal text is written back in double quotes.
            if (line.endsWith('\''))
                line.replace('\\', "\\\\").replace('\'', '"');
            QVERIFY2(again.contains(line + '\n'), qPrintable(line));
        }
    }

    void aResultKeepsItsFigureAndOwnData() {
        const Settings stored = loadResult(dataFile("format-2/figure/result.h5")).scenario().settings;
        const Settings given =
            scenarioWith("observe.times=30 run.samples=300", dataFile("format-2/scenarios/figure.toml"))
                .settings;
        QVERIFY(withDefaults(stored) == withDefaults(given));
        QCOMPARE(stored.get<std::vector<double>>("data.dmrg.y"), (std::vector{0.52, 0.31, -0.08, -0.19}));
    }
};

FRONTLAB_SUITE(released_results, ReleasedResultsTest)

} // namespace frontlab::test

#include "released_results_test.moc"
