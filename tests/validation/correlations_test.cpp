#include "core/probes/correlations/correlation.h"
#include "core/probes/diffusion.h"
#include "tests/support/physics.h"

#include <numbers>

namespace frontlab::test {

class CorrelationPhysicsTest : public QObject {
    Q_OBJECT

    static inline const QString tripletGas = "both.beta=1 both.density=0.2 both.field=0 ";
    /// Has every term of the estimators: a mean spin, a variance and a drift.
    static inline const QString driftingGas =
        "both.beta=1 both.density=0.2 both.drift=0.3 both.populations=[0.6,0.3,0.1] ";
    static inline const QString quartetGas =
        "model.charges=[1.5,0.5,-0.5,-1.5] both.beta=1 both.density=0.2 both.populations=[0.4,0.3,0.1,0.2] ";
    static inline const QString drawnReflection = "model.scattering=constant model.transmission=0 ";

    static Result measure(const std::string& table, const Scenario& scenario) {
        return simulateFor(scenario, table, {.threads = 1});
    }
    static DataTable tableFor(const std::string& table, const QString& assignments) {
        return tableOf(measure(table, scenarioWith(assignments)), table);
    }
    static Estimate estimateAt(const DataTable& table, std::size_t row, const std::string& column) {
        return {table.at(row, column), table.at(row, column + "_err")};
    }
    static std::vector<std::string> estimatedColumns(const DataTable& table) {
        std::vector<std::string> names;
        for (const std::string& column : table.columns)
            if (column.ends_with("_theory"))
                names.push_back(column.substr(0, column.size() - 7));
        return names;
    }
    /// How many cells of a table can move together. Bins count different pairs, but the other tables are
    /// smooth functions of the same few fluctuations.
    static double cellsTogether(const std::string& table, const DataTable& values) {
        if (table == "correlation")
            return 3;
        return table == "spectrum" ? 60 : static_cast<double>(values.rows());
    }

private slots:
    void simulationsMatchTheReference_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("estimator");
        for (const char* name : {"correlation", "correlation-o3", "kubo", "kubo-o3", "vertex", "vertex-o3"})
            for (const char* estimator : {"plain", "reduced"})
                QTest::addRow("%s, %s", name, estimator) << name << estimator;
    }
    void simulationsMatchTheReference() {
        QFETCH(QString, name);
        QFETCH(QString, estimator);
        const std::string kind = name.section(u'-', 0, 0).toStdString();
        const DataTable table =
            tableOf(measure(kind, scenarioWith("run.estimator=" + estimator,
                                               referenceFile(name.toStdString() + ".toml"))),
                    kind);
        const DataTable expected = referenceTable(name.toStdString());
        QCOMPARE(table.rows(), expected.rows());
        Pulls pulls;
        for (const std::string& column : estimatedColumns(table)) {
            const auto has = [&](const std::string& wanted) {
                return std::ranges::count(expected.columns, wanted) > 0;
            };
            for (std::size_t row = 0; has(column) && row < table.rows(); ++row) {
                // Outside the light cone, the exact reference holds rounding errors.
                const double theirs = has(column + "_err") ? expected.at(row, column + "_err") : 1e-15;
                pulls.add(table.at(row, column), expected.at(row, column),
                          std::hypot(table.at(row, column + "_err"), theirs),
                          column + " in row " + std::to_string(row));
            }
        }
        VERIFY_PULLS(pulls, cellsTogether(kind, table));
    }

