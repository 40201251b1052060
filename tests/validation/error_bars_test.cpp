#include "core/probes/interface.h"
#include "core/probes/profile.h"
#include "core/probes/transfer.h"
#include "tests/support/physics.h"

namespace frontlab::test {

class ErrorBarsTest : public QObject {
    Q_OBJECT

    static constexpr int seeds = 120;

    /// The variance between seeds over the mean reported variance, for each of some estimates.
    template <class Extract>
    static std::vector<double> varianceRatios(const QString& gas, Extract extract,
                                              const Request& request = {}) {
        std::vector<std::vector<Estimate>> runs;
        for (int seed = 1; seed <= seeds; ++seed)
            runs.push_back(extract(simulate(
                Result(Plan::make(scenarioWith(gas + QString(" run.seed=%1").arg(seed)), request)))));
        std::vector<double> ratios;
        for (std::size_t i = 0; i < runs[0].size(); ++i) {
            double mean = runs[0][i].value; // So that a certain value has no scatter from rounding.
            double reported = 0;
            double scatter = 0;
            for (const auto& run : runs) {
                mean += (run[i].value - runs[0][i].value) / seeds;
                reported += run[i].error * run[i].error / seeds;
            }
            for (const auto& run : runs)
                scatter += std::pow(run[i].value - mean, 2) / (seeds - 1);
            ratios.push_back(scatter / reported);
        }
        return ratios;
    }

    /// The cube root of a variance ratio is close to normal.
    static double pullOf(double ratio) { return (std::cbrt(ratio) - 1) / std::sqrt(2.0 / (9 * (seeds - 1))); }

private slots:
    void profileErrorsMatchTheScatterBetweenSeeds_data() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("reflective") << "";
        QTest::newRow("o3, plain") << "model.scattering=o3 run.estimator=plain";
        QTest::newRow("o3, reduced") << "model.scattering=o3";
        QTest::newRow("o3 wall, reduced") << "model.scattering=o3 left.polarization=1";
        QTest::newRow("kinks, linear mean") << "model.scattering=yang left.populations=0.6,0.3,0.1";
        QTest::newRow("solitons, o3") << "model.scattering=o3 model.phase_shift=3 both.weight=0.5";
        const QString regions = "region.hot.span=-40,-10 region.hot.beta=0.5 region.hot.polarization=-1 "
                                "region.gap.span=10,40 region.gap.density=0 ";
        QTest::newRow("regions, reflective") << regions;
        QTest::newRow("regions, o3") << regions + "model.scattering=o3";
        QTest::newRow("regions, often passing")
            << regions + "model.scattering=constant model.transmission=0.5";
        QTest::newRow("regions in a vacuum, kinks")
            << regions + "model.scattering=sine-gordon right.density=0 left.polarization=1";
        // The first and the last bin lie at the light cone, where the density of a lattice's velocities
        // diverges.
        QTest::newRow("hopping fermions")
            << "model.dispersion=hopping model.statistics=fermi both.weight=0.2";
        QTest::newRow("ising, o3") << "model.dispersion=ising model.scattering=o3";
        QTest::newRow("pairs, o3") << "initial.pairs=independent model.scattering=o3";
        const QString atoms = "model.dispersion=atoms model.scattering=yang both.weight=0.4 ";
        QTest::newRow("box, yang") << atoms + "model.box=-30,20";
        QTest::newRow("trap, yang") << atoms + "model.trap_frequency=0.05 observe.window=-40,40";
    }
    void profileErrorsMatchTheScatterBetweenSeeds() {
        QFETCH(QString, gas);
        constexpr int samples = 1000;
        // Where the floor on the error has ever applied, the bin is in a tail.
        std::map<std::size_t, bool> inTail;
        const auto ratios = varianceRatios(
            gas + QString(" observe.times=100 observe.bins=20 run.samples=%1").arg(samples),
            [&](const Result& result) {
                const Profile profile = profileOf(result, 0, Region::Window);
                std::vector<Estimate> estimates;
                for (const Observable q :
                     {Observable::M, densityOf(speciesZero), densityOf(speciesMinus), Observable::Je}) {
                    for (const auto& bin : profile.bins) {
                        inTail[estimates.size()] |=
                            bin[q].error * profile.grid.binWidth() * (samples - 1) < 1;
                        estimates.push_back(bin[q]);
                    }
                }
                return estimates;
            },
            Request::only("profile"));
        Pulls pulls;
        for (std::size_t i = 0; i < ratios.size(); ++i) {
            // In a tail the error may be cautious, but never too small. A certain value has no ratio.
            if (!inTail[i] || ratios[i] > 1)
                pulls.add(pullOf(ratios[i]), 0, 1, "estimate " + std::to_string(i));
        }
        VERIFY_PULLS(pulls, 3);
    }

