#include "core/io/result_file.h"
#include "core/probes/correlations/correlation.h"
#include "core/probes/correlations/history_kernels.h"
#include "core/probes/correlations/kubo.h"
#include "core/theory/time_transform.h"
#include "tests/support/physics.h"

#include <hwy/targets.h>

#include <numbers>
#include <random>

namespace frontlab::test {

/// What holds exactly, for the theory or for any one set of configurations.
class CorrelationsTest : public QObject {
    Q_OBJECT

    static inline const std::vector<std::string> uniformTables{"correlation", "kubo", "spectrum",
                                                               "conductivity"};
    static inline const std::vector<std::string> allFive{"correlation", "kubo", "spectrum", "conductivity",
                                                         "vertex"};
    static constexpr std::size_t frequenciesOfSpectrum = 65;
    static inline const QString movingGas =
        "both.beta=1 both.density=0.2 both.drift=0.3 both.populations=[0.6,0.3,0.1] ";

    static Result runOf(const QString& assignments, const std::vector<std::string>& tables,
                        unsigned threads = 1) {
        return simulate(Result(Plan::make(scenarioWith(assignments), {tables, false})), {.threads = threads});
    }
    static std::shared_ptr<const Plan> planOf(const QString& assignments) {
        return Plan::make(scenarioWith(assignments), {uniformTables, false});
    }

    static kernels::Tally tallyPairByPair(const kernels::PerHistory<std::int32_t>& values,
                                          std::int32_t step) {
        kernels::Tally tally{.lowest = std::ranges::min(values), .step = step};
        tally.size = (std::ranges::max(values) - tally.lowest) / step + 1;
        for (const std::int32_t one : values) {
            ++tally.counts.at((one - tally.lowest) / step);
            for (const std::int32_t other : values) {
                ++tally.sums.at((one + other - 2 * tally.lowest) / step);
                if (one >= other)
                    ++tally.differences.at((one - other) / step);
            }
        }
        return tally;
    }

private slots:
    void everyInstructionSetTalliesEveryPairOfHistories() {
        std::mt19937 random(1);
        for (int trial = 0; trial < 80; ++trial) {
            const int size = trial / 2 + 1;
            const int step = 1 + trial % 2;
            kernels::PerHistory<std::int32_t> values{};
            std::ranges::generate(values, [&] { return step * static_cast<int>(random() % size) - 301; });
            values[7] = -301;
            values[63] = step * (size - 1) - 301;
            for (const auto target : hwy::SupportedAndGeneratedTargets()) {
                hwy::SetSupportedTargetsForTest(target);
                kernels::Tally tally;
                const bool fits = kernels::tally(values, tally);
                hwy::SetSupportedTargetsForTest(0);
                QCOMPARE(fits, size <= 32);
                if (!fits)
                    continue;
                const kernels::Tally expected = tallyPairByPair(values, size == 1 ? 2 : step);
                QVERIFY(std::tie(tally.lowest, tally.step, tally.size, tally.counts, tally.differences,
                                 tally.sums) == std::tie(expected.lowest, expected.step, expected.size,
                                                         expected.counts, expected.differences,
                                                         expected.sums));
            }
        }
    }

    void theoryColumnsMatchTheReference() {
        for (const auto& [name, tolerance] :
             {std::pair("correlation", 1e-6), {"vertex", 1e-7}, {"kubo", 1e-4}}) {
            const Scenario scenario =
                scenarioWith("run.samples=2", referenceFile(name + std::string(".toml")));
            const DataTable table =
                tableOf(simulate(Result(Plan::make(scenario, Request::only(name)))), name);
            const DataTable expected = referenceTable(name);
            DataTable exact{expected.columns, {}};
            for (std::size_t row = 0; row < table.rows(); ++row)
                for (const std::string& column : expected.columns)
                    exact.cells.push_back(
                        table.at(row, column == "t" || column == "x" ? column : column + "_theory"));
            VERIFY_NEAR(distance(expected, exact), 0, tolerance);
        }
    }

