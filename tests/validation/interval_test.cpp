#include "tests/support/physics.h"

namespace frontlab::test {

class IntervalTest : public QObject {
    Q_OBJECT

    static inline const QString triplets = "both.beta=1 both.density=0.3 both.field=0 ";

    static DataTable tableFor(const std::string& table, const QString& keys, const std::string& base = {}) {
        return tableOf(simulateFor(scenarioWith(keys, base), table, {.threads = 1}), table);
    }

    static Pulls pullsAgainstTheory(const DataTable& table) {
        Pulls pulls;
        for (const std::string column : {"G_re", "G_im", "variance"})
            for (std::size_t row = 0; row < table.rows(); ++row)
                pulls.add(table.estimate(row, column), table.at(row, column + "_theory"), column);
        return pulls;
    }

    /// All stretches share their first particles.
    static double together(const DataTable& table) { return static_cast<double>(2 * table.rows()); }

private slots:
    void aUniformGasHasPoissonStatistics_data() {
        QTest::addColumn<QString>("kind");
        QTest::newRow("reflective") << "";
        QTest::newRow("plain") << "run.estimator=plain";
        QTest::newRow("o3") << "model.scattering=o3";
        QTest::newRow("quantum") << "model.scattering=o3 model.spins=coherent run.samples=400";
    }
    void aUniformGasHasPoissonStatistics() {
        QFETCH(QString, kind);
        const DataTable table = tableFor(
            "interval", "both.beta=1 both.density=0.2 both.field=0.7 observe.times=6 observe.angle=0.9 "
                        "observe.window=-14,14 observe.bins=7 run.samples=3000 " +
                            kind);
        const double weight = 2 * std::cosh(0.7);
        VERIFY_NEAR(table.at(6, "variance_theory"), 0.2 * 12 * weight / (1 + weight), 1e-12);
        VERIFY_PULLS(pullsAgainstTheory(table), together(table));
        QCOMPARE(table.at(3, "G_re"), 1.0);
        QCOMPARE(table.at(3, "G_re_err") + table.at(3, "variance_err"), 0.0);
    }

    void theMomentsAreThoseOfTheProfileAndTheCovariance_data() {
        QTest::addColumn<QString>("kind");
        const QString quantum = "model.spins=coherent model.truncation=0 left.polarization=1 ";
        QTest::newRow("points") << "";
        QTest::newRow("regions") << "region.a.span=-9,-2 region.a.density=0.5 right.density=0";
        QTest::newRow("rods") << "model.rod_length=2";
        QTest::newRow("rods of negative length") << "model.rod_length=-2";
        QTest::newRow("quantum") << quantum;
        QTest::newRow("box") << "model.box=-12,30";
        QTest::newRow("singlets") << triplets +
                                         "model.spins=coherent model.truncation=0 initial.pairs=singlet "
                                         "left.density=0.07 right.density=0.04";
        QTest::newRow("quantum rods") << quantum + "model.rod_length=2";
    }
    /// On the same configurations, so to rounding.
    void theMomentsAreThoseOfTheProfileAndTheCovariance() {
        QFETCH(QString, kind);
        constexpr double angle = 1e-5;
        constexpr double length = 11;
        const QString gas =
            "model.scattering=o3 run.estimator=plain observe.times=25 observe.bins=2 run.samples=40 " + kind;
        const DataTable stretches = tableFor("interval", gas + " observe.window=-22,22 observe.angle=1e-5");
        const DataTable profile = tableFor("profile", gas + " observe.window=-11,11");
        const DataTable pairs = tableFor("covariance", gas + " observe.window=-11,11");
        for (std::size_t side = 0; side < 2; ++side) {
            const double charged = profile.at(side, "n_plus") + profile.at(side, "n_minus");
            VERIFY_NEAR(stretches.at(side, "G_im") / angle, profile.at(side, "m") * length, 1e-6);
            VERIFY_NEAR(stretches.at(side, "variance"),
                        (pairs.at(3 * side, "C_m") * length + charged) * length, 1e-6);
            QVERIFY(std::isnan(stretches.at(side, "G_re_theory")));
        }
    }

