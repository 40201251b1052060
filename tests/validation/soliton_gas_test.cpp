#include "core/theory/theory.h"
#include "tests/support/physics.h"

namespace frontlab::test {

/// The soliton gas against brute force, exact rods and hydrodynamics.
class SolitonGasTest : public QObject {
    Q_OBJECT

    static DataTable measured(const Scenario& scenario, const std::string& table) {
        return tableOf(simulateFor(scenario, table), table);
    }

    /// Compares the profile at the last time with the bin averages of the euler curve.
    static Pulls againstHydrodynamics(const Scenario& scenario) {
        const DataTable profile = measured(scenario, "profile");
        const auto theory = theoryOf(scenario);
        const double t = scenario.times.back();
        Pulls pulls;
        for (std::size_t bin = 0; bin < scenario.bins; ++bin) {
            const Grid fine{scenario.gridAt(t).bin(bin), 40};
            for (const Observable q : {Observable::N, Observable::Jn, Observable::E}) {
                double mean = 0;
                for (std::size_t point = 0; point < fine.bins; ++point)
                    mean += theory->eulerAt(fine.centre(point), t)[q] / fine.bins;
                const std::string column = observableName(q, scenario.species);
                pulls.add(profile.estimate(bin, column), mean, column + " in bin " + std::to_string(bin));
            }
        }
        return pulls;
    }

private slots:
    void bruteForceAgrees() {
        for (const std::string name : {"shifts-galilean", "shifts-relativistic"}) {
            const DataTable table =
                measured(scenarioWith("run.samples=8000", referenceFile(name + ".toml")), "profile");
            const DataTable expected = referenceTable(name);
            QCOMPARE(table.rows(), expected.rows());
            Pulls pulls;
            for (std::size_t row = 0; row < table.rows(); ++row)
                for (const std::string column : {"n", "m", "jn"})
                    pulls.add(table.estimate(row, column), expected.estimate(row, column),
                              name + ", " + column);
            VERIFY_PULLS(pulls, 3);
        }
    }

    void aConstantPhaseGivesTheExactCurveOfRods() {
        const QString gas =
            "model.dispersion=galilean left.density=0.3 observe.times=8 observe.bins=30 run.samples=4000 ";
        for (const double length : {2.0, -2.0}) {
            const DataTable own =
                measured(scenarioWith(gas + QString("model.phase_table=[[0,%1]]").arg(-length)), "profile");
            const DataTable rods = measured(
                scenarioWith(gas + QString("run.samples=2 model.rod_length=%1").arg(length)), "profile");
            Pulls pulls;
            for (std::size_t row = 0; row < own.rows(); ++row)
                for (const std::string column : {"m", "jm"})
                    pulls.add(own.estimate(row, column), rods.at(row, column + "_theory"), column);
            VERIFY_PULLS(pulls, 2);
        }
    }

    void profilesAreThoseOfHydrodynamics_data() {
        QTest::addColumn<QString>("gas");
        const QString uniform = " both.beta=1 both.weight=2 observe.times=100 run.samples=600";
        QTest::newRow("uniform, delays") << "model.phase_shift=3" + uniform;
        QTest::newRow("uniform, advances") << "model.phase_shift=-2 model.dispersion=galilean" + uniform;
        const QString junction = " left.weight=2 right.weight=3 observe.times=400 run.samples=400";
        QTest::newRow("junction, delays") << "model.phase_shift=2" + junction;
        QTest::newRow("junction, advances") << "model.phase_shift=-2" + junction;
    }
    void profilesAreThoseOfHydrodynamics() {
        QFETCH(QString, gas);
        const Pulls pulls = againstHydrodynamics(scenarioWith(gas + " observe.bins=12"));
        VERIFY_PULLS(pulls, 2);
    }

    void theFrontSpreadsAsHydrodynamicsSays() {
        const Scenario scenario = scenarioWith("observe.times=300 observe.window=0,150 run.samples=1500",
                                               referenceFile("shifts-relativistic.toml"));
        const DataTable fit = measured(scenario, "diffusion");
        Pulls pulls;
        pulls.add(fit.estimate(0, "D_fit"), fit.at(0, "D_star"), "D");
        VERIFY_PULLS(pulls, 1);
        QVERIFY(fit.at(0, "D_fit_err") < 0.06 * fit.at(0, "D_star"));
    }

    void linesAchieveTheirEffectiveVelocities() {
        for (const std::string name : {"shifts-galilean", "shifts-relativistic"}) {
            const DataTable table =
                measured(scenarioWith("run.samples=1500", referenceFile(name + ".toml")), "velocities");
            Pulls pulls;
            Pulls bare;
            for (std::size_t row = 0; row < table.rows(); ++row) {
                pulls.add(table.estimate(row, "v_eff"), table.at(row, "v_eff_theory"), name);
                bare.add(table.estimate(row, "v_eff"), table.at(row, "v"));
            }
            VERIFY_PULLS(pulls, 2);
            QVERIFY(table.rows() > 30 && !bare.acceptable(2));
        }
    }
};

FRONTLAB_SUITE(soliton_gas, SolitonGasTest)

} // namespace frontlab::test

#include "soliton_gas_test.moc"
