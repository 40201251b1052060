#include "core/probes/profile.h"
#include "core/theory/theory.h"
#include "tests/support/theory_reference.h"

namespace frontlab::test {

/// Simulations on lattices, of fermions, of pairs, and in a box or a trap.
class RealSystemsTest : public QObject {
    Q_OBJECT

    const QString hopping =
        "model.dispersion=hopping model.statistics=fermi both.weight=1.5 observe.times=12 ";
    const QString ising = "model.dispersion=ising both.weight=3 observe.times=25 ";
    const QString atoms =
        "model.dispersion=atoms left.weight=1.5 right.weight=2 left.drift=0.5 observe.times=37 ";
    const QString box = atoms + "model.box=-20,12 ";
    const QString trap = atoms + "model.trap_frequency=0.15 ";
    const QString pairs = "initial.pairs=independent both.weight=3 observe.times=15 ";
    const QString region =
        "region.a.span=-8,3 region.a.density=0.5 region.a.beta=0.6 region.a.polarization=-0.3 ";

    static DataTable profileFor(const QString& keys) {
        return tableOf(simulateFor(scenarioWith(keys), "profile"), "profile");
    }

private slots:
    void reflectingGasesFollowTheirTheories_data() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("hopping, regions") << hopping + region;
        QTest::newRow("hopping, rods") << hopping + "model.rod_length=0.7";
        QTest::newRow("ising, quenched") << ising + "initial.quenched_from=0.1 right.weight=1";
        QTest::newRow("pairs") << pairs;
        QTest::newRow("pairs on a lattice") << ising + "initial.pairs=independent";
        QTest::newRow("pairs into a vacuum") << pairs + "right.density=0";
        QTest::newRow("opposite pairs")
            << pairs + "initial.pairs=opposite left.populations=0.1,0.8,0.1 right.polarization=0";
        QTest::newRow("box, regions") << box + region;
        QTest::newRow("box on a lattice") << hopping + "model.box=-9,6";
        QTest::newRow("trap, regions") << trap + region;
        QTest::newRow("trap, degenerate") << trap + "model.statistics=fermi both.weight=300";
        QTest::newRow("trap, one side") << trap + "right.density=0";
    }
    void reflectingGasesFollowTheirTheories() {
        QFETCH(QString, gas);
        for (const QString estimator : {"plain", "reduced"}) {
            const DataTable table =
                profileFor(gas + " observe.bins=16 run.samples=20000 run.estimator=" + estimator);
            Pulls pulls;
            for (std::size_t row = 0; row < table.rows(); ++row)
                for (const std::string column : {"m", "jm", "n_minus", "n", "e", "je"})
                    pulls.add(table.estimate(row, column), table.at(row, column + "_theory"),
                              column + " in row " + std::to_string(row));
            VERIFY_PULLS(pulls, 6);
        }
    }

    void eachSpeciesFillsATrapAtItsOwnTemperature() {
        const DataTable table = profileFor(
            "model.dispersion=atoms model.trap_frequency=0.2 both.density=1 both.polarization=0 "
            "both.species_beta=0.5,1,4 model.scattering=transmissive observe.times=9 observe.bins=12 "
            "observe.window=-12,12");
        Pulls pulls;
        for (std::size_t row = 0; row < table.rows(); ++row) {
            for (const auto& [column, beta] : {std::pair("n_plus", 0.5), std::pair("n_minus", 4.0)}) {
                const double scale = 0.2 * std::sqrt(beta / 2);
                const double x = table.at(row, "x");
                const double share = std::erf(scale * (x + 1)) - std::erf(scale * (x - 1));
                pulls.add(table.estimate(row, column), share * std::sqrt(std::acos(-1.0)) / (8 * scale),
                          column);
            }
        }
        VERIFY_PULLS(pulls, 2);
    }

    void theEstimatorsAgree_data() {
        QTest::addColumn<QString>("gas");
        QTest::addColumn<bool>("hasTheory");
        QTest::newRow("pairs, o3") << pairs + "model.scattering=o3" << true;
        QTest::newRow("pairs, yang") << pairs + "model.scattering=yang" << true;
        QTest::newRow("opposite pairs, yang") << pairs + "model.scattering=yang initial.pairs=opposite "
                                                         "left.populations=0.1,0.8,0.1 right.polarization=0"
                                              << true;
        QTest::newRow("pairs in regions, which no theory claims")
            << pairs + region + "model.scattering=o3" << false;
        QTest::newRow("box, o3") << box + region + "model.scattering=o3" << true;
        QTest::newRow("trap, kinks") << trap + "model.scattering=sine-gordon" << true;
    }
    void theEstimatorsAgree() {
        QFETCH(QString, gas);
        QFETCH(bool, hasTheory);
        gas += " observe.bins=16 ";
        const auto plan = Plan::make(scenarioWith(gas));
        QCOMPARE(plan->theory().isExact(), hasTheory);
        QCOMPARE(plan->layout().controlVariate, hasTheory);
        const DataTable reduced = profileFor(gas + "run.samples=10000");
        const DataTable plain = profileFor(gas + "run.samples=30000 run.estimator=plain run.seed=2");
        QCOMPARE(std::isnan(reduced.at(8, "m_theory")), !hasTheory);
        Pulls pulls;
        for (std::size_t row = 0; row < plain.rows(); ++row)
            for (const std::string column : {"m", "jm", "n_zero"})
                pulls.add(reduced.estimate(row, column), plain.estimate(row, column),
                          column + " in row " + std::to_string(row));
        VERIFY_PULLS(pulls, 3);
    }

    void theSpinThatHasCrossedTheOriginFollowsItsLaw_data() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("box") << box;
        QTest::newRow("trap") << trap;
        QTest::newRow("trap, drawn outcomes") << trap + "model.scattering=constant model.transmission=0";
        QTest::newRow("pairs") << pairs;
        QTest::newRow("opposite pairs")
            << pairs + "initial.pairs=opposite left.populations=0.1,0.8,0.1 right.polarization=0";
    }
    void theSpinThatHasCrossedTheOriginFollowsItsLaw() {
        QFETCH(QString, gas);
        const DataTable table =
            tableOf(simulateFor(scenarioWith(gas + " run.samples=20000"), "transfer"), "transfer");
        Pulls pulls;
        for (std::size_t row = 0; row < table.rows(); ++row)
            if (table.at(row, "probability_theory") > 2e-3)
                pulls.add(table.estimate(row, "probability"), table.at(row, "probability_theory"));
        QVERIFY(table.rows() >= 3);
        VERIFY_PULLS(pulls, 2);
    }

    void yangsGasDescribesTheHubbardChainAtFiniteU() {
        const auto missOfGas = [](const QString& keys) {
            const Scenario scenario =
                scenarioWith("run.samples=200000 " + keys, referenceFile("hubbard-finite-u.toml"));
            // The range of m is twice its largest value.
            return missOf(tableOf(simulateFor(scenario, "profile"), "profile"), "m",
                          referenceTable("hubbard-finite-u"), "m") /
                   2;
        };
        QVERIFY(missOfGas("") < 0.02);
        QVERIFY(missOfGas("model.scattering=reflective") > 0.04);
    }
};

FRONTLAB_SUITE(real_systems, RealSystemsTest)

} // namespace frontlab::test

#include "real_systems_test.moc"