    void columnsHaveTheirPublishedNames() {
        const Result result = runOf(movingGas + "observe.times=5 observe.bins=3 run.samples=2", allFive);
        const auto header = [&](const char* table) {
            QStringList names;
            for (const std::string& column : tableOf(result, table).columns)
                names << QString::fromStdString(column);
            return names.join(u',');
        };
        QCOMPARE(header("correlation"),
                 "t,x,xi,C_m,C_m_err,C_m_theory,C_n,C_n_err,C_n_theory,C_e,C_e_err,C_e_theory");
        QCOMPARE(header("vertex"), "t,x,xi,z,G_re,G_re_err,G_re_theory,G_im,G_im_err,G_im_theory");
        QCOMPARE(header("kubo"), "t,K,K_err,K_theory,D,D_err,D_theory,drude,drude_err,drude_theory");
        QCOMPARE(header("spectrum"), "q,omega,S,S_err,S_theory");
        QCOMPARE(header("conductivity"),
                 "omega,sigma,sigma_err,sigma_theory,S_local,S_local_err,S_local_theory");
    }

    void theExactCurveKeepsTheSumRule() {
        const auto plan = planOf(movingGas);
        for (const double t : {0.0, 0.1, 30.0, 1e6}) {
            const Interval all{-1.1 * t - 1, 1.1 * t + 1};
            VERIFY_NEAR(plan->derived<ExactCorrelations>().averageOver(all, t).m * all.width(), 0.2 * 0.7,
                        1e-11);
        }
    }

    void theExactCurrentCorrelatorIsTheSlopeOfItsIntegral() {
        const auto plan = planOf(movingGas);
        const auto& theory = plan->derived<ExactCorrelations>();
        const CurrentCorrelation start = theory.currentAt(0);
        VERIFY_NEAR(start.decaying + start.plateau,
                    theory.gas().susceptibility() * theory.gas().meanSquaredVelocity(), 1e-10);
        for (const double t : {0.5, 8.0, 60.0, 3000.0}) {
            const double step = 1e-4 * t;
            VERIFY_NEAR(theory.currentAt(t).decaying,
                        (theory.currentAt(t + step).integral - theory.currentAt(t - step).integral) /
                            (2 * step),
                        1e-9);
        }
    }

    void theExactIntegralTendsToSachdevAndDamlesConstant() {
        for (const double beta : {1.0, 3.0, 8.0}) {
            const auto plan =
                planOf(QString("model.dispersion=galilean both.beta=%1 both.weight=3 both.polarization=0")
                           .arg(beta));
            const auto& theory = plan->derived<ExactCorrelations>();
            const double t = 1e5 * theory.gas().flightTime();
            VERIFY_NEAR(greenKuboOf(theory.currentAt(t), theory.gas(), t).diffusion * 3 / std::exp(beta), 1,
                        1e-4);
        }
    }

    void theExactModesAreTheFourierTransformOfTheCorrelation() {
        const auto plan = planOf(movingGas);
        const auto& theory = plan->derived<ExactCorrelations>();
        const std::array wavenumbers{0.15, 0.3, 0.45};
        const Grid fine{{-40, 40}, 8000};
        std::array<std::complex<double>, 3> sums{};
        for (std::size_t bin = 0; bin < fine.bins; ++bin) {
            const double weight = theory.averageOver(fine.bin(bin), 40).m * fine.binWidth();
            for (std::size_t mode = 0; mode < sums.size(); ++mode)
                sums[mode] += std::polar(weight, -wavenumbers[mode] * fine.centre(bin));
        }
        const auto modes = theory.modesAt(0.15, 3, 40);
        for (std::size_t mode = 0; mode < sums.size(); ++mode)
            VERIFY_NEAR(std::abs(modes[mode] - sums[mode]), 0, 1e-6);
    }

    void theTimeTransformIsThatOfTheWindowedFunction() {
        constexpr double last = 30;
        std::vector<double> times;
        std::vector<double> values;
        std::vector<double> integrals;
        for (int step = 0; step <= 80; ++step) {
            times.push_back(last * step * step / 6400);
            values.push_back(std::exp(-times.back() / 4));
            integrals.push_back(4 * (1 - values.back()));
        }
        // The last turns many times in a step.
        const std::array frequencies{0.0, 0.3, 2.0, 40.0};
        const TimeTransform ofValues(times, frequencies, TimeTransform::Given::Function);
        const TimeTransform ofIntegrals(times, frequencies, TimeTransform::Given::ItsIntegral);
        for (std::size_t i = 0; i < frequencies.size(); ++i) {
            const auto wave = [&](double shift) {
                const std::complex rate(-0.25, frequencies[i] + shift * std::numbers::pi / last);
                return ((std::exp(rate * last) - 1.0) / rate).real();
            };
            const double exact = wave(0) / 2 + (wave(1) + wave(-1)) / 4;
            VERIFY_NEAR(ofValues.of(values, i), exact, 1e-5);
            VERIFY_NEAR(ofIntegrals.of(integrals, i), exact, 1e-4);
        }
    }

