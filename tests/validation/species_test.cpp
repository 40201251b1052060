#include "core/tables/input_tables.h"
#include "tests/support/scattering_tables.h"

namespace frontlab::test {

class SpeciesTest : public QObject {
    Q_OBJECT

    using Renaming = std::vector<std::pair<std::string, std::string>>;

    static DataTable measured(const Scenario& scenario, const std::string& table = "profile") {
        return tableOf(simulateFor(scenario, table), table);
    }

    static Renaming same(const std::vector<std::string>& columns) {
        Renaming pairs;
        for (const std::string& column : columns)
            pairs.emplace_back(column, column);
        return pairs;
    }

    /// For two runs with different seeds.
    static Pulls pullsBetween(const DataTable& a, const DataTable& b, const Renaming& columns) {
        Pulls pulls;
        for (const auto& [inA, inB] : columns)
            for (std::size_t row = 0; row < b.rows(); ++row)
                pulls.add(a.estimate(row, inA), b.estimate(row, inB), inA + " in row " + std::to_string(row));
        return pulls;
    }

    /// For two runs with the same seed.
    static double largestDifference(const DataTable& a, const DataTable& b, const Renaming& columns) {
        double largest = a.rows() == b.rows() ? 0 : infinity;
        for (const auto& [inA, inB] : columns)
            for (std::size_t row = 0; row < b.rows(); ++row)
                largest = std::max(largest, std::abs(a.at(row, inA) - b.at(row, inB)));
        return largest;
    }

    static void addEstimators() {
        QTest::addColumn<QString>("estimator");
        QTest::newRow("plain") << " run.estimator=plain";
        QTest::newRow("reduced") << " run.estimator=reduced";
    }

    static constexpr auto shortRun = " observe.times=40 observe.bins=12 both.density=0.25";

private slots:
    void referencesAgree_data() { addEstimators(); }
    void referencesAgree() {
        QFETCH(QString, estimator);
        for (const std::string name : {"yang", "own-rule"}) {
            const DataTable table =
                measured(scenarioWith("run.samples=30000" + estimator, referenceFile(name + ".toml")));
            const Pulls pulls =
                pullsBetween(table, referenceTable(name), same({"m", "jm", "n", "n_1", "n_2", "n_3", "n_4"}));
            // The columns of a row count the same particles.
            VERIFY_PULLS(pulls, 7);
        }
    }

    void tenSpeciesFollowTheTheory_data() { addEstimators(); }
    void tenSpeciesFollowTheTheory() {
        QFETCH(QString, estimator);
        const Scenario reflective = scenarioWith("model.charges=4.5,3.5,2.5,1.5,0.5,-0.5,-1.5,-2.5,-3.5,-4.5 "
                                                 "left.field=0.3 right.field=-0.1 run.samples=5000" +
                                                 estimator + shortRun);
        for (const Scenario& scenario : {reflective, withTable(reflective, tabulated(reflective))}) {
            const DataTable profile = measured(scenario);
            Pulls pulls;
            for (const std::string column : {"m", "jm", "n_1", "n_5", "n_10"})
                for (std::size_t row = 0; row < profile.rows(); ++row)
                    pulls.add(profile.at(row, column), profile.at(row, column + "_theory"),
                              std::hypot(profile.at(row, column + "_err"), 1e-9), column);
            VERIFY_PULLS(pulls, 3);
        }
    }

    void drawnSpinIsTransferredInHalves() {
        // Only the two species of equal charge ever pass, so the charge still moves as in the reflective gas.
        const Scenario scenario =
            withTable(scenarioWith("model.charges=1.5,0.5,0.5,-1 left.populations=0.4,0.3,0.2,0.1 "
                                   "right.populations=0,0.3,0.2,0.5 "
                                   "run.samples=20000" +
                                   QString(shortRun)),
                      {.rows = {{0, 2, 3, 2, 3, 1}}});
        const DataTable law = measured(scenario, "transfer");
        QCOMPARE(law.at(1, "spin") - law.at(0, "spin"), 0.5);
        Pulls pulls;
        for (std::size_t row = 0; row < law.rows(); ++row)
            if (law.at(row, "probability_theory") > 1e-3)
                pulls.add(law.at(row, "probability"), law.at(row, "probability_theory"),
                          law.at(row, "probability_err"));
        VERIFY_PULLS(pulls, 1);
    }

    void o3AsATableGivesTheDrawnResultsOfO3_data() { addEstimators(); }
    void o3AsATableGivesTheDrawnResultsOfO3() {
        QFETCH(QString, estimator);
        const QString run = estimator + shortRun + " run.samples=10000";
        const Scenario o3 = scenarioWith("model.scattering=o3" + run);
        const DataTable expected = measured(o3);
        // The dice are the same, and a change of 10⁻⁵ in the probabilities rarely changes an outcome.
        VERIFY_NEAR(
            largestDifference(measured(withTable(o3, tabulated(o3))), expected, same({"m", "jm", "n_zero"})),
            0, 0.1 * expected.at(6, "m_err"));

        // With the species in another order, it takes the general kernel.
        const Scenario shuffled = withTable(
            scenarioWith(
                "model.charges=0,-1,1 left.populations=0,0.1,0.9 right.populations=0,1,0 run.seed=2" + run),
            renumbered(tabulated(o3), {2, 0, 1}));
        QVERIFY(!shuffled.scattering->hasSimpleOutcomes());
        const Pulls pulls =
            pullsBetween(measured(shuffled), expected, {{"m", "m"}, {"jm", "jm"}, {"n_1", "n_zero"}});
        VERIFY_PULLS(pulls, 2);
    }