    void reflectingGasesMatchTheExactCurves_data() {
        QTest::addColumn<QString>("kind");
        QTest::addColumn<QString>("gas");
        for (const char* kind : {"correlation", "kubo", "spectrum", "conductivity", "vertex"}) {
            QTest::addRow("%s, spins averaged", kind) << kind << driftingGas;
            QTest::addRow("%s, plain", kind) << kind << driftingGas + "run.estimator=plain";
            QTest::addRow("%s, 64 histories", kind) << kind << driftingGas + drawnReflection;
            QTest::addRow("%s, hardly a collision", kind) << kind << driftingGas + "both.density=1e-8";
            QTest::addRow("%s, spin 3/2", kind) << kind << quartetGas + drawnReflection;
            QTest::addRow("%s, Galilean", kind)
                << kind << "model.dispersion=galilean both.beta=3 both.field=0.2";
        }
        const QString rods = "model.rod_length=2 left.density=0.3 observe.angle=0.6 ";
        QTest::newRow("vertex, rods") << "vertex" << rods;
        QTest::newRow("vertex, rods, 64 histories") << "vertex" << rods + drawnReflection;
    }
    void reflectingGasesMatchTheExactCurves() {
        QFETCH(QString, kind);
        QFETCH(QString, gas);
        const DataTable table = tableFor(
            kind.toStdString(), gas + QString(" observe.times=[0,10,40] observe.bins=20 run.samples=%1")
                                          .arg(kind == "spectrum" ? 200 : 1500));
        Pulls pulls;
        for (const std::string& column : estimatedColumns(table))
            for (std::size_t row = 0; row < table.rows(); ++row)
                pulls.add(estimateAt(table, row, column), table.at(row, column + "_theory"),
                          column + " in row " + std::to_string(row));
        VERIFY_PULLS(pulls, cellsTogether(kind.toStdString(), table));
    }

    void theSpinCorrelationKeepsItsSumRule_data() {
        QTest::addColumn<QString>("gas");
        QTest::addColumn<double>("meanSquare");
        QTest::newRow("o3") << driftingGas + "model.scattering=o3" << 0.7;
        QTest::newRow("o3, plain") << driftingGas + "model.scattering=o3 run.estimator=plain" << 0.7;
        QTest::newRow("kinks")
            << "both.beta=1 both.density=0.2 both.polarization=0.4 model.scattering=sine-gordon" << 1.0;
        QTest::newRow("Yang, spin 3/2") << quartetGas + "model.scattering=yang" << 1.45;
        QTest::newRow("momenta by species") << driftingGas + "both.species_beta=[0.5,1,4]" << 0.7;
        QTest::newRow("transmissive") << driftingGas + "model.scattering=transmissive" << 0.7;
    }
    void theSpinCorrelationKeepsItsSumRule() {
        QFETCH(QString, gas);
        QFETCH(double, meanSquare);
        const DataTable table =
            tableFor("correlation",
                     gas + " observe.times=[0,5,50] observe.window=[-60,60] observe.bins=1 run.samples=3000");
        Pulls pulls;
        for (std::size_t row = 0; row < table.rows(); ++row) {
            pulls.add(estimateAt(table, row, "C_m"), 0.2 * meanSquare / 120);
            QVERIFY(table.at(row, "C_m_err") < 0.02 * table.at(row, "C_m"));
        }
        VERIFY_PULLS(pulls, 3);
    }

    void aTransmissiveGasKeepsItsWholeCurrent() {
        const DataTable table =
            tableFor("kubo", "model.dispersion=galilean model.scattering=transmissive both.beta=2 "
                             "both.density=0.2 both.field=0 observe.times=30 run.samples=2000");
        Pulls pulls;
        // χ⟨v²⟩, with ⟨v²⟩ = 1/β.
        pulls.add(estimateAt(table, 0, "K"), 0.2 * 2 / 3 / 2);
        pulls.add(estimateAt(table, 0, "drude"), 0.2 * 2 / 3 / 2);
        pulls.add(estimateAt(table, 0, "D"), 30.0 / 2);
        VERIFY_PULLS(pulls, 3);
    }

    void theCurrentOfAPolarizedGasEndsOnTheDrudeWeight() {
        const DataTable table =
            tableFor("kubo", "model.dispersion=galilean model.scattering=o3 both.beta=2 both.density=0.2 "
                             "both.field=0.4 observe.times=100 run.samples=400");
        const double mean = 2 * std::sinh(0.8) / (1 + 2 * std::cosh(0.8));
        Pulls pulls;
        for (const char* column : {"K", "drude"})
            pulls.add(estimateAt(table, 0, column), 0.2 * mean * mean / 2, column);
        VERIFY_PULLS(pulls, 2);
        QVERIFY(table.at(0, "K_err") < 0.05 * table.at(0, "K"));
    }

