#include "core/io/result_file.h"
#include "core/scattering/block_table.h"
#include "core/tables/input_tables.h"
#include "tests/support/scattering_tables.h"

#include <numbers>

namespace frontlab::test {

class ScatteringTableTest : public QObject {
    Q_OBJECT

    static constexpr auto probabilityHeader = "theta,in_a,in_b,out_a,out_b,probability ";
    static constexpr auto amplitudeHeader = "theta,in_a,in_b,out_a,out_b,re,im ";

    /// Spaces end the lines of the file.
    static Scenario fromFile(QString lines, const QString& changes = {}) {
        const Scratch scratch;
        const std::string path = scratch.write("rule.csv", lines.replace(' ', '\n').toStdString());
        return withTable(scenarioWith(changes),
                         std::get<ColumnTable>(readTableOf(keyNamed("model.scattering_table"), path)));
    }

    template <class T>
    static double largestDifference(const PairMatrix<T>& a, const PairMatrix<T>& b) {
        double largest = 0;
        for (std::size_t i = 0; i < a.elements().size(); ++i)
            largest = std::max(largest, std::abs(a.elements()[i] - b.elements()[i]));
        return largest;
    }

    /// Two species, transmitted with cos(angle) and reflected with i·sin(angle).
    static ColumnTable rotations(const std::vector<double>& thetas,
                                 const std::function<double(double)>& angle) {
        ColumnTable table;
        for (const double theta : thetas) {
            for (const auto& [a, b] : {std::pair(1.0, 2.0), std::pair(2.0, 1.0)}) {
                table.rows.push_back({theta, a, b, a, b, std::cos(angle(theta)), 0});
                table.rows.push_back({theta, a, b, b, a, 0, std::sin(angle(theta))});
            }
        }
        return table;
    }

private slots:
    void everyThetaFindsItsRows() {
        std::mt19937_64 random(1);
        const auto anyTheta = [&] { return std::exp(std::uniform_real_distribution<>(-12, 20)(random)); };
        for (const std::size_t count : {1, 2, 30, 20000}) {
            std::vector<double> thetas(count);
            std::ranges::generate(thetas, anyTheta);
            std::ranges::sort(thetas);
            const ThetaGrid grid(thetas);
            for (std::size_t trial = 0; trial < 4000; ++trial) {
                const double theta = trial % 2 == 0 ? anyTheta() : grid[trial / 2 % grid.size()];
                const auto [node, fraction] = grid.locate(theta);
                QVERIFY(node + 1 < grid.size() && fraction >= 0 && fraction <= 1);
                QCOMPARE(std::lerp(grid[node], grid[node + 1], fraction),
                         std::clamp(theta, grid[0], grid.thetas().back()));
            }
            QCOMPARE(grid.locate(-1e-17).node, std::size_t{0});
        }
    }

    void rowsMeanWhatTheManualSays() {
        const Scenario scenario =
            fromFile(QString(probabilityHeader) + "3,1,3,1,3,0.2 3,1,3,2,2,0.8 1,1,3,3,1,1");
        const auto at = [&](double theta) {
            return probabilitiesAt(*scenario.scattering, scenario.species, theta);
        };
        QCOMPARE(at(0)(0, 2, 2, 0), 1.0);
        QCOMPARE(at(1.5)(0, 2, 2, 0), 0.75);
        QCOMPARE(at(1.5)(0, 2, 0, 2), 0.05);
        QCOMPARE(at(99)(0, 2, 1, 1), 0.8);
        QCOMPARE(at(2)(2, 0, 0, 2), 1.0);
        QVERIFY(scenario.scattering->transmutes() && !scenario.scattering->hasAmplitudes());
        QCOMPARE(scenario.scattering->reachableFrom({true, false, true}),
                 (PerSpecies<bool>{true, true, true}));
        QCOMPARE(scenario.scattering->reachableFrom({false, true, true}),
                 (PerSpecies<bool>{false, true, true}));
        QCOMPARE(outcomeShares(*scenario.scattering, scenario.species, 3).change, 0.8 / 6);
    }

    void roundedDigitsAreMadeExact() {
        const Scenario thirds = fromFile(QString(probabilityHeader) +
                                         "0,1,3,1,3,0.3333 0,1,3,2,2,0.3333 0,1,3,3,1,0.3333 0,1,3,1,1,0");
        QCOMPARE(probabilitiesAt(*thirds.scattering, thirds.species, 7)(0, 2, 1, 1), 1.0 / 3);
        const Scenario halves =
            fromFile(QString(amplitudeHeader) +
                     "0,1,3,1,3,0.7071,0 0,1,3,3,1,0,0.7071 0,3,1,3,1,0.7071,0 0,3,1,1,3,0,0.7071");
        QCOMPARE(halves.scattering->amplitudes(7)(0, 2, 0, 2).real(), std::sqrt(0.5));
    }

