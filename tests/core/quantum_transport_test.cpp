#include "core/initial/line_source.h"
#include "core/io/result_file.h"
#include "core/motion/arrangement.h"
#include "core/probes/mixing.h"
#include "core/probes/transfer.h"
#include "core/probes/truncation.h"
#include "core/run/ensemble.h"
#include "core/theory/approximations.h"
#include "core/theory/magnon.h"
#include "tests/core/exact_spins.h"
#include "tests/support/physics.h"

namespace frontlab::test {

/// Whole runs of quantum spins: the spin that they pass, and how far truncation lets one trust it.
class QuantumTransportTest : public QObject {
    Q_OBJECT

    static Scenario reference(const std::string& name, const QString& changes) {
        return scenarioWith(changes, referenceFile(name + ".toml"));
    }

    static void compare(Pulls& pulls, const DataTable& table, const std::string& name,
                        const std::string& column) {
        const DataTable expected = referenceTable(name);
        for (std::size_t row = 0; row < expected.rows(); ++row)
            pulls.add(table.estimate(row, column), expected.estimate(row, column), column);
    }

    /// The mean of `passed` at the last time, for free fermions on the very lines of a run.
    static double passedByFreeFermions(const Plan& plan) {
        const Scenario& scenario = plan.scenario();
        const double t = scenario.times.back();
        double passed = 0;
        for (std::uint64_t sample = 0; sample < scenario.samples; ++sample) {
            Lines lines;
            plan.source().draw({scenario.seed, sample}, plan.needs().stretch, t, lines, {});
            std::vector<double> fromTheLeft(lines.size());
            std::fill_n(fromTheLeft.begin(), lines.leftCount, 1);
            fromTheLeft = exact::freeFermionSpins(scenario, lines, fromTheLeft, t);
            Arrangement now;
            now.arrange(lines, t, 1);
            for (std::size_t line = 0; line < lines.size(); ++line)
                passed += now.leftOfInterface(line) ? 0 : fromTheLeft[line];
        }
        return passed / static_cast<double>(scenario.samples);
    }

private slots:
    void drawnOutcomesAgreeWithABruteForceGas() {
        for (const QString estimator : {"reduced", "plain"}) {
            Pulls pulls;
            const Scenario scenario = reference("mixing-o3", "run.samples=8000 run.estimator=" + estimator);
            compare(pulls, tableOf(simulateFor(scenario, "mixing"), "mixing"), "mixing-o3", "passed");
            VERIFY_PULLS(pulls, 3);
        }
    }

    void mixedKinksAgreeWithFreeFermions() {
        const Result result =
            simulateFor(reference("mixed-kinks", "run.samples=400 model.max_bond=16"), "mixing");
        Pulls pulls;
        compare(pulls, tableOf(result, "mixing"), "mixed-kinks", "passed");
        VERIFY_PULLS(pulls, 3);
    }

    void aWeakO3WallAgreesWithADenseOperatorAndOutrunsDrawnSpins() {
        const DataTable table = tableOf(
            simulateFor(reference("mixed-o3", "run.samples=48 model.max_bond=24"), "mixing"), "mixing");
        Pulls pulls;
        compare(pulls, table, "mixed-o3", "passed");
        VERIFY_PULLS(pulls, 4);
        QVERIFY(table.at(3, "passed") - table.at(3, "drawn") >
                mostSigmas * std::hypot(table.at(3, "passed_err"), table.at(3, "drawn_err")));
        VERIFY_NEAR(table.at(3, "exponent"), std::log2(table.at(3, "passed") / table.at(2, "passed")), 1e-12);
        QVERIFY(std::isnan(table.at(0, "exponent")));
    }

    void theDrawnTwinIsTheClassicalGas() {
        const QString gas = "observe.times=20,40 ";
        const DataTable twin = tableOf(
            simulateFor(reference("mixed-o3", gas + "run.samples=300 model.max_bond=2"), "mixing"), "mixing");
        const DataTable alone = tableOf(
            simulateFor(reference("mixed-o3", gas + "run.samples=10000 run.seed=2 model.spins=classical"),
                        "mixing"),
            "mixing");
        Pulls pulls;
        for (std::size_t row = 0; row < 2; ++row)
            pulls.add(twin.estimate(row, "drawn"), alone.estimate(row, "passed"));
        VERIFY_PULLS(pulls, 2);
    }