    void o3AsATableGivesTheCoherentResultsOfO3() {
        const Scenario few = scenarioWith("", referenceFile("few-coherent.toml"));
        const DataTable traced = traceTable(
            trace(withTable(few, tabulated(few)), readParticles(referenceFile("few-particles.csv"), few)),
            few.species);
        VERIFY_NEAR(
            largestDifference(traced, referenceTable("few-coherent"), same({"p_plus", "p_zero", "p_minus"})),
            0, 5e-5);
        for (const QString spins :
             {"coherent left.polarization=1", "coherent-mixed left.field=0.5 right.field=-0.25"}) {
            const Scenario o3 =
                scenarioWith("model.scattering=o3 run.samples=10 observe.times=20 observe.bins=4 "
                             "both.density=0.2 model.spins=" +
                             spins);
            const DataTable expected = measured(o3);
            QVERIFY(expected.at(1, "n_zero") > 1e-3);
            VERIFY_NEAR(largestDifference(measured(withTable(o3, tabulated(o3))), expected,
                                          same({"m", "jm", "n_zero"})),
                        0, 1e-5);
        }
    }

    void yangWithTwoSpeciesIsSineGordonAtLargeCoupling() {
        for (const QString spins :
             {"classical run.samples=300", "classical run.samples=300 run.estimator=plain",
              "coherent run.samples=10"}) {
            const QString gas = "model.charges=1,-1 left.polarization=1 model.spins=" + spins + shortRun;
            const DataTable yang = measured(scenarioWith(gas + " model.scattering=yang"));
            const auto distanceAt = [&](const QString& coupling) {
                return largestDifference(
                    yang,
                    measured(scenarioWith(gas + " model.scattering=sine-gordon model.coupling=" + coupling)),
                    same({"m", "jm", "n_1"}));
            };
            VERIFY_NEAR(distanceAt("1e6"), 0, 1e-8);
            QVERIFY(distanceAt("2") > 1e-3);
        }
    }

    void relabellingTheSpeciesChangesNothing_data() { addEstimators(); }
    void relabellingTheSpeciesChangesNothing() {
        QFETCH(QString, estimator);
        const Renaming columns{{"m", "m"},     {"jm", "jm"},   {"n_1", "n_3"},
                               {"n_2", "n_1"}, {"n_3", "n_4"}, {"n_4", "n_2"}};
        const auto both = [&](const QString& rule, const QString& gas, const QString& relabelledGas) {
            Scenario one = scenarioWith("model.charges=2,1,0,-1 " + gas + estimator + shortRun + rule);
            Scenario other =
                scenarioWith("model.charges=1,-1,2,0 " + relabelledGas + estimator + shortRun + rule);
            if (rule.isEmpty()) {
                const ColumnTable table = randomTable(one.species);
                one = withTable(one, table);
                other = withTable(other, renumbered(table, {2, 0, 3, 1}));
            }
            return std::pair(measured(one), measured(other));
        };
        for (const QString rule : {"", " model.scattering=yang"}) {
            // Pure gases draw no spins, so even the histories are the same.
            const auto [wall, relabelledWall] =
                both(rule, "left.populations=1,0,0,0 right.populations=0,0,1,0 run.samples=200",
                     "left.populations=0,0,1,0 right.populations=0,0,0,1 run.samples=200");
            VERIFY_NEAR(largestDifference(wall, relabelledWall, columns), 0, 1e-12);
            const auto [mixed, relabelledMixed] = both(
                rule, "left.populations=0.5,0.3,0.2,0 right.populations=0,0.1,0.3,0.6 run.samples=6000",
                "left.populations=0.3,0,0.5,0.2 right.populations=0.1,0.6,0,0.3 run.samples=6000 run.seed=2");
            const Pulls pulls = pullsBetween(mixed, relabelledMixed, columns);
            VERIFY_PULLS(pulls, 4);
        }
    }

    void errorBarsOfATableMatchTheScatterBetweenSeeds() {
        constexpr std::size_t seeds = 60;
        std::vector<DataTable> runs;
        for (std::size_t seed = 1; seed <= seeds; ++seed)
            runs.push_back(
                measured(scenarioWith(QString("run.samples=300 observe.bins=10 run.seed=%1").arg(seed),
                                      referenceFile("own-rule.toml"))));
        for (const std::string column : {"m", "n_3"}) {
            double ratios = 0;
            for (std::size_t row = 0; row < 10; ++row) {
                double sum = 0;
                double squares = 0;
                double squaredErrors = 0;
                for (const DataTable& run : runs) {
                    sum += run.at(row, column);
                    squares += std::pow(run.at(row, column), 2);
                    squaredErrors += std::pow(run.at(row, column + "_err"), 2);
                }
                ratios += (squares - sum * sum / seeds) / (seeds - 1) / (squaredErrors / seeds);
            }
            VERIFY_NEAR(ratios / 10, 1, mostSigmas * std::sqrt(2.0 / (10 * (seeds - 1))));
        }
    }
};

FRONTLAB_SUITE(species, SpeciesTest)

} // namespace frontlab::test

#include "species_test.moc"
