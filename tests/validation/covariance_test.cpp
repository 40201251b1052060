#include "core/theory/covariance.h"
#include "tests/support/physics.h"

#include <numeric>

namespace frontlab::test {

class CovarianceTest : public QObject {
    Q_OBJECT

    static DataTable covarianceOf(const QString& changes, const std::string& reference = "covariance") {
        return tableOf(simulateFor(scenarioWith(changes, referenceFile(reference + ".toml")), "covariance"),
                       "covariance");
    }

    /// Each two bins count once.
    static bool isBelowDiagonal(const DataTable& table, std::size_t row) {
        return table.at(row, "x1") > table.at(row, "x2");
    }

    static Pulls pullsAgainstTheory(const DataTable& table, const std::string& column) {
        Pulls pulls;
        for (std::size_t row = 0; row < table.rows(); ++row)
            if (!isBelowDiagonal(table, row))
                pulls.add(table.estimate(row, column), table.at(row, column + "_theory"),
                          "row " + std::to_string(row));
        return pulls;
    }

private slots:
    void theoryMatchesTheReference() {
        const DataTable table = covarianceOf("run.samples=2");
        QCOMPARE(table.columns, (std::vector<std::string>{"t", "x1", "x2", "C_m", "C_m_err", "C_m_theory",
                                                          "C_n", "C_n_err", "C_n_theory"}));
        const DataTable expected = referenceTable("covariance");
        QCOMPARE(table.values("x1"), expected.values("x1"));
        QCOMPARE(table.values("x2"), expected.values("x2"));
        VERIFY_NEAR(distance({{"C_m"}, expected.values("C_m")}, {{"C_m"}, table.values("C_m_theory")}), 0,
                    1e-4);
    }

    void anExactWideBinIsTheMeanOfNarrowOnes() {
        for (const QString gas : {"", "right.beta=1", "model.dispersion=galilean left.drift=0.5"}) {
            const auto theory = theoryOf(scenarioWith(gas));
            for (const double t : {0.1, 50.0, 1e6}) {
                const Interval span{-1.3 * t, 1.1 * t};
                const std::vector<double> narrow = reflectiveCovariance(*theory, {span, 37}, t);
                const double mean =
                    std::reduce(narrow.begin(), narrow.end()) / static_cast<double>(narrow.size());
                QVERIFY(mean != 0);
                VERIFY_NEAR(reflectiveCovariance(*theory, {span, 1}, t).front(), mean, 1e-8);
            }
        }
    }

    void reflectiveSpinsFollowTheTheory_data() {
        QTest::addColumn<QString>("changes");
        QTest::newRow("reduced") << "run.samples=40000";
        QTest::newRow("plain") << "run.samples=40000 run.estimator=plain";
        QTest::newRow("half-integer charges")
            << "run.samples=20000 run.estimator=plain model.charges=1.5,0.5,-0.5";
        QTest::newRow("from the start, and past the cone") << "run.samples=10000 observe.times=0,10";
        QTest::newRow("few pairs in 100 bins") << "run.samples=1500 observe.bins=150";
    }
    void reflectiveSpinsFollowTheTheory() {
        QFETCH(QString, changes);
        const DataTable table = covarianceOf(changes);
        VERIFY_PULLS(pullsAgainstTheory(table, "C_m"), 4);
        VERIFY_PULLS(pullsAgainstTheory(table, "C_n"), 1);
    }

    void o3AgreesWithABruteForceGas() {
        const DataTable expected = referenceTable("covariance-o3");
        for (const QString estimator : {"plain", "reduced"}) {
            const DataTable table =
                covarianceOf("run.samples=30000 run.estimator=" + estimator, "covariance-o3");
            Pulls pulls;
            for (std::size_t row = 0; row < table.rows(); ++row)
                if (!isBelowDiagonal(table, row))
                    pulls.add(table.estimate(row, "C_m"), expected.estimate(row, "C_m"));
            VERIFY_PULLS(pulls, 4);
            QVERIFY(!pullsAgainstTheory(table, "C_m").acceptable(4));
        }
    }