    void faultsAreRefusedWithLineAndSize_data() {
        QTest::addColumn<QString>("lines");
        QTest::addColumn<QStringList>("words");
        const auto add = [](const char* name, const char* header, const char* rows,
                            const QStringList& words) {
            QTest::newRow(name) << QString(header) + rows << words;
        };
        add("sum", probabilityHeader, "0,1,3,3,1,1 2,1,3,1,3,0.5 2,1,3,3,1,0.48",
            {"rule.csv:3:", "(1, 3) at theta = 2", "0.98", "by 0.02"});
        add("charge", probabilityHeader, "0,1,3,3,1,0.5 0,1,3,1,1,0.5", {"rule.csv:3:", "charge", "by 2"});
        add("negative", probabilityHeader, "0,1,3,3,1,1.1 0,1,3,1,3,-0.1", {"rule.csv:3:", "-0.1"});
        add("species 0", probabilityHeader, "0,1,0,0,1,1",
            {"rule.csv:2:", "in_b cannot be 0", "from 1 to 3"});
        add("species 4", probabilityHeader, "0,1,3,4,1,1",
            {"rule.csv:2:", "out_a cannot be 4", "model.charges"});
        add("species 1.5", probabilityHeader, "0,1.5,3,3,1,1", {"rule.csv:2:", "in_a cannot be 1.5"});
        add("theta", probabilityHeader, "-1,1,3,3,1,1", {"rule.csv:2:", "theta cannot be -1"});
        add("repeated", probabilityHeader, "0,1,3,3,1,0.5 0,1,3,3,1,0.5", {"rule.csv:3:", "from line 2"});
        add("left out", probabilityHeader, "0,1,3,3,1,1 0,1,2,1,2,1 1,1,3,1,3,1",
            {"rule.csv:3:", "no row for (1, 2) at theta = 1"});
        add("all zero", probabilityHeader, "0,1,3,1,3,0", {"rule.csv:2:", "by 1"});
        add("norm", amplitudeHeader, "0,1,1,1,1,0,0.9", {"rule.csv:2:", "not unitary", "by 0.19"});
        add("phases", amplitudeHeader, "0,1,3,1,3,0.6,0 0,1,3,3,1,0.8,0 0,3,1,3,1,0.6,0 0,3,1,1,3,0.8,0",
            {"rule.csv:2:", "not unitary", "line 4", "by 0.96"});
        add("half a block", amplitudeHeader, "0,1,3,1,3,0.6,0 0,1,3,3,1,0,0.8",
            {"rule.csv:2:", "not listed", "by 0.6"});
        add("jump in sign", amplitudeHeader, "0,1,1,1,1,1,0 1,1,1,1,1,-1,0", {"rule.csv:3:", "cancel"});
    }
    void faultsAreRefusedWithLineAndSize() {
        QFETCH(QString, lines);
        QFETCH(QStringList, words);
        const QString message = refusalOf([&] { fromFile(lines); });
        for (const QString& word : words)
            VERIFY_MENTIONS(message, word);
    }

    void rulesSayWhatTheyNeed() {
        VERIFY_MENTIONS(refusalOf([] { scenarioWith("model.scattering=table"); }), "model.scattering_table");
        VERIFY_MENTIONS(refusalOf([] { scenarioWith("model.scattering=o3 model.charges=1,-1"); }),
                        "[1, 0, -1]");
        VERIFY_MENTIONS(
            refusalOf([] { scenarioWith("model.scattering=sine-gordon model.charges=2,1,0,-1"); }),
            "two values");
        VERIFY_MENTIONS(refusalOf([] {
                            withTable(scenarioWith(""), {.rows = {{0, 1, 3, 3, 1, 1}, {0, 1, 2, 2, 1, 0.5}}});
                        }),
                        "row 2");
        VERIFY_MENTIONS(refusalOf([] {
                            withTable(scenarioWith("model.scattering=o3 model.spins=coherent"),
                                      randomTable(Species()));
                        }),
                        "needs amplitudes");
    }

    void amplitudesAreUnitaryBetweenDistantRows() {
        const Scenario scenario =
            withTable(scenarioWith("model.charges=1,-1"),
                      rotations({0, 1}, [](double theta) { return theta * std::numbers::pi / 2; }));
        for (int step = 0; step <= 100; ++step) {
            const double theta = step / 100.0;
            // The chord from (1, 0) to (0, 1), put back on the circle.
            const double radius = std::hypot(1 - theta, theta);
            const Amplitudes s = scenario.scattering->amplitudes(theta);
            VERIFY_NEAR(std::abs(s(0, 1, 0, 1) - (1 - theta) / radius), 0, 1e-14);
            VERIFY_NEAR(std::abs(s(0, 1, 1, 0) - std::complex(0.0, theta / radius)), 0, 1e-14);
            VERIFY_NEAR(scenario.scattering->outcomes(theta).transmit, std::norm(s(0, 1, 0, 1)), 1e-5);
        }
    }