    void theHaldaneGasHasSachdevAndDamlesConstant() {
        Pulls pulls;
        for (const double beta : {1.0, 3.0}) {
            // Thirty collision times, after which the integral is within 0.03% of its limit.
            const double t = 30 * std::numbers::pi * beta * std::exp(beta) / 3;
            const DataTable table =
                tableFor("kubo", QString("model.dispersion=galilean both.beta=%1 both.field=0 "
                                         "observe.times=%2 run.seed=%1 run.samples=3000")
                                     .arg(beta)
                                     .arg(t));
            pulls.add(estimateAt(table, 0, "D"), std::exp(beta) / 3);
            QVERIFY(table.at(0, "D_err") < 0.01 * table.at(0, "D"));
        }
        VERIFY_PULLS(pulls, 1);
    }

    void greenKuboGivesTheConstantOfAWeakWall() {
        const QString gas = tripletGas + "model.scattering=o3 ";
        const Estimate integral =
            estimateAt(tableFor("kubo", gas + "observe.times=100 run.samples=8000"), 0, "D");
        const Result wall =
            measure("diffusion",
                    scenarioWith(gas + "left.field=0.1 right.field=-0.1 observe.times=800 observe.bins=1 "
                                       "observe.window=[-1,1] run.samples=4000 run.seed=2"));
        const Estimate fitted = fitFronts(wall, {0}).front().diffusion;
        const Estimate peak = diffusionOfPeak(
            measure("correlation", scenarioWith(gas + "observe.times=800 observe.window=[-250,250] "
                                                      "observe.bins=50 run.samples=600 run.seed=3")),
            0);
        Pulls pulls;
        for (const Estimate other : {fitted, peak}) {
            const double error = std::hypot(integral.error, other.error);
            pulls.add(integral.value, other.value, error);
            // The reflective gas's constant must be far out of reach.
            QVERIFY(other.value - wall.plan->theory().front().diffusion > 2 * mostSigmas * error);
        }
        VERIFY_PULLS(pulls, 2);
    }

    void kinksAtHalfATurnRelaxAsTheIsingChain_data() {
        QTest::addColumn<QString>("kind");
        QTest::newRow("reflective") << "";
        QTest::newRow("transmissive") << "model.scattering=transmissive";
        QTest::newRow("sine-Gordon") << "model.scattering=sine-gordon";
        QTest::newRow("sine-Gordon, coherent") << "model.scattering=sine-gordon model.spins=coherent";
        QTest::newRow("sine-Gordon, plain") << "model.scattering=sine-gordon run.estimator=plain";
    }
    void kinksAtHalfATurnRelaxAsTheIsingChain() {
        QFETCH(QString, kind);
        const Result result = measure(
            "vertex",
            scenarioWith(kind +
                         " left.polarization=0.3 right.polarization=-0.6 observe.angle=3.141592653589793 "
                         "observe.times=[2,8] observe.window=[-9,9] observe.bins=9 run.samples=4000"));
        const DataTable table = tableOf(result, "vertex");
        Pulls pulls;
        for (std::size_t row = 0; row < table.rows(); ++row) {
            const Ray lines = result.plan->theory().ray(table.at(row, "xi"));
            const double ising = std::exp(-2 * (lines.left.rate + lines.right.rate) * table.at(row, "t"));
            VERIFY_NEAR(table.at(row, "G_re_theory"), ising, 1e-12);
            pulls.add(estimateAt(table, row, "G_re"), ising);
            VERIFY_NEAR(table.at(row, "G_im"), 0, 1e-12);
        }
        VERIFY_PULLS(pulls, 9);
    }