    void errorsMatchTheScatterBetweenSeeds_data() {
        QTest::addColumn<QString>("changes");
        QTest::newRow("reflective") << "";
        QTest::newRow("o3, plain") << "model.scattering=o3 run.estimator=plain";
        QTest::newRow("o3, reduced") << "model.scattering=o3";
        QTest::newRow("rods") << "model.rod_length=2";
    }
    void errorsMatchTheScatterBetweenSeeds() {
        QFETCH(QString, changes);
        constexpr int seeds = 100;
        std::vector<DataTable> tables;
        for (int seed = 1; seed <= seeds; ++seed)
            tables.push_back(
                covarianceOf(changes + QString(" observe.bins=4 run.samples=150 run.seed=%1").arg(seed)));
        Pulls pulls;
        for (const std::string column : {"C_m", "C_n"}) {
            for (std::size_t row = 0; row < tables[0].rows(); ++row) {
                double sum = 0;
                double squares = 0;
                double reported = 0;
                for (const DataTable& table : tables) {
                    const auto [value, error] = table.estimate(row, column);
                    sum += value;
                    squares += value * value;
                    reported += error * error / seeds;
                }
                // The cube root of a variance ratio is close to normal.
                const double ratio = (squares - sum * sum / seeds) / (seeds - 1) / reported;
                if (!isBelowDiagonal(tables[0], row))
                    pulls.add(std::cbrt(ratio), 1, std::sqrt(2.0 / (9 * (seeds - 1))));
            }
        }
        VERIFY_PULLS(pulls, 2);
    }

    /// The spins of a single cloud start independent, and swapping them keeps that so.
    void regionsAndVacuaAreMeasured() {
        const QString cloud = "both.density=0 region.a.span=-10,20 region.a.density=0.3 region.a.beta=1 "
                              "region.a.polarization=0.5 observe.times=8 run.samples=5000 ";
        for (const QString kind :
             {"run.estimator=plain", "model.scattering=transmissive", "model.scattering=yang"}) {
            const DataTable table = covarianceOf(cloud + kind);
            Pulls pulls;
            for (std::size_t row = 0; row < table.rows(); ++row)
                pulls.add(table.estimate(row, "C_m"), 0);
            VERIFY_PULLS(pulls, 2);
            QCOMPARE(table.at(0, "C_m_err"), 0.0);
            QVERIFY(table.at(4 * 12 + 4, "C_m_err") > 0);
        }
    }

    void noTwoRodsShareABinNarrowerThanThey() {
        const DataTable table = covarianceOf("both.density=0.2 both.beta=1 model.rod_length=2 "
                                             "observe.window=0,6 observe.bins=4 run.samples=5000");
        Pulls pulls;
        for (std::size_t bin = 0; bin < 4; ++bin)
            pulls.add(table.estimate(5 * bin, "C_n"), -0.2 * 0.2);
        VERIFY_PULLS(pulls, 2);
        QVERIFY(std::isnan(table.at(0, "C_m_theory")) && std::isnan(table.at(0, "C_n_theory")));
    }

    /// Scattering conserves the spin in a window that holds the whole cone. Its variance is the sum of the
    /// covariance and of each particle's μ², and so is the same for any spins on the same lines.
    void quantumSpinsKeepTheVarianceOfTheWholeSpin() {
        const auto varianceWith = [](const QString& spins) {
            const Scenario scenario = scenarioWith(
                "left.polarization=1 observe.times=25 observe.window=-30,30 observe.bins=5 run.samples=30 " +
                spins);
            const Result result = simulate(Result(Plan::make(scenario, {{"covariance", "profile"}, false})));
            const auto sumOf = [&](const char* table, const char* column) {
                const std::vector<double> values = tableOf(result, table).values(column);
                return std::reduce(values.begin(), values.end());
            };
            return 12 * 12 * sumOf("covariance", "C_m") +
                   12 * (sumOf("profile", "n") - sumOf("profile", "n_zero"));
        };
        const double expected = varianceWith("run.estimator=plain");
        for (const QString spins : {"coherent", "coherent-mixed"})
            VERIFY_NEAR(
                varianceWith("model.scattering=o3 model.truncation=0 run.estimator=plain model.spins=" +
                             spins),
                expected, 1e-6);
    }

    void onlyARunThatAsksPays() {
        QVERIFY(!Plan::make(scenarioWith(""))->measures("covariance"));
        VERIFY_MENTIONS(
            QString::fromStdString(whyNoTable(scenarioWith("observe.frames=900"), "covariance").value_or("")),
            "observe.frames");
    }
};

FRONTLAB_SUITE(covariance, CovarianceTest)

} // namespace frontlab::test

#include "covariance_test.moc"