    void reflectionPassesNothingAndTransmissionIsBallistic() {
        const QString gas =
            "both.beta=1 left.polarization=0.7 right.polarization=0.1 observe.times=0,100,400 "
            "run.samples=2000 ";
        for (const QString estimator : {"run.estimator=reduced", "run.estimator=plain"}) {
            const DataTable still = tableOf(simulateFor(scenarioWith(gas + estimator), "mixing"), "mixing");
            VERIFY_NEAR(still.at(2, "passed"), 0, 1e-13);
            QCOMPARE(still.at(2, "passed_err"), 0.0);
        }
        const Result free = simulateFor(scenarioWith(gas + "model.scattering=transmissive"), "mixing");
        const auto rows = mixingOf(free, free.plan->ownSnapshots());
        QCOMPARE(rows[0].passed.value, 0.0);
        QCOMPARE(rows[2].since, 100.0);
        // As many lines have crossed the interface from each side: Γt, less a constant.
        VERIFY_NEAR(rows[2].passed.value - rows[1].passed.value, 300 * free.plan->theory().front().rate,
                    mostSigmas * rows[2].passed.error);
        VERIFY_MENTIONS(refusalOf([&] {
                            tableOf(simulateFor(scenarioWith("both.polarization=0.2"), "profile"), "mixing");
                        }),
                        "same mean spin");
    }

    void errorBarsMatchTheScatterBetweenSeeds() {
        constexpr int seeds = 60;
        std::array<std::vector<Estimate>, 2> seen;
        for (int seed = 1; seed <= seeds; ++seed) {
            const Result result = simulateFor(
                reference("mixing-o3", QString("observe.times=50,100 run.samples=256 run.seed=%1").arg(seed)),
                "mixing", {.threads = 1});
            const Mixing last = mixingOf(result, result.plan->ownSnapshots()).back();
            seen[0].push_back(last.passed);
            seen[1].push_back(last.exponent);
        }
        for (const std::vector<Estimate>& estimates : seen) {
            double mean = 0;
            double stated = 0;
            double scatter = 0;
            for (const auto& [value, error] : estimates) {
                mean += value / seeds;
                stated += error * error / seeds;
            }
            for (const auto& [value, error] : estimates)
                scatter += (value - mean) * (value - mean) / (seeds - 1);
            VERIFY_NEAR(std::log(scatter / stated), 0, mostSigmas * std::sqrt(2.0 / seeds));
        }
    }

    void theStatedTruncationErrorCoversTheTrueOne() {
        for (const QString wall :
             {"left.polarization=0.46 right.polarization=-0.46", "left.polarization=0.9 right.polarization=0",
              "model.spins=coherent left.polarization=1 right.polarization=-1"}) {
            for (const int bond : {8, 12, 16, 24}) {
                const Result result = simulateFor(
                    reference(
                        "mixed-kinks",
                        QString("right.beta=1 observe.times=250 run.samples=4 model.max_bond=%1 ").arg(bond) +
                            wall),
                    "mixing");
                const DataTable table = tableOf(result, "mixing");
                const double miss = std::abs(table.at(0, "passed") - passedByFreeFermions(*result.plan));
                const double stated = table.at(0, "passed_trunc");
                // Bond 8 is too small to tell its own error, and must say so.
                QCOMPARE(truncationWarningOf(result).has_value(), bond == 8);
                QVERIFY2(
                    bond == 8 || (miss > 1e-7 && miss < stated),
                    qPrintable(
                        QString("%1, bond %2: %3 against %4").arg(wall).arg(bond).arg(miss).arg(stated)));
            }
        }
    }

