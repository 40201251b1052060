#include "core/io/result_file.h"
#include "core/settings/region_keys.h"
#include "tests/support/physics.h"

namespace frontlab::test {

class RegionsTest : public QObject {
    Q_OBJECT

    static void addGases() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("relativistic") << "left.populations=0.6,0.3,0.1 left.drift=0.3 ";
        QTest::newRow("Galilean") << "model.dispersion=galilean right.drift=-0.4 ";
        QTest::newRow("hot and cold") << "left.beta=0.05 right.beta=30 both.density=0.5 ";
    }

    /// Relative to the largest value of each observable.
    static double gap(std::span<const Densities> values, std::span<const Densities> expected) {
        double worst = 0;
        for (const Observable q : observablesOf(Species())) {
            double size = 1e-6;
            for (const Densities& one : expected)
                size = std::max(size, std::abs(one[q]));
            for (std::size_t i = 0; i < values.size(); ++i)
                worst = std::isfinite(values[i][q])
                            ? std::max(worst, std::abs(values[i][q] - expected[i][q]) / size)
                            : infinity;
        }
        return worst;
    }

    static std::vector<Densities> valuesOn(const Theory& theory, const Grid& grid, double t) {
        std::vector<Densities> values;
        for (std::size_t edge = 0; edge <= grid.bins; ++edge)
            values.insert(values.end(),
                          {theory.at(grid.edge(edge), t), theory.transmissiveAt(grid.edge(edge), t)});
        return values;
    }

private slots:
    void regionsMayTouchUpToRounding() {
        const QString first =
            "region.a.span=3.5,4.2 region.a.polarization=1 region.b.polarization=-1 region.b.span=";
        QCOMPARE(scenarioWith(first + "4.199999999999999,4.9").initial.walls().size(), 4U);
        VERIFY_MENTIONS(refusalOf([&] { scenarioWith(first + "4.1999,4.9"); }), "overlaps");
    }

    void aVeryNarrowRegionKeepsItsSpin() {
        const Scenario scenario = scenarioWith("both.density=0 region.a.span=0,1e-8 region.a.density=5e8 "
                                               "region.a.polarization=1 observe.bins=10");
        const auto theory = theoryOf(scenario);
        for (const double t : {1e-9, 1.0, 1e6, 1e10}) {
            const Grid grid = scenario.gridAt(t);
            double spin = 0;
            for (const Densities& bin : theory->averagesOn(grid, t, 0))
                spin += bin[Observable::M] * grid.binWidth();
            VERIFY_NEAR(spin, 5, 1e-7);
        }
    }

    void theoryAgreesWithReference() {
        const DataTable table = theoryTable(scenarioWith("", referenceFile("theory-regions.toml")));
        const DataTable expected = referenceTable("theory-regions");
        QCOMPARE(table.rows(), expected.rows());
        for (std::size_t row = 0; row < table.rows(); ++row) {
            for (const std::string& column : expected.columns)
                VERIFY_NEAR(table.at(row, column), expected.at(row, column), 1e-7 * 0.05);
            for (const char* column : {"z", "m_erf", "m_ballistic", "m_at_front", "m_euler"})
                QVERIFY2(std::isnan(table.at(row, column)), column);
        }
    }

    void aRegionEqualToTheGasBeneathChangesNothing_data() { addGases(); }
    void aRegionEqualToTheGasBeneathChangesNothing() {
        QFETCH(QString, gas);
        const auto junction = theoryOf(scenarioWith(gas));
        const auto regions = theoryOf(scenarioWith(gas + "region.a.span=-30,-7 region.b.span=0,12"));
        for (const double t : {0.0, 0.5, 40.0, 1e4}) {
            const Grid grid{{-50 - 1.5 * t, 50 + 1.5 * t}, 20};
            VERIFY_NEAR(gap(valuesOn(*regions, grid, t), valuesOn(*junction, grid, t)), 0, 1e-9);
            VERIFY_NEAR(gap(regions->averagesOn(grid, t, 0), junction->averagesOn(grid, t, 0)), 0, 1e-8);
        }
    }

    void aShiftedStateGivesTheShiftedProfile() {
        const auto junction = theoryOf(scenarioWith(""));
        const auto moved =
            theoryOf(scenarioWith("region.a.span=0,25 region.a.beta=1 region.a.polarization=0.8"));
        const QString clouds = "both.density=0 region.a.density=0.4 region.b.density=0.2 region.b.beta=0.5 "
                               "region.b.polarization=-0.5 region.a.beta=2 region.a.polarization=1 ";
        const auto here = theoryOf(scenarioWith(clouds + "region.a.span=-30,-10 region.b.span=5,15"));
        const auto there = theoryOf(scenarioWith(clouds + "region.a.span=-5,15 region.b.span=30,40"));
        const Grid grid{{-90, 90}, 31};
        const Grid shifted{{-65, 115}, 31};
        for (const double t : {3.0, 80.0}) {
            VERIFY_NEAR(gap(valuesOn(*moved, shifted, t), valuesOn(*junction, grid, t)), 0, 1e-9);
            VERIFY_NEAR(gap(valuesOn(*there, shifted, t), valuesOn(*here, grid, t)), 0, 1e-9);
        }
    }

