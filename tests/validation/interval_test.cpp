#include "tests/support/physics.h"

namespace frontlab::test {

class IntervalTest : public QObject {
    Q_OBJECT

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