    void aResultSaysFromWhenItCannotBeTrusted() {
        const QString gas = "observe.times=0.01,200 run.samples=2 ";
        for (const auto& [limit, evidence] :
             {std::pair{"model.max_bond=1", "too small even to estimate"},
              {"model.max_bond=16", "too small even to estimate"},
              {"model.truncation=0.1", "too coarse even to estimate"},
              {"model.max_bond=20 left.populations=0,1,0 right.polarization=-1", "half the bond changes"}}) {
            const Result result = simulateFor(reference("mixed-o3", gas + limit), "populations");
            const auto warning = truncationWarningOf(result);
            QVERIFY(warning);
            QCOMPARE(warning->from, 200.0);
            VERIFY_MENTIONS(warning->explanation.c_str(), evidence);
            QCOMPARE(tableOf(result, "truncation").at(0, "trusted"), 1.0);
            QCOMPARE(tableOf(result, "truncation").at(1, "trusted"), 0.0);
        }
        QVERIFY(!truncationWarningOf(simulateFor(
            reference("mixed-o3", "observe.times=12,25,50 run.samples=60 model.max_bond=24"), "mixing")));
    }

    /// Truncation polarizes such gases everywhere, and the sum of the spins on one side would be useless.
    void thePassedSpinOutlastsTheProfileInGasesOutOfBalance() {
        const auto atBond = [](int bond) {
            return simulateFor(
                reference("mixed-o3",
                          QString("left.polarization=0.5 right.polarization=-0.5 observe.times=40 "
                                  "run.samples=2 model.max_bond=%1")
                              .arg(bond)),
                "mixing");
        };
        const Result coarse = atBond(24);
        const DataTable table = tableOf(coarse, "mixing");
        const double fine = tableOf(atBond(96), "mixing").at(0, "passed");
        VERIFY_NEAR(table.at(0, "passed") / fine, 1, 0.1);
        QVERIFY(tableOf(coarse, "truncation").at(0, "spin_drift") > fine);
        QVERIFY(truncationWarningOf(coarse));
    }

    void everyEstimateOfEveryTableHasItsTruncationError() {
        for (const QString spins : {"coherent", "coherent-mixed"}) {
            const Result result = simulate(reference(
                "mixed-o3", "observe.times=20,40 run.samples=6 model.max_bond=6 model.spins=" + spins));
            for (const std::string& name : tableNames()) {
                if (!result.plan->measures(name))
                    continue;
                const DataTable table = tableOf(result, name);
                for (const std::string& column : table.columns)
                    if (column.ends_with("_err"))
                        QVERIFY(std::ranges::count(table.columns,
                                                   column.substr(0, column.size() - 3) + "trunc") == 1);
            }
            QVERIFY(tableOf(result, "interface").at(47, "p_plus_trunc") > 0);
        }
    }

    void mixedSpinsSurviveShardsFilesAndThreads() {
        const auto gas = [](int samples) {
            return reference(
                "mixed-o3",
                QString("observe.times=20,40 observe.bins=6 model.max_bond=8 run.samples=%1").arg(samples));
        };
        const Result whole = simulate(gas(12), {.threads = 1});
        QCOMPARE(distance(simulate(gas(12), {.threads = 2}), whole), 0.0);
        Result merged = simulate(gas(12), {.shard = {0, 2}});
        merge(merged, simulate(gas(12), {.shard = {1, 2}}));
        const Scratch scratch;
        saveResult(simulate(gas(5)), scratch.path("part.h5"));
        const Result longer = simulate(resumed(loadResult(scratch.path("part.h5")), gas(12)));
        for (const std::string table : {"mixing", "difference", "truncation", "coherence"}) {
            VERIFY_NEAR(distance(tableOf(merged, table), tableOf(whole, table)), 0, 1e-9);
            VERIFY_NEAR(distance(tableOf(longer, table), tableOf(whole, table)), 0, 1e-9);
        }
    }

