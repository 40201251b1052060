#include "core/settings/region_keys.h"
#include "tests/support/physics.h"

#include <numbers>

namespace frontlab::test {

class InitialStatesTest : public QObject {
    Q_OBJECT

    static constexpr double wavelength = 200;
    static constexpr double wavenumber = 2 * std::numbers::pi / wavelength;
    static constexpr std::array gratingTimes{200.0, 700.0};
    static inline const QString balancedGas = "both.beta=1 both.populations=1/3,1/3,1/3 ";

    /// Eight regions to a period, out to where they could still be seen from the middle one.
    static Scenario grating(const QString& keys) {
        Settings settings = scenarioWith(balancedGas + keys).settings;
        for (int step = -32; step < 32; ++step) {
            const std::string name = "r" + std::to_string(step + 32);
            const double half = 0.1 * std::cos(wavenumber * (step + 0.5) * wavelength / 8);
            settings.set(regionKey(name, "span"),
                         std::vector{step * wavelength / 8, (step + 1) * wavelength / 8});
            settings.set(regionKey(name, "populations"),
                         std::vector{1.0 / 3 + half, 1.0 / 3, 1.0 / 3 - half});
        }
        settings.set("observe.times", std::vector(gratingTimes.begin(), gratingTimes.end()));
        settings.set("observe.window", std::vector{-wavelength / 2, wavelength / 2});
        settings.set("observe.bins", std::int64_t{8});
        return validate(settings);
    }

    /// The D of exp(−Dq²t) between the two times, with its error from independent runs.
    static Estimate decayConstant(const QString& keys) {
        constexpr int runs = 24;
        double sum = 0;
        double squares = 0;
        for (int seed = 1; seed <= runs; ++seed) {
            const DataTable table =
                tableOf(simulateFor(grating(keys + QString(" run.seed=%1").arg(seed)), "profile"), "profile");
            std::array<double, 2> amplitudes{};
            for (std::size_t row = 0; row < table.rows(); ++row)
                amplitudes[row / 8] += table.at(row, "m") * std::cos(wavenumber * table.at(row, "x"));
            const double constant = std::log(amplitudes[0] / amplitudes[1]) /
                                    (wavenumber * wavenumber * (gratingTimes[1] - gratingTimes[0]));
            sum += constant;
            squares += constant * constant;
        }
        return meanOf(sum, squares, runs, 1e-9);
    }

private slots:
    void simulationsMatchTheSumOverWalls_data() {
        QTest::addColumn<QString>("keys");
        const QString regions = "region.hot.span=-30,-5 region.hot.beta=0.4 region.hot.polarization=-0.8 "
                                "region.gap.span=10,35 region.gap.density=0 ";
        const QString clouds =
            "both.density=0 region.a.span=-30,-20 region.a.density=0.1 region.a.polarization=1 "
            "region.b.span=15,40 region.b.density=0.05 region.b.drift=-0.5 ";
        QTest::newRow("regions") << regions;
        QTest::newRow("regions, plain") << regions + "run.estimator=plain left.populations=0.5,0.3,0.2";
        QTest::newRow("four species")
            << regions + "model.charges=1.5,0.5,-0.5,-1.5 model.dispersion=galilean";
        QTest::newRow("clouds, often with no particle") << clouds;
        QTest::newRow("vacuum on a side") << "right.density=0";
        QTest::newRow("drawn reflections")
            << clouds + "model.scattering=constant model.transmission=0 run.estimator=plain";
        QTest::newRow("a stripe in a pure gas")
            << "both.polarization=1 region.a.span=-20,-5 region.a.polarization=-1 "
               "model.scattering=constant model.transmission=0 run.estimator=plain";
        QTest::newRow("profile") << R"(initial.profile=[["x","temperature","density","polarization"],)"
                                    "[-20,1,0.1,1],[-5,3,0.4,-1],[8,0.3,0,0],[30,1,0.3,0.5]]";
    }
    void simulationsMatchTheSumOverWalls() {
        QFETCH(QString, keys);
        const DataTable table = tableOf(
            simulateFor(scenarioWith(keys + " observe.times=0,15,60 observe.bins=24 run.samples=20000"),
                        "profile"),
            "profile");
        Pulls pulls;
        for (std::size_t row = 0; row < table.rows(); ++row)
            for (const std::string column : {"m", "jm", "n", "je"})
                pulls.add(table.estimate(row, column), table.at(row, column + "_theory"),
                          column + " in row " + std::to_string(row));
        VERIFY_PULLS(pulls, 4);
    }