    void aTransmissiveGasHasItsExactVertexCorrelator() {
        const Result result = measure(
            "vertex",
            scenarioWith("model.scattering=transmissive left.polarization=0.3 right.polarization=-0.6 "
                         "observe.angle=0.8 observe.times=30 observe.bins=9 run.samples=4000"));
        const DataTable table = tableOf(result, "vertex");
        const auto turn = [](double polarization) {
            return std::complex(std::cos(0.8) - 1, polarization * std::sin(0.8));
        };
        Pulls pulls;
        for (std::size_t row = 0; row < table.rows(); ++row) {
            const Ray lines = result.plan->theory().ray(table.at(row, "xi"));
            const auto exact = std::exp(30.0 * (lines.left.rate * turn(0.3) + lines.right.rate * turn(0.6)));
            pulls.add(estimateAt(table, row, "G_re"), exact.real());
            pulls.add(estimateAt(table, row, "G_im"), exact.imag());
        }
        VERIFY_PULLS(pulls, 9);
    }

    void errorsMatchTheScatterBetweenSeeds_data() {
        QTest::addColumn<QString>("kind");
        QTest::addColumn<QString>("gas");
        QTest::addColumn<int>("samples");
        for (const auto& [kind, samples] : {std::pair("correlation", 30),
                                            {"kubo", 30},
                                            {"conductivity", 12},
                                            {"vertex", 100},
                                            {"interval", 200}}) {
            QTest::addRow("%s, reflective", kind) << kind << "" << samples;
            QTest::addRow("%s, o3", kind) << kind << "model.scattering=o3" << samples;
            QTest::addRow("%s, o3, plain", kind)
                << kind << "model.scattering=o3 run.estimator=plain" << samples;
        }
        QTest::newRow("vertex, coherent")
            << "vertex"
            << "model.scattering=o3 model.spins=coherent left.polarization=1 right.polarization=-1" << 25;
        QTest::newRow("interval, coherent")
            << "interval"
            << "model.scattering=o3 model.spins=coherent left.polarization=1 right.polarization=-1" << 50;
        for (const char* kind : {"vertex", "interval"})
            QTest::addRow("%s, pairs", kind)
                << kind
                << "model.scattering=o3 both.drift=0 both.populations=[0.4,0.2,0.4] initial.pairs=opposite"
                << 200;
        QTest::newRow("spectrum, o3") << "spectrum" << "model.scattering=o3" << 6;
    }
    void errorsMatchTheScatterBetweenSeeds() {
        QFETCH(QString, kind);
        QFETCH(QString, gas);
        QFETCH(int, samples);
        constexpr int seeds = 100;
        const std::string name = kind.toStdString();
        // Shards are as independent as seeds, and let the runs share one plan with its exact curves.
        const auto plan = Plan::make(scenarioWith(driftingGas + gas +
                                                  QString(" observe.times=[10,20] observe.window=[-8,8] "
                                                          "observe.bins=8 observe.angle=0.8 run.samples=%1")
                                                      .arg(seeds * samples)),
                                     Request::only(name));
        std::vector<DataTable> runs;
        runs.reserve(seeds);
        for (std::uint64_t seed = 0; seed < seeds; ++seed)
            runs.push_back(tableOf(simulate(Result(plan), {.threads = 1, .shard = {seed, seeds}}), name));
        Pulls pulls;
        for (const std::string& column : estimatedColumns(runs[0])) {
            for (std::size_t row = 0; row < runs[0].rows(); ++row) {
                double mean = 0;
                double reported = 0;
                double scatter = 0;
                for (const DataTable& run : runs) {
                    mean += run.at(row, column) / seeds;
                    reported += std::pow(run.at(row, column + "_err"), 2) / seeds;
                }
                for (const DataTable& run : runs)
                    scatter += std::pow(run.at(row, column) - mean, 2) / (seeds - 1);
                // The cube root of a ratio of variances is close to normal.
                pulls.add(std::cbrt(scatter / reported), 1, std::sqrt(2.0 / (9 * (seeds - 1))),
                          column + " in row " + std::to_string(row));
            }
        }
        VERIFY_PULLS(pulls, cellsTogether(name, runs[0]));
    }
};

FRONTLAB_SUITE(correlations, CorrelationPhysicsTest)

} // namespace frontlab::test

#include "correlations_test.moc"