    void lateTimesHaveTheSpectraOfDiffusion() {
        const auto plan = planOf("both.beta=1 both.density=0.2 both.field=0 observe.times=1e6");
        const double chi = 0.2 * 2 / 3;
        const double constant = plan->theory().front().diffusion;
        const DataTable response = tableAt(Measurement(plan), "conductivity", {});
        VERIFY_NEAR(response.at(0, "sigma_theory") / (chi * constant), 1, 1e-3);
        // Well above the resolution, and well below the rate of collisions.
        VERIFY_NEAR(response.at(11, "S_local_theory") * std::sqrt(2 * constant * response.at(11, "omega")) /
                        chi,
                    1, 0.03);

        const DataTable spectrum = tableAt(Measurement(plan), "spectrum", {});
        for (std::size_t row = spectrum.rows() - frequenciesOfSpectrum; row < spectrum.rows(); ++row) {
            const double rate = constant * std::pow(spectrum.at(row, "q"), 2);
            const double lorentzian = 2 * chi * rate / (rate * rate + std::pow(spectrum.at(row, "omega"), 2));
            VERIFY_NEAR(spectrum.at(row, "S_theory") / lorentzian, 1, 0.02);
        }
    }

    void aDriftingGasHasItsPeakAtPositiveFrequencies() {
        const auto plan =
            planOf("both.beta=4 both.density=0.5 both.drift=0.6 both.field=0 observe.times=200");
        const DataTable spectrum = tableAt(Measurement(plan), "spectrum", {});
        const std::vector<double> values = spectrum.values("S_theory");
        const auto cut = std::span(values).subspan(10 * frequenciesOfSpectrum, frequenciesOfSpectrum);
        const std::size_t peak = &*std::ranges::max_element(cut) - values.data();
        VERIFY_NEAR(spectrum.at(peak, "omega"), 0.6 * spectrum.at(peak, "q"),
                    spectrum.at(1, "omega") - spectrum.at(0, "omega"));
    }

    // Wide bins are filled from running sums, and narrow ones pair by pair.
    void wideBinsAreTheMeansOfNarrowOnes() {
        const QString gas =
            movingGas + "model.scattering=o3 observe.times=400 observe.window=[-330,270] run.samples=3 ";
        const auto wide = correlationsOf(runOf(gas + "observe.bins=3", {"correlation"}), 0);
        const auto narrow = correlationsOf(runOf(gas + "observe.bins=60", {"correlation"}), 0);
        for (std::size_t bin = 0; bin < wide.size(); ++bin) {
            double mean = 0;
            for (const auto& part : std::span(narrow).subspan(20 * bin, 20))
                mean += part.m.value / 20;
            VERIFY_NEAR(wide[bin].m.value, mean, 1e-14);
        }
    }

    void nothingIsCorrelatedOutsideTheLightCone() {
        const auto bins =
            correlationsOf(runOf(movingGas + "model.scattering=o3 observe.times=10 observe.window=[-33,33] "
                                             "observe.bins=3 run.samples=5",
                                 {"correlation"}),
                           0);
        for (const Estimate outside : {bins[0].m, bins[0].n, bins[2].m, bins[2].e})
            QCOMPARE(std::pair(outside.value, outside.error), std::pair(0.0, 0.0));
        QVERIFY(bins[1].m.error > 0);
    }

    void aTableDoesNotDependOnWhatElseIsMeasured() {
        const QString gas =
            movingGas + "model.scattering=o3 observe.times=[0,6,20] observe.bins=9 run.samples=6";
        const Result together = runOf(gas + " observe.frames=3", allFive);
        for (const std::string& table : allFive)
            VERIFY_NEAR(distance(tableOf(runOf(gas, {table}), table), tableOf(together, table)), 0, 1e-12);
    }

    void threadsFilesAndInstructionSetsChangeNoBit() {
        const QString gas =
            movingGas + "model.scattering=o3 observe.times=[6,20] observe.bins=9 run.samples=24";
        const Result result = runOf(gas, allFive);
        QCOMPARE(distance(result, runOf(gas, allFive, 3)), 0);
        const Result stored = unpackResult(packResult(result), "");
        QCOMPARE(stored.plan->probes(), result.plan->probes());
        QCOMPARE(distance(result, stored), 0);
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            const double apart = distance(result, runOf(gas, allFive));
            hwy::SetSupportedTargetsForTest(0);
            // The lines' logarithms may differ in their last bit, which single precision magnifies.
            VERIFY_NEAR(apart, 0, 1e-5);
        }
    }