    void smallSignalsHaveSmallErrors_data() {
        QTest::addColumn<QString>("gas");
        const QString weak = "left.polarization=0.001 right.polarization=-0.001 observe.times=100";
        QTest::newRow("weak wall") << weak;
        QTest::newRow("weak wall of kinks") << weak + " model.scattering=sine-gordon";
        QTest::newRow("cold kinks") << "model.scattering=sine-gordon left.polarization=1 both.beta=30 "
                                       "both.density=0.1 observe.times=2000";
        QTest::newRow("cold o3") << "model.scattering=o3 left.polarization=1 both.beta=8 observe.times=1e6";
        QTest::newRow("rare passing")
            << "model.scattering=constant model.transmission=1e-4 observe.times=700";
    }
    /// The floor on the error must not hide the scatter at the front, however small that is.
    void smallSignalsHaveSmallErrors() {
        QFETCH(QString, gas);
        const auto ratios = varianceRatios(
            gas + " observe.bins=40 run.samples=1000",
            [](const Result& result) {
                const Profile profile = profileOf(result, 0, Region::Window);
                const double front = result.plan->theory().front().speed * profile.t;
                const auto middle =
                    static_cast<std::size_t>((front - profile.grid.span.low) / profile.grid.binWidth());
                std::vector<Estimate> estimates;
                for (const std::size_t bin : {middle - 1, middle, middle + 1})
                    estimates.push_back(profile.bins[bin][Observable::M]);
                return estimates;
            },
            Request::only("profile"));
        Pulls pulls;
        for (const double ratio : ratios)
            pulls.add(pullOf(ratio), 0, 1);
        VERIFY_PULLS(pulls, 1);
    }