    void pureKinksHaveTheCumulantsOfFreeFermions() {
        constexpr double samples = 2000;
        constexpr double samplesOfReference = 8000;
        const Result result = simulateFor(reference("coherent-cumulants", "run.samples=2000"), "cumulants");
        const DataTable table = tableOf(result, "cumulants");
        Pulls pulls;
        for (const std::string column : {"c1", "c2"}) {
            compare(pulls, table, "coherent-cumulants", column);
            const double expected = referenceTable("coherent-cumulants").at(1, column + "_err");
            VERIFY_NEAR(std::log(table.at(1, column + "_err") / expected),
                        std::log(samplesOfReference / samples) / 2, mostSigmas / std::sqrt(2.0 * blockCount));
        }
        VERIFY_PULLS(pulls, 2);
        double total = 0;
        for (const TransferBar& bar : transferOf(result, 1))
            total += bar.probability.value;
        VERIFY_NEAR(total, 1, 1e-12);
        VERIFY_MENTIONS(whyNoTable(reference("mixed-kinks", ""), "transfer").value().c_str(), "model.spins");
    }

    /// At ξ = 1 kinks always pass, so each configuration has one sure outcome, as classical spins have.
    void quantumAndClassicalTransferAgreeWhereNothingInterferes() {
        for (const QString rods : {"", "model.rod_length=1"}) {
            const QString gas =
                "model.coupling=1 left.polarization=0.4 right.polarization=0 observe.transfer_ray=0.3 "
                "observe.times=30 run.samples=100 run.estimator=plain " +
                rods;
            const auto quantum = transferOf(simulateFor(reference("coherent-cumulants", gas), "transfer"), 0);
            const auto classical = transferOf(
                simulateFor(reference("coherent-cumulants", gas + " model.spins=classical"), "transfer"), 0);
            QCOMPARE(quantum.size(), classical.size());
            for (std::size_t bar = 0; bar < quantum.size(); ++bar) {
                VERIFY_NEAR(quantum[bar].probability.value, classical[bar].probability.value, 1e-12);
                VERIFY_NEAR(quantum[bar].probability.error, classical[bar].probability.error, 1e-12);
            }
        }
    }

    /// The spin that crosses a ray grows at the rate jm − ζm.
    void kinksFollowTheMagnonCurve() {
        constexpr double ray = 0.44;
        const Scenario scenario =
            reference("coherent-cumulants",
                      "model.coupling=3 observe.times=200,400 observe.transfer_ray=0.44 run.samples=300 "
                      "model.truncation=1e-6");
        const DataTable table = tableOf(simulateFor(scenario, "cumulants"), "cumulants");
        const auto [m, jm] = MagnonProfile(scenario).at(ray, 1);
        // The two times share their lines, which only makes the true error smaller.
        VERIFY_NEAR(table.at(1, "c1") - table.at(0, "c1"), 200 * (jm - ray * m),
                    mostSigmas * table.at(1, "c1_err"));
    }

    void theMagnonCurveAgreesWithQuadrature() {
        const MagnonProfile magnons(reference("theory-magnon", ""));
        const DataTable expected = referenceTable("theory-magnon");
        DataTable table{expected.columns, {}};
        for (std::size_t row = 0; row < expected.rows(); ++row) {
            const double t = expected.at(row, "t");
            const double x = expected.at(row, "x");
            const auto [m, jm] = magnons.at(x, t);
            table.cells.insert(table.cells.end(), {t, x, m, jm});
        }
        VERIFY_NEAR(distance(table, expected), 0, 2e-3);
    }

    void theMagnonCurveEndsInTheTwoGases() {
        for (const QString gas :
             {"", "model.coupling=1", "model.coupling=2.718281828", "model.dispersion=galilean"}) {
            const Scenario scenario = reference("theory-magnon", gas);
            const MagnonProfile magnons(scenario);
            for (const double t : {0.0, 1.0}) {
                VERIFY_NEAR(magnons.at(-50, t).m, scenario.initial.left().density(), 1e-9);
                VERIFY_NEAR(magnons.at(50, t).m, -scenario.initial.right().density(), 1e-9);
                QVERIFY(magnons.at(0, t).jm > 0);
            }
        }
        QVERIFY(MagnonProfile::whyNot(reference("theory-magnon", "left.polarization=0.9")));
        QVERIFY(MagnonProfile::whyNot(reference("theory-magnon", "model.scattering=o3")));
    }
};

FRONTLAB_SUITE(quantum_transport, QuantumTransportTest)

} // namespace frontlab::test

#include "quantum_transport_test.moc"