    /// The plain estimator takes nothing from the sum over walls.
    void theControlVariateAddsNoBias() {
        const QString keys =
            "model.scattering=sine-gordon both.density=0 region.a.span=-30,0 region.a.density=0.4 "
            "region.b.span=0,20 region.b.density=0.3 observe.times=40 observe.bins=16 run.samples=20000 ";
        const Result reduced = simulateFor(scenarioWith(keys), "profile");
        QVERIFY(reduced.plan->layout().controlVariate);
        const DataTable first = tableOf(reduced, "profile");
        const DataTable second =
            tableOf(simulateFor(scenarioWith(keys + "run.estimator=plain run.seed=2"), "profile"), "profile");
        Pulls pulls;
        for (std::size_t row = 0; row < first.rows(); ++row)
            for (const std::string column : {"m", "jm"})
                pulls.add(first.estimate(row, column), second.estimate(row, column));
        VERIFY_PULLS(pulls, 2);
    }

    /// Kinks at ξ = 1 are free, so their quantum spins have the transmissive profile.
    void quantumSpinsStartFromTheirRegions() {
        for (const QString spins : {"coherent", "coherent-mixed"}) {
            const Scenario scenario =
                scenarioWith("model.scattering=sine-gordon model.coupling=1 both.density=0 "
                             "region.a.span=-20,-5 region.a.density=0.2 "
                             "region.b.span=0,10 region.b.density=0.2 region.b.polarization=-0.6 "
                             "observe.times=25 observe.bins=8 "
                             "run.samples=3000 model.spins=" +
                             spins);
            const Result result = simulate(scenario);
            const DataTable table = tableOf(result, "profile");
            Pulls pulls;
            for (std::size_t row = 0; row < table.rows(); ++row) {
                const Grid fine{scenario.gridAt(25).bin(row), 50};
                double expected = 0;
                for (std::size_t i = 0; i < fine.bins; ++i)
                    expected +=
                        result.plan->theory().transmissiveAt(fine.centre(i), 25)[Observable::M] / fine.bins;
                pulls.add(table.estimate(row, "m"), expected);
            }
            VERIFY_PULLS(pulls, 1);
            QCOMPARE(tableOf(result, "truncation").at(0, "trusted"), 1.0);
        }
    }

    void aWeakGratingDecaysWithTheDiffusionConstant() {
        const double reflective = theoryOf(scenarioWith(balancedGas))->front().diffusion;
        const Estimate underO3 = decayConstant("model.scattering=o3 run.samples=150");
        const Estimate greenKubo =
            tableOf(simulateFor(
                        scenarioWith(balancedGas + "model.scattering=o3 observe.times=120 run.samples=6000"),
                        "kubo"),
                    "kubo")
                .estimate(0, "D");
        const Estimate reflecting = decayConstant("run.samples=1500");
        Pulls pulls;
        pulls.add(reflecting, reflective, "reflective");
        pulls.add(underO3.value, greenKubo.value, std::hypot(underO3.error, greenKubo.error), "o3");
        VERIFY_PULLS(pulls, 1);
        QVERIFY(underO3.value - reflective > mostSigmas * underO3.error);
    }
};

FRONTLAB_SUITE(initial_states, InitialStatesTest)

} // namespace frontlab::test

#include "initial_states_test.moc"
