#include "core/io/hdf5_image.h"
#include "core/io/result_file.h"
#include "core/io/text_file.h"
#include "tests/support/physics.h"

namespace frontlab::test {

class ResultFileTest : public QObject {
    Q_OBJECT

    static Result smallResult(const QString& changes = {}) {
        return simulate(
            scenarioWith("observe.times=0,30 observe.bins=8 observe.frames=3 run.samples=150 " + changes));
    }

private slots:
    void aResultReadsBackWhole_data() {
        QTest::addColumn<QString>("changes");
        QTest::newRow("table") << "left.momentum_table=[[-1,0],[0,1],[3,0.5]] title=Zaránd";
        QTest::newRow("o3") << "model.scattering=o3";
        QTest::newRow("coherent") << "model.scattering=sine-gordon model.spins=coherent";
    }
    void aResultReadsBackWhole() {
        QFETCH(QString, changes);
        const Scratch scratch;
        const Result result = smallResult(changes);
        saveResult(result, scratch.path("é run.h5"));
        QVERIFY(looksLikeResult(scratch.path("é run.h5")));
        const Result loaded = loadResult(scratch.path("é run.h5"));
        QCOMPARE(distance(loaded, result), 0.0);
        QVERIFY(loaded.plan->snapshots() == result.plan->snapshots());
        QVERIFY(withDefaults(loaded.scenario().settings) == withDefaults(result.scenario().settings));
        Settings more = result.scenario().settings;
        more.set("run.samples", 400.0);
        more.unset("observe.frames");
        VERIFY_NEAR(
            distance(simulate(resumed(loaded, validate(more))), smallResult(changes + " run.samples=400")), 0,
            1e-9);
    }

    /// These files were saved by the first release, and must never be made anew.
    void filesOfFormatOneOpen() {
        const Scenario scenario = scenarioWith("", dataFile("format-1.toml"));
        const Result stored = loadResult(dataFile("format-1.h5"));
        QVERIFY(differingKeys(scenario, stored.scenario()).empty());
        QCOMPARE(stored.scenario().title, "Format 1");
        const DataTable table = tableOf(stored, "profile");
        const DataTable released = parseCsv(readText(dataFile("format-1.csv")));
        QCOMPARE(table.columns, released.columns);
        QCOMPARE(table.rows(), released.rows());
        // The release put a larger floor under the errors of the rarest species.
        for (const std::string& column : released.columns)
            for (std::size_t row = 0; row < released.rows() && column != "n_minus_err"; ++row)
                VERIFY_NEAR(table.at(row, column), released.at(row, column), 1e-10);
        // Continuing a stored run is sound only while a seed and an index still give the same sample.
        // Only the jackknife's blocks are dealt otherwise.
        const Result again = simulate(Result(stored.plan));
        for (const char* name : {"profile", "front", "interface", "populations", "transfer"})
            VERIFY_NEAR(distance(tableOf(again, name), tableOf(stored, name)), 0, 1e-9);
    }

    void filesOfFormatTwoOpen_data() {
        QTest::addColumn<QString>("table");
        QTest::addColumn<QString>("column");
        QTest::addColumn<double>("tolerance");
        QTest::newRow("rods") << "vertex" << "G_im" << 1e-9;
        // Quantum spins are defined only up to the weight that they discard.
        QTest::newRow("mixed") << "mixing" << "passed" << 1e-3;
    }
    void filesOfFormatTwoOpen() {
        QFETCH(QString, table);
        QFETCH(QString, column);
        QFETCH(double, tolerance);
        const std::string stem = dataFile("format-2/") + QTest::currentDataTag();
        const Result stored = loadResult(stem + ".h5");
        QVERIFY(differingKeys(scenarioWith("", stem + ".toml"), stored.scenario()).empty());
        const DataTable written = parseCsv(readText(stem + ".csv"));
        const DataTable read = tableOf(stored, table.toStdString());
        const DataTable again = tableOf(simulate(Result(stored.plan)), table.toStdString());
        for (std::size_t row = 0; row < written.rows(); ++row) {
            const double expected = written.at(row, column.toStdString());
            VERIFY_NEAR(read.at(row, column.toStdString()), expected, 1e-9);
            VERIFY_NEAR(again.at(row, column.toStdString()), expected, tolerance);
        }
    }