    void derivedErrorsMatchTheScatterBetweenSeeds_data() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("reflective") << "";
        QTest::newRow("o3") << "model.scattering=o3 left.polarization=1";
    }
    void derivedErrorsMatchTheScatterBetweenSeeds() {
        QFETCH(QString, gas);
        const auto ratios = varianceRatios(
            gas + " observe.times=150,400 observe.bins=1 run.samples=1000", [](const Result& result) {
                const FrontFit fit = fitFronts(result, {0, 1}).back();
                const Cumulants cumulants = measuredCumulants(result, 1);
                return std::vector{fit.diffusion,
                                   fit.position,
                                   fit.exponent,
                                   windowPopulations(result, 1)[speciesMinus],
                                   tableAt(result, "front_middle", {1}).estimate(0, "p_plus"),
                                   cumulants.measured[0],
                                   cumulants.measured[1],
                                   cumulants.measured[2],
                                   cumulants.measured[3]};
            });
        Pulls pulls;
        for (std::size_t i = 0; i < ratios.size(); ++i)
            pulls.add(pullOf(ratios[i]), 0, 1, "estimate " + std::to_string(i));
        VERIFY_PULLS(pulls, 2);
    }

    void errorsCoverFastLinesThatWereNotSeen_data() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("hot") << "model.dispersion=galilean left.beta=0.1 observe.times=10";
        QTest::newRow("into a dense, cold gas") << "model.dispersion=galilean left.beta=0.01 right.beta=100 "
                                                   "right.density=1 observe.times=0.5 observe.bins=40";
        QTest::newRow("relativistic") << "right.beta=8 observe.times=100";
        QTest::newRow("few counts") << "observe.times=1";
    }
    void errorsCoverFastLinesThatWereNotSeen() {
        QFETCH(QString, gas);
        const Profile profile =
            profileOf(simulate(scenarioWith(gas + " run.samples=4000")), 0, Region::Window);
        Pulls pulls;
        for (std::size_t bin = 0; bin < profile.grid.bins; ++bin)
            for (const Observable q : {Observable::N, Observable::Jn, Observable::E, Observable::Je})
                pulls.add(profile.bins[bin][q], profile.theory[bin][q], observableName(q, Species()));
        VERIFY_PULLS(pulls, 4);
    }

    void errorsCoverFrontsThatWanderedFar_data() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("o3") << "model.scattering=o3 left.polarization=1";
        QTest::newRow("kinks") << "model.scattering=sine-gordon";
        QTest::newRow("seldom passing") << "model.scattering=constant model.transmission=0.05";
    }
    /// In the front's tails, the mean of a short run hangs on events that it has not seen.
    void errorsCoverFrontsThatWanderedFar() {
        QFETCH(QString, gas);
        const auto profileWith = [&](int samples, int seed) {
            const Scenario scenario =
                scenarioWith(gas + QString(" observe.times=150 observe.bins=40 run.samples=%1 run.seed=%2")
                                       .arg(samples)
                                       .arg(seed));
            return profileOf(simulate(Result(Plan::make(scenario, Request::only("profile")))), 0,
                             Region::Window);
        };
        const Profile precise = profileWith(50000, 0);
        Pulls pulls;
        for (int seed = 1; seed <= 30; ++seed) {
            const Profile rough = profileWith(500, seed);
            for (std::size_t bin = 0; bin < rough.grid.bins; ++bin) {
                const Estimate expected = precise.bins[bin][Observable::M];
                const Estimate found = rough.bins[bin][Observable::M];
                pulls.add(found.value, expected.value, std::hypot(found.error, expected.error));
            }
        }
        VERIFY_PULLS(pulls, 3);
    }

    void binsThatAreShortOfLinesKeepTheirErrors_data() {
        QTest::addColumn<QString>("estimator");
        QTest::newRow("reduced") << "reduced";
        QTest::newRow("plain") << "plain";
    }
    /// With some twenty lines in a bin, the measured scatter alone left values six of its errors too low.
    void binsThatAreShortOfLinesKeepTheirErrors() {
        QFETCH(QString, estimator);
        Pulls counts;
        Pulls spins;
        for (int seed = 1; seed <= 10; ++seed) {
            const QString keys = QString("run.samples=300 run.seed=%1 run.estimator=").arg(seed) + estimator;
            const DataTable table = tableOf(simulateFor(scenarioWith(keys, "fig2"), "profile"), "profile");
            for (std::size_t row = 0; row < table.rows(); ++row) {
                counts.add(table.estimate(row, "n"), table.at(row, "n_theory"), "n");
                for (const std::string column : {"m", "n_minus", "e"})
                    spins.add(table.estimate(row, column), table.at(row, column + "_theory"), column);
            }
        }
        VERIFY_PULLS(counts, 1);
        VERIFY_PULLS(spins, 4);
    }

    void errorsOfPairsMatchTheScatterBetweenSeeds_data() {
        QTest::addColumn<QString>("gas");
        QTest::addColumn<QString>("table");
        QTest::addColumn<QString>("column");
        const QString kinks = "initial.pairs=opposite model.scattering=sine-gordon run.samples=300";
        QTest::newRow("stretch") << kinks << "interval" << "G_re";
        QTest::newRow("its variance") << kinks << "interval" << "variance";
        QTest::newRow("vertex") << kinks << "vertex" << "G_re";
        QTest::newRow("reflecting stretch")
            << "initial.pairs=opposite run.samples=300" << "interval" << "G_re";
        QTest::newRow("singlets")
            << "initial.pairs=singlet model.scattering=sine-gordon model.spins=coherent "
               "both.density=0.1 observe.window=-2,2 run.samples=30"
            << "coherence" << "entropy_origin";
    }
    void errorsOfPairsMatchTheScatterBetweenSeeds() {
        QFETCH(QString, gas);
        QFETCH(QString, table);
        QFETCH(QString, column);
        const auto estimates = [&](const Result& result) {
            const DataTable rows = tableOf(result, table.toStdString());
            return std::vector{rows.estimate(0, column.toStdString()),
                               rows.estimate(rows.rows() - 1, column.toStdString())};
        };
        const QString uniform =
            "both.beta=1 both.polarization=0 observe.times=4,10 observe.window=0,12 observe.bins=3 ";
        for (const double ratio :
             varianceRatios(uniform + gas, estimates, Request::only(table.toStdString())))
            QVERIFY2(std::abs(pullOf(ratio)) < mostSigmas, qPrintable(QString::number(ratio)));
    }

    /// In a small box the fourth cumulant hangs on transfers that a short run often lacks.
    void cumulantsCoverTransfersThatWereNotSeen() {
        Pulls pulls;
        for (int seed = 1; seed <= 60; ++seed) {
            const QString keys =
                QString("model.box=-10,10 observe.times=25 run.samples=300 run.seed=%1").arg(seed);
            const DataTable table = tableOf(simulateFor(scenarioWith(keys, "box"), "cumulants"), "cumulants");
            pulls.add(table.estimate(0, "c4"), table.at(0, "c4_theory"), "c4");
        }
        VERIFY_PULLS(pulls, 1);
    }

    void inflatedErrorsAreNotAcceptable() {
        Pulls honest;
        Pulls inflated;
        for (int i = 0; i < 200; ++i) {
            honest.add(1, 0, 1);
            inflated.add(1, 0, 1.5);
        }
        QVERIFY(honest.acceptable() && inflated.notTooLarge() && !inflated.acceptable());
    }

    /// Fields of 13 and 12 leave a few spins in a million unlike the rest, and no history meets one.
    void ratiosCoverSpinsThatWereNotSeen() {
        const QString gas = "model.scattering=o3 both.beta=1 both.density=0.2 observe.times=40 run.seed=4 ";
        const auto estimateOf = [&](const std::string& table, const QString& keys,
                                    const std::string& column) {
            return tableOf(simulateFor(scenarioWith(gas + keys), table), table).estimate(0, column);
        };
        const Estimate passed =
            estimateOf("mixing", "left.field=13 right.field=12 run.samples=1000", "passed");
        const Estimate constant =
            estimateOf("kubo", "both.populations=1e-9,0.999999998,1e-9 run.samples=20", "D");
        Pulls pulls;
        pulls.add(passed.value, 0.2, std::hypot(passed.error, 0.04), "passed");
        pulls.add(constant, estimateOf("kubo", "both.field=0 run.samples=20", "D").value, "D");
        VERIFY_CAUTIOUS_PULLS(pulls);

        const Result young =
            simulate(scenarioWith(gas + "left.polarization=1 observe.times=1e-6 run.samples=64"));
        const Estimate zeros = tableAt(young, "interface_middle", {0}).estimate(0, "p_zero");
        QVERIFY(zeros.value == 0 && zeros.error > 0);
    }

    void onlyCertainValuesHaveNoError() {
        const QString gas =
            "observe.times=100 observe.window=-200,200 observe.bins=8 run.samples=20 left.polarization=1 ";
        const Profile o3 = profileOf(simulate(scenarioWith(gas + "model.scattering=o3")), 0, Region::Window);
        for (std::size_t bin = 0; bin < 8; ++bin) {
            const bool insideCone = bin >= 2 && bin < 6;
            QCOMPARE(o3.bins[bin][densityOf(speciesZero)].error > 0, insideCone);
            QCOMPARE(o3.bins[bin][Observable::M].error > 0, insideCone);
            QVERIFY(o3.bins[bin][Observable::N].error > 0 &&
                    o3.bins[bin][Observable::N].value != o3.theory[bin][Observable::N]);
        }
        const Profile reflective = profileOf(simulate(scenarioWith(gas)), 0, Region::Window);
        QCOMPARE(reflective.bins[2][densityOf(speciesMinus)].value, 0.0);
        QVERIFY(reflective.bins[2][densityOf(speciesMinus)].error > 0);
        QCOMPARE(reflective.bins[1][densityOf(speciesMinus)].error, 0.0);
        QCOMPARE(reflective.bins[4][densityOf(speciesZero)].error, 0.0);
        QVERIFY(std::isnan(profileOf(simulate(scenarioWith(gas + "run.samples=1")), 0, Region::Window)
                               .bins[0][Observable::N]
                               .error));
    }

    void theReducedEstimatorHasTheSmallerVariance() {
        for (const QString rule :
             {"", "model.scattering=o3", "model.scattering=constant model.transmission=0.5",
              "model.scattering=constant model.transmission=0.95"}) {
            const auto meanVariance = [&](const QString& estimator) {
                const Profile profile = profileOf(
                    simulate(scenarioWith(
                        rule +
                        " observe.times=200 observe.bins=40 run.samples=3000 run.estimator=" + estimator)),
                    0, Region::Window);
                double sum = 0;
                for (const auto& bin : profile.bins)
                    sum += std::pow(bin[Observable::M].error, 2);
                return sum;
            };
            QVERIFY(meanVariance("reduced") < 0.8 * meanVariance("plain"));
        }
    }
};

FRONTLAB_SUITE(error_bars, ErrorBarsTest)

} // namespace frontlab::test

#include "error_bars_test.moc"
