#include "tests/support/physics.h"

#include <numbers>

namespace frontlab::test {

class CentresTest : public QObject {
    Q_OBJECT

    static inline const QString clouds = "model.dispersion=galilean both.beta=1 both.density=0.4 "
                                         "left.polarization=1 right.polarization=-1 observe.bins=1 ";

    static DataTable centresOf(const QString& keys) {
        return tableOf(simulateFor(scenarioWith(clouds + keys), "centres", {.threads = 1}), "centres");
    }

private slots:
    void reflectingCloudsFollowTheTheory_data() {
        QTest::addColumn<QString>("keys");
        QTest::newRow("box") << "model.box=-12,20 left.drift=0.4";
        QTest::newRow("trap") << "model.trap_frequency=0.1 left.drift=0.6 left.polarization=0.7";
        QTest::newRow("trap, plain") << "model.trap_frequency=0.1 left.polarization=0.7 run.estimator=plain";
    }
    void reflectingCloudsFollowTheTheory() {
        QFETCH(QString, keys);
        const DataTable table = centresOf(keys + " observe.times=0,9,23,140 run.samples=4000");
        Pulls pulls;
        for (const std::string column : {"centre_plus", "centre_minus", "distance"})
            for (std::size_t row = 0; row < table.rows(); ++row)
                pulls.add(table.estimate(row, column), table.at(row, column + "_theory"), column);
        VERIFY_PULLS(pulls, 6);
    }

    /// Each half of a Gaussian cloud has its centre √(2/π) widths from the middle.
    void cloudsThatPassSwingLikePendulums() {
        const DataTable table = centresOf("model.trap_frequency=0.1 model.scattering=transmissive "
                                          "observe.times=0,10,31,70 run.samples=2000");
        const double apart = 2 * 10 * std::sqrt(2 / std::numbers::pi);
        VERIFY_NEAR(table.at(0, "distance_theory"), apart, 2e-3 * apart);
        Pulls pulls;
        for (std::size_t row = 0; row < table.rows(); ++row)
            pulls.add(table.estimate(row, "distance"), apart * std::cos(0.1 * table.at(row, "t")));
        VERIFY_PULLS(pulls, 4);
    }

    void errorsMatchTheScatterBetweenSeeds() {
        const QString gas = "model.trap_frequency=0.1 model.scattering=yang observe.times=40 ";
        const double precise = centresOf(gas + "run.samples=20000 run.seed=0").at(0, "distance");
        constexpr std::uint64_t shards = 100;
        const auto plan =
            Plan::make(scenarioWith(clouds + gas + "run.samples=12800"), Request::only("centres"));
        Pulls pulls;
        for (std::uint64_t shard = 0; shard < shards; ++shard) {
            const Result part = simulate(Result(plan), {.threads = 1, .shard = {shard, shards}});
            pulls.add(tableOf(part, "centres").estimate(0, "distance"), precise);
        }
        VERIFY_PULLS(pulls, 1);
    }
};

FRONTLAB_SUITE(centres, CentresTest)

} // namespace frontlab::test

#include "centres_test.moc"