    void aFileOfFormatOneMovesToFormatTwoWhole() {
        const auto formatOf = [](const Result& result) {
            const std::string bytes = packResult(result);
            return Hdf5Image(bytes).attribute<std::int64_t>("format");
        };
        const Result released = loadResult(dataFile("format-1/frames/result.h5"));
        Settings more = released.scenario().settings;
        more.set("run.samples", 240.0);
        more.set("model.rod_length", 0.0);
        const Result continued = simulate(resumed(released, validate(more)));
        QCOMPARE(formatOf(continued), 2);

        more.set("units.gap", "8.6 meV");
        const Result moved = unpackResult(packResult(resumed(released, validate(more))), "r.h5");
        QCOMPARE(formatOf(moved), 2);
        QVERIFY(moved.plan->probes() == released.plan->probes());
        QCOMPARE(distance(moved, released), 0.0);
        QCOMPARE(distance(simulate(moved), continued), 0.0);

        // The two formats also pool.
        more.set("run.seed", 2.0);
        Result pooled = unpackResult(packResult(simulate(Result(released.plan->continuedAs(validate(more))))),
                                     "other.h5");
        merge(pooled, released);
        QCOMPARE(pooled.sums.count, 400U);
    }

    void damageIsFoundOrHarmless() {
        const Result result = smallResult("observe.frames=0");
        const std::string bytes = packResult(result);
        for (const std::size_t length :
             {std::size_t{8}, std::size_t{100}, bytes.size() / 2, bytes.size() - 1})
            VERIFY_MENTIONS(refusalOf([&] { unpackResult(bytes.substr(0, length), "r.h5"); }),
                            "r.h5 is damaged or truncated");
        for (std::size_t place = 9; place < bytes.size(); place += place < 8000 ? 41 : 2999) {
            std::string damaged = bytes;
            damaged[place] ^= 4;
            double change = 0;
            refusalOf([&] { change = distance(unpackResult(damaged, "r.h5"), result); });
            QCOMPARE(change, 0.0);
        }
    }

    void foreignAndNewerFilesAreNamed() {
        VERIFY_MENTIONS(refusalOf([] { unpackResult("t,x\n", "r.h5"); }), "not a Frontlab result");
        Hdf5Image file;
        VERIFY_MENTIONS(refusalOf([&] { unpackResult(file.bytes(), "r.h5"); }), "not a Frontlab result");
        file.setText("program", "Frontlab");
        file.setAttribute<std::int64_t>("format", resultFormat + 1);
        VERIFY_MENTIONS(refusalOf([&] { unpackResult(file.bytes(), "r.h5"); }), "from a newer Frontlab");
    }

    void anEditedScenarioIsRefusedAsEdited() {
        std::string bytes = packResult(smallResult());
        bytes.replace(bytes.find("beta = 2"), 8, "beta = 3");
        VERIFY_MENTIONS(refusalOf([&] { unpackResult(bytes, "r.h5"); }), "scenario in r.h5 has been edited");
    }

    void aUserBlockIsPassedOver() {
        const Scratch scratch;
        const std::string released = dataFile("format-1/plain/result.h5");
        for (const std::size_t size : {512, 4096}) {
            const std::string file =
                scratch.write("r.h5", std::string(size, '#') + readBytes(released, 1 << 20));
            QVERIFY(looksLikeResult(file));
            QCOMPARE(distance(loadResult(file), loadResult(released)), 0.0);
        }
        QVERIFY(!looksLikeResult(scratch.write("r.toml", std::string(5000, '#'))));
    }

    void resultsThatCannotBeComparedAreFarApart() {
        const Scenario scenario = scenarioWith("observe.times=10 run.samples=5");
        QCOMPARE(distance(simulateFor(scenario, "interface"), simulateFor(scenario, "populations")),
                 infinity);
        QCOMPARE(distance(DataTable{{"a"}, {infinity}}, DataTable{{"a"}, {1}}), infinity);
        QCOMPARE(distance(DataTable{{"a"}, {infinity, 2}}, DataTable{{"a"}, {infinity, 1}}), 0.5);
    }

    void csvNumbersReadBackExactly() {
        const DataTable table{{"a", "b"}, {0.1, 1.0 / 3, 1e-300, -2.5e22, 1e6, notANumber}};
        QCOMPARE(csvText({{"a", "b"}, {100, -notANumber}}), "a,b\n100,nan\n");
        QCOMPARE(distance(parseCsv(csvText(table)), table), 0.0);
    }
};

FRONTLAB_SUITE(result_file, ResultFileTest)

} // namespace frontlab::test

#include "result_file_test.moc"