    void everyRuleReadsBackAsItself_data() {
        QTest::addColumn<QString>("model");
        for (const char* model :
             {"reflective", "transmissive", "constant model.charges=3,2,1,0", "o3", "o3-published",
              "sine-gordon model.charges=1,-1", "sine-gordon model.charges=1,-1 model.coupling=1.01",
              "yang model.charges=0,0,0 model.interaction=-0.3", "yang model.interaction=0"})
            QTest::newRow(model) << "model.scattering=" + QString(model);
    }
    void everyRuleReadsBackAsItself() {
        QFETCH(QString, model);
        const Scenario scenario = scenarioWith(model);
        const SMatrix& rule = *scenario.scattering;
        for (const bool probabilitiesOnly : {false, true}) {
            const auto table = withTable(scenario, tabulated(scenario, probabilitiesOnly)).scattering;
            QVERIFY(table->hasSimpleOutcomes());
            QCOMPARE(table->transmutes(), rule.transmutes());
            QCOMPARE(table->hasLinearMean(), rule.hasLinearMean());
            QCOMPARE(table->hasAmplitudes(), rule.hasAmplitudes() && !probabilitiesOnly);
            QVERIFY2(table->obeysYangBaxter() == table->hasAmplitudes(), table->remark().c_str());
            for (int step = -300; step < 300; ++step) {
                const double theta = std::exp(step / 29.0);
                VERIFY_NEAR(largestDifference(probabilitiesAt(*table, scenario.species, theta),
                                              probabilitiesAt(rule, scenario.species, theta)),
                            0, 3e-5);
                if (table->hasAmplitudes())
                    VERIFY_NEAR(largestDifference(table->amplitudes(theta), rule.amplitudes(theta)), 0, 2e-5);
            }
        }
    }

    void yangBaxterIsToldApart() {
        const Scenario o3 = scenarioWith("model.scattering=o3");
        ColumnTable rows = tabulated(o3);
        VERIFY_MENTIONS(withTable(o3, rows).scattering->remark().c_str(), "amplitudes obey the Yang–Baxter");

        std::erase_if(rows.rows, [](const std::vector<double>& row) { return row[0] > 8; });
        const auto cutShort = withTable(o3, rows).scattering;
        QVERIFY(cutShort->obeysYangBaxter(8) && !cutShort->obeysYangBaxter(8.1));
        VERIFY_MENTIONS(cutShort->remark().c_str(), "up to the last row at θ = 8");

        // Still unitary, and wrong at a single θ.
        for (std::vector<double>& row : rows.rows) {
            if (row[0] == 1 && row[1] == 1 && row[2] == 1) {
                const auto turned = std::complex(row[5], row[6]) * std::polar(1.0, 0.01);
                row[5] = turned.real();
                row[6] = turned.imag();
            }
        }
        QVERIFY(!withTable(o3, rows).scattering->obeysYangBaxter(2));

        const auto constant =
            withTable(scenarioWith("model.charges=1,-1"), rotations({0}, [](double) { return 0.7; }))
                .scattering;
        QVERIFY(!constant->obeysYangBaxter(0.1));
        VERIFY_MENTIONS(constant->remark().c_str(), "do not obey");
    }

    void simpleOutcomesAreNotTakenForMoreThanTheyAre() {
        const Scenario uneven = fromFile(
            QString(probabilityHeader) + "0,1,2,1,2,0.3 0,1,2,2,1,0.7 0,2,1,2,1,0.30001 0,2,1,1,2,0.69999",
            "model.charges=1,-1");
        QVERIFY(!uneven.scattering->transmutes() && !uneven.scattering->hasLinearMean());
        QVERIFY(!uneven.scattering->hasSimpleOutcomes());
    }

    void aResultKeepsItsTable() {
        const Scratch scratch;
        const Scenario o3 =
            scenarioWith("model.scattering=o3 run.samples=20 observe.times=30 observe.bins=4");
        const Scenario five = scenarioWith("model.charges=1,0.5,0,-0.5,-1 run.samples=20 observe.times=30");
        for (const Scenario& scenario :
             {withTable(o3, tabulated(o3)), withTable(five, randomTable(five.species))}) {
            const Result result = simulate(scenario);
            saveResult(result, scratch.path("result.h5"));
            const Result loaded = loadResult(scratch.path("result.h5"));
            QVERIFY(tabulated(loaded.scenario()) == tabulated(scenario));
            QCOMPARE(distance(loaded, result), 0.0);
            QCOMPARE(distance(simulate(loaded.scenario()), result), 0.0);
            QCOMPARE(differingKeys(scenario, withTable(scenario, randomTable(scenario.species, 2))),
                     std::vector<std::string>{"model.scattering_table"});
        }
    }
};

FRONTLAB_SUITE(scattering_table, ScatteringTableTest)

} // namespace frontlab::test

#include "scattering_table_test.moc"