    /// Even one bin holds all of a cloud that is far narrower than it.
    void binAveragesConserveParticlesAndSpin() {
        const auto theory =
            theoryOf(scenarioWith("both.density=0 both.beta=40 region.a.span=3,3.5 region.a.density=8 "
                                  "region.a.polarization=0.25 region.b.span=3.5,4 region.b.density=2"));
        for (const double t : {0.0, 0.01, 30.0, 1e5}) {
            const Grid whole{{-700 - t, 900 + t}, 1};
            const Densities mean = theory->averagesOn(whole, t, 0).front();
            VERIFY_NEAR(mean[Observable::N] * whole.binWidth(), 5, 1e-6);
            VERIFY_NEAR(mean[Observable::M] * whole.binWidth(), 4 * 0.25 - 1, 1e-6);
        }
    }

    void aRegionTakesMissingKeysFromTheSideUnderItsMiddle() {
        const Scenario scenario = scenarioWith("left.density=0.3 region.a.span=-9,1 region.a.temperature=2 "
                                               "region.b.span=1,5 region.b.field=0");
        const InitialState& initial = scenario.initial;
        QVERIFY(std::ranges::equal(initial.walls(), std::array{-9.0, 1.0, 5.0}));
        QCOMPARE(initial.gases()[1].beta, 0.5);
        QCOMPARE(initial.gases()[1].density(), 0.3);
        QCOMPARE(initial.gases()[1].polarization(), 0.8);
        QCOMPARE(initial.gases()[2].density(), 3 * initial.right().density());
        QCOMPARE(scenarioWith("region.a.span=-1,1").initial.gases()[1].beta, 2.0);
        QCOMPARE(scenario.gridAt(100).span, (Interval{-109, 105}));
    }

    void aProfileLiesOverTheSidesAndUnderTheRegions() {
        const Scratch scratch;
        const std::string file = scratch.write("gas.csv", "Polarization;x\n0,5;3\n0,25;-1\n1;9\n");
        const Scenario scenario = scenarioWith(QString("region.a.span=7,8 initial.profile=") + file.c_str());
        QVERIFY(
            std::ranges::equal(scenario.initial.walls(), std::array{-3.0, 0.0, 1.0, 6.0, 7.0, 8.0, 12.0}));
        QVERIFY(std::ranges::equal(scenario.initial.gases(),
                                   std::array{0.8, 0.25, 0.25, 0.5, 1.0, -1.0, 1.0, -1.0}, {},
                                   &Gas::polarization));
        QVERIFY(
            std::ranges::equal(scenario.initial.gases(), std::array{1, 1, 2, 2, 2, 2, 2, 2}, {}, &Gas::beta));
    }

    void badStatesAreRefusedByName_data() {
        QTest::addColumn<QString>("keys");
        QTest::addColumn<QString>("words");
        QTest::newRow("overlap") << "region.a.span=0,5 region.b.span=4,9"
                                 << "region.b.span overlaps region.a.span";
        QTest::newRow("no span") << "region.a.beta=2" << "Set region.a.span";
        QTest::newRow("reversed") << "region.a.span=5,1" << "left end first";
        QTest::newRow("no name") << "region.span=1,5" << "Give the region a name";
        QTest::newRow("misspelt") << "region.a.polarisation=1" << "Did you mean polarization?";
        QTest::newRow("nothing") << "both.density=0" << "There is no gas";
        QTest::newRow("rods") << "left.density=0 model.rod_length=1" << "Hard rods need two half-lines";
        QTest::newRow("row") << R"(initial.profile=[["x","beta"],[0,1],[2,-1]])"
                             << "at x = 2: beta cannot be -1";
        QTest::newRow("fast row") << R"(initial.profile=[["x","drift"],[0,0],[2,3]])"
                                  << "at x = 2: drift cannot be 3";
        QTest::newRow("same x") << R"(initial.profile=[["x","beta"],[2,1],[2,3]])" << "two rows at x = 2";
        QTest::newRow("no header") << "initial.profile=[[0,1],[2,3]]" << "row of names";
        QTest::newRow("one row") << R"(initial.profile=[["x","beta"],[2,1]])" << "Give 2 to 2000";
    }
    void badStatesAreRefusedByName() {
        QFETCH(QString, keys);
        QFETCH(QString, words);
        VERIFY_MENTIONS(refusalOf([&] { scenarioWith(keys); }), words);
    }

    void regionsAreSavedAndCompared() {
        const QString keys =
            R"(observe.times=9 run.samples=20 initial.profile=[["x","density"],[20,0.1],[30,0]] )"
            "region.hot.span=-9,-2 region.hot.beta=3 region.hot.temperature=2 ";
        const Result result = simulate(scenarioWith(keys));
        QVERIFY(!result.scenario().settings.isSet("region.hot.beta"));
        const Result stored = unpackResult(packResult(result), "bytes");
        QCOMPARE(distance(stored, result), 0.0);
        QVERIFY(differingKeys(stored.scenario(), result.scenario()).empty());
        QCOMPARE(differingKeys(result.scenario(), scenarioWith(keys + "region.hot.drift=0.1")),
                 std::vector<std::string>{"region.hot.drift"});

        // The same left gas, from which the region now takes a density in place of a weight.
        Settings respelt = result.scenario().settings;
        respelt.set("left.density", result.scenario().initial.left().density());
        QVERIFY(!differingKeys(result.scenario(), validate(respelt)).empty());
        removeRegion(respelt, "hot");
        QVERIFY(regionNames(respelt).empty());
    }
};

FRONTLAB_SUITE(regions, RegionsTest)

} // namespace frontlab::test

#include "regions_test.moc"