    void quenchesMatchTheReference_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("keys");
        for (const char* name : {"quench-vertex", "quench-interval", "quench-o3"})
            for (const char* estimator : {"plain", "reduced"})
                QTest::addRow("%s, %s", name, estimator) << name << QString("run.estimator=") + estimator;
        for (const char* name : {"quench-vertex", "quench-interval"})
            QTest::addRow("%s, quantum", name) << name << "model.spins=coherent run.samples=1500";
    }
    void quenchesMatchTheReference() {
        QFETCH(QString, name);
        QFETCH(QString, keys);
        const DataTable table = tableFor(name == "quench-vertex" ? "vertex" : "interval", keys,
                                         referenceFile(name.toStdString() + ".toml"));
        const DataTable expected = referenceTable(name.toStdString());
        QCOMPARE(table.values("x"), expected.values("x"));
        Pulls pulls;
        for (const std::string column : {"G_re", "variance"}) {
            for (std::size_t row = 0; expected.has(column) && row < table.rows(); ++row) {
                const bool exact = !expected.has(column + "_err");
                const auto [value, error] = table.estimate(row, column);
                pulls.add(value, expected.at(row, column),
                          std::hypot(error, exact ? 0 : expected.at(row, column + "_err")), column);
                if (exact)
                    VERIFY_NEAR(table.at(row, column + "_theory"), expected.at(row, column), 1e-6);
            }
        }
        VERIFY_PULLS(pulls, together(table));
    }

    void independentPartnersAreNoPoissonGas() {
        const QString gas = "both.beta=1 both.density=0.3 both.field=1.5 observe.times=0,4 observe.angle=0.9 "
                            "observe.window=-16,16 observe.bins=8 run.samples=4000 initial.pairs=";
        const DataTable table = tableFor("interval", gas + "independent");
        VERIFY_PULLS(pullsAgainstTheory(table), together(table));
        const DataTable poisson = tableFor("interval", gas + "none");
        QVERIFY(table.at(15, "variance") - poisson.at(15, "variance_theory") >
                2 * mostSigmas * table.at(15, "variance_err"));
        QVERIFY(std::isnan(tableFor("covariance", gas + "independent run.samples=2").at(0, "C_n_theory")));
    }

    void oppositePartnersCancelInTheCovariance() {
        const QString gas =
            triplets + "initial.pairs=opposite observe.times=5 observe.bins=1 run.samples=3000 ";
        const double variance = tableFor("interval", gas + "observe.window=0,20").at(0, "variance_theory");
        Pulls pulls;
        pulls.add(tableFor("covariance", gas + "observe.window=0,10").estimate(0, "C_m"),
                  (variance - 0.3 * 10 * 2 / 3) / 100);
        VERIFY_PULLS(pulls, 1);
    }

    /// A cut parts one singlet exactly when its crossing number is odd.
    void reflectingSingletsHaveTheEntropyOfOnePair() {
        const Result result = simulateFor(
            scenarioWith(
                triplets +
                "initial.pairs=singlet model.spins=coherent observe.times=0,1,3,12 run.samples=1000"),
            "coherence");
        const DataTable table = tableOf(result, "coherence");
        const Ray lines = result.plan->theory().ray(0);
        Pulls pulls;
        for (std::size_t row = 0; row < table.rows(); ++row) {
            const double odd =
                -std::expm1(-2 * (lines.left.rate + lines.right.rate) * table.at(row, "t")) / 2;
            pulls.add(table.estimate(row, "entropy_origin"), odd * std::log(3));
            VERIFY_NEAR(table.at(row, "entropy"), 0, 1e-9);
        }
        VERIFY_PULLS(pulls, 2);
        VERIFY_NEAR(tableAt(result, "exact_entropy", {}).values("entropy_origin").back(),
                    -std::expm1(-24 * (lines.left.rate + lines.right.rate)) / 2 * std::log(3), 1e-9);
    }

    void tablesOfAStationaryGasRefuseOthersByName() {
        for (const QString key : {"initial.pairs=opposite", "model.box=-9,9", "model.trap_frequency=0.1"}) {
            const Scenario scenario =
                scenarioWith(triplets + "model.dispersion=galilean observe.times=5 " + key);
            for (const char* table : {"correlation", "kubo", "spectrum", "conductivity"})
                VERIFY_MENTIONS(whyNoTable(scenario, table).value_or("").c_str(), key.section(u'=', 0, 0));
            QVERIFY(!whyNoTable(scenario, "interval"));
        }
    }

    void theAngleChangesWithoutANewRun() {
        const QString gas =
            "model.scattering=o3 observe.times=20 observe.bins=9 run.samples=20 observe.angle=";
        const Result first = simulateFor(scenarioWith(gas + "0.4"), "interval");
        const Result second = simulateFor(scenarioWith(gas + "2.1"), "interval");
        QVERIFY(distance(first, second) > 0.1);
        QCOMPARE(distance(resumed(first, second.scenario()), second), 0);
    }
};

FRONTLAB_SUITE(interval, IntervalTest)

} // namespace frontlab::test

#include "interval_test.moc"