    void theAngleChangesWithoutANewRun() {
        for (const QString kind : {"", "run.estimator=plain", "model.scattering=o3"}) {
            const QString gas = "observe.times=20 observe.bins=9 run.samples=20 " + kind;
            const Result first = runOf(gas + " observe.angle=0.4", {"vertex"});
            const Result second = runOf(gas + " observe.angle=2.1", {"vertex"});
            QVERIFY(distance(first, second) > 0.1);
            QCOMPARE(distance(resumed(first, second.scenario()), second), 0);
        }
    }

    void theVertexCorrelatorIsTheTransformOfTheTransferLaw_data() {
        QTest::addColumn<QString>("kind");
        QTest::newRow("reflective") << "run.estimator=plain";
        QTest::newRow("drawn") << "run.estimator=plain model.scattering=o3";
        const QString coherent = "model.scattering=o3 model.spins=coherent left.polarization=1 ";
        QTest::newRow("coherent") << coherent;
        QTest::newRow("coherent rods") << coherent + "model.rod_length=2";
        QTest::newRow("rods") << "run.estimator=plain model.scattering=o3 model.rod_length=2";
        QTest::newRow("rods of negative length")
            << "run.estimator=plain model.scattering=o3 model.rod_length=-2";
    }
    void theVertexCorrelatorIsTheTransformOfTheTransferLaw() {
        QFETCH(QString, kind);
        const Result result =
            runOf("observe.times=30 observe.window=[0,12] observe.bins=1 observe.transfer_ray=0.2 "
                  "observe.angle=0.7 run.samples=40 " +
                      kind,
                  {"vertex", "transfer"});
        const DataTable law = tableOf(result, "transfer");
        std::complex<double> transform;
        for (std::size_t row = 0; row < law.rows(); ++row)
            transform += law.at(row, "probability") * std::polar(1.0, 0.7 * law.at(row, "spin"));
        const DataTable vertex = tableAt(result, "vertex_across", {0});
        VERIFY_NEAR(vertex.at(0, "G_re"), transform.real(), 1e-9);
        VERIFY_NEAR(vertex.at(0, "G_im"), transform.imag(), 1e-9);
        VERIFY_NEAR(vertex.at(0, "G_abs"), std::abs(transform), 1e-9);
    }

    void refusalsNameTheTableAndTheRemedy() {
        const auto reason = [](const QString& gas, const std::string& table) {
            return QString::fromStdString(whyNoTable(scenarioWith(gas), table).value_or(""));
        };
        for (const std::string& table : uniformTables) {
            VERIFY_MENTIONS(reason("", table), QString::fromStdString(table));
            VERIFY_MENTIONS(reason("", table), "Make them equal");
            VERIFY_MENTIONS(reason(movingGas + "right.drift=0.31", table), "Make them equal");
            VERIFY_MENTIONS(reason(movingGas + "model.scattering=o3 model.spins=coherent", table), "mixing");
            VERIFY_MENTIONS(reason(movingGas + "model.rod_length=0.5", table), "hard rods");
            QCOMPARE(reason(movingGas + "right.temperature=1", table), "");
        }
        VERIFY_MENTIONS(reason(movingGas + "observe.times=0", "spectrum"), "observe.times");
        VERIFY_MENTIONS(reason("both.beta=100 both.field=0", "kubo"), "density");
        VERIFY_MENTIONS(reason("observe.bins=200000", "vertex"), "observe.bins");
        VERIFY_MENTIONS(reason("model.scattering=o3 model.spins=coherent-mixed", "vertex"), "model.spins");
        VERIFY_MENTIONS(reason("model.scattering=o3 model.spins=coherent model.rod_length=-1", "vertex"),
                        "vertex");
        QCOMPARE(reason("", "vertex"), "");
    }

    void aRunThatDoesNotAskPaysNothing() {
        const auto plan = Plan::make(scenarioWith(movingGas + "model.scattering=o3"));
        QVERIFY(!plan->needs().histories);
        for (const std::string& table : allFive)
            VERIFY_MENTIONS(QString::fromStdString(whyNotMeasured(*plan, table).value_or("")),
                            QString::fromStdString("--table " + table));
    }
};

FRONTLAB_SUITE(correlations, CorrelationsTest)

} // namespace frontlab::test

#include "correlations_test.moc"
