#include "core/probes/interface.h"
#include "core/probes/profile.h"
#include "core/probes/transfer.h"
#include "core/theory/detailed_balance.h"
#include "core/theory/point_theory.h"
#include "tests/support/paper_method.h"
#include "tests/support/physics.h"

#include <numbers>

namespace frontlab::test {

class LimitsTest : public QObject {
    Q_OBJECT

private slots:
    void reflectiveGasesMatchTheTheory_data() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("paper") << "";
        QTest::newRow("three species, plain")
            << "left.populations=0.5,0.3,0.2 right.field=-0.4 left.drift=-0.4 run.estimator=plain";
        QTest::newRow("galilean")
            << "model.dispersion=galilean both.density=0.2 right.drift=-0.5 observe.window=-150,150";
        QTest::newRow("tables")
            << "left.momentum_table=[[-1,0],[0.5,2],[3,0.5]] right.momentum_table=[[-2,1],[1,1]]";
        QTest::newRow("no transmission")
            << "model.scattering=constant model.transmission=0 run.estimator=plain";
    }
    void reflectiveGasesMatchTheTheory() {
        QFETCH(QString, gas);
        const Result result =
            simulate(scenarioWith("observe.times=0,15,120 observe.bins=30 run.samples=20000 " + gas));
        Pulls pulls;
        for (std::size_t snapshot = 0; snapshot < 3; ++snapshot) {
            for (const Region region : {Region::Window, Region::Front}) {
                const Profile profile = profileOf(result, snapshot, region);
                for (std::size_t bin = 0; bin < profile.grid.bins; ++bin)
                    for (const Observable q : observablesOf(Species()))
                        // Below a hundred counts, a count is too skewed for its pull to be normal.
                        if (q < densityOf(speciesPlus) ||
                            profile.theory[bin][q] * profile.grid.binWidth() * 20000 > 100)
                            pulls.add(profile.bins[bin][q], profile.theory[bin][q],
                                      observableName(q, Species()));
            }
        }
        VERIFY_PULLS(pulls, 9);
    }

    void transmissiveGasesMatchTheirExactProfile_data() {
        QTest::addColumn<QString>("rule");
        QTest::newRow("transmissive") << "model.scattering=transmissive";
        QTest::newRow("transmissive, plain") << "model.scattering=transmissive run.estimator=plain";
        QTest::newRow("constant") << "model.scattering=constant model.transmission=1";
        QTest::newRow("free kinks") << "model.scattering=sine-gordon model.coupling=1";
    }
    void transmissiveGasesMatchTheirExactProfile() {
        QFETCH(QString, rule);
        const Result result =
            simulate(scenarioWith("observe.times=100 observe.bins=40 run.samples=20000 " + rule));
        const Profile profile = profileOf(result, 0, Region::Window);
        const Theory& theory = result.plan->theory();
        Pulls pulls;
        for (std::size_t bin = 0; bin < profile.grid.bins; ++bin) {
            // n_L and n_R are the slopes of Q_L and Q_R.
            const Ray low = theory.ray(profile.grid.edge(bin) / 100);
            const Ray high = theory.ray(profile.grid.edge(bin + 1) / 100);
            const double exact =
                (0.8 * (low.left.rate - high.left.rate) - (high.right.rate - low.right.rate)) * 100 /
                profile.grid.binWidth();
            pulls.add(profile.bins[bin][Observable::M], exact);
            VERIFY_NEAR(theory.transmissiveAt(profile.grid.centre(bin), 100)[Observable::M], exact, 1e-3);
        }
        const Ray ray = theory.front().ray;
        pulls.add(measuredCumulants(result, 0).measured[0], 100 * (0.8 * ray.left.rate + ray.right.rate));
        pulls.add(measuredCumulants(result, 0).measured[1], 100 * (ray.left.rate + ray.right.rate));
        VERIFY_PULLS(pulls, 1);
    }

    /// Under a rule that always reflects, the smeared control variate must be added back exactly.
    void theControlVariateHasNoBias() {
        // The second smearing reaches beyond the lines that are drawn.
        for (const double smearing : {2, 1000}) {
            Pulls pulls;
            Pulls withoutSmearing;
            // The bins of one run move together, so it takes many runs to hold their sum of squares tight.
            for (int seed = 1; seed <= 24; ++seed) {
                const Scenario scenario = scenarioWith(
                    QString(
                        "model.scattering=constant model.transmission=0 observe.times=150 observe.bins=30 "
                        "left.polarization=1 run.samples=2000 run.seed=%1")
                        .arg(seed));
                Layout layout = Plan::make(scenario)->layout();
                layout.snapshots[0].smearing = smearing;
                const auto plan =
                    std::make_shared<Plan>(scenario, layout, probesFor(scenario, Request::only("profile")));
                const Result result = simulate(Result(plan));
                const Profile profile = profileOf(result, 0, Region::Window);
                const Profile counted = countedProfile(result, 0, Region::Window, "window");
                for (std::size_t bin = 0; bin < profile.grid.bins; ++bin) {
                    for (const Observable q : {Observable::M, Observable::Jm}) {
                        pulls.add(profile.bins[bin][q], profile.theory[bin][q]);
                        withoutSmearing.add(counted.bins[bin][q], 0);
                    }
                }
            }
            VERIFY_PULLS(pulls, 6);
            QVERIFY2(!withoutSmearing.acceptable(6), "Adding back the sharp interface's mean must fail.");
        }
    }

    void populationsRelaxToDetailedBalance_data() {
        QTest::addColumn<QString>("rule");
        QTest::addColumn<Populations>("expected");
        QTest::newRow("o3") << "o3" << Populations{0.682, 0.236, 0.082};
        QTest::newRow("o3-published") << "o3-published" << Populations{0.660, 0.281, 0.060};
    }
    void populationsRelaxToDetailedBalance() {
        QFETCH(QString, rule);
        QFETCH(Populations, expected);
        // The initial spins fluctuate more than balanced ones, and that fades only as 1/√t. A hot gas, which
        // has no slow particles, reaches that law early, and two times then give the limit.
        const Scenario scenario =
            scenarioWith("both.beta=0.05 both.density=1 observe.times=0,200,800 observe.window=-800,800 "
                         "run.samples=60 model.scattering=" +
                             rule,
                         "fig4");
        const Result result = simulate(Result(Plan::make(scenario, Request::only("populations"))));
        const Populations balanced = balancedPopulations(0.6, *balanceFactor(scenario));
        Pulls pulls;
        for (std::size_t species = 0; species < 3; ++species) {
            VERIFY_NEAR(balanced[species], expected[species], 5e-4);
            pulls.add(windowPopulations(result, 0)[species], scenario.initial.left().populations[species]);
            const Estimate early = windowPopulations(result, 1)[species];
            const Estimate late = windowPopulations(result, 2)[species];
            pulls.add(2 * late.value - early.value, balanced[species],
                      std::hypot(2 * late.error, early.error));
        }
        VERIFY_PULLS(pulls, 3);
    }

    void theFrontEquilibratesOnlyInItsOwnFrame() {
        for (const QString rule : {"o3", "o3-published"}) {
            const Scenario scenario =
                scenarioWith("observe.times=300,3000 run.samples=3000 model.scattering=" + rule, "fig7");
            const Result result = simulate(scenario);
            // The share of zeros comes down to detailed balance from above, and has not arrived at t = 3000.
            const double balanced = (*balanceAtFront(scenario))[speciesZero];
            VERIFY_NEAR(balanced, rule == "o3" ? 1.0 / 3 : std::numbers::sqrt2 - 1, 1e-12);
            const Estimate early = tableAt(result, "interface_middle", {0}).estimate(0, "p_zero");
            const Estimate late = tableAt(result, "interface_middle", {1}).estimate(0, "p_zero");
            Pulls pulls;
            pulls.add(late.value, rule == "o3" ? 0.351 : 0.429, std::hypot(late.error, 0.007));
            VERIFY_PULLS(pulls, 1);
            QVERIFY(late.value - balanced > mostSigmas * late.error);
            QVERIFY(early.value - late.value > mostSigmas * std::hypot(early.error, late.error));
            QVERIFY(tableAt(result, "front_middle", {1}).at(0, "p_zero") < balanced / 2);
            const DataTable own = tableAt(result, "interface_balance", {1});
            const DataTable fixed = tableAt(result, "front_balance", {1});
            const double ratio = own.at(16, "opposite") / own.at(16, "zeros");
            QVERIFY(ratio > 0.7 && ratio < 1.1);
            QVERIFY(fixed.at(30, "opposite") / fixed.at(30, "zeros") > 5);
        }
    }

    void speciesKeepTheirOwnMomenta() {
        const QString gas = "observe.times=0 observe.window=-400,0 observe.bins=1 "
                            "left.populations=0.5,0.2,0.3 left.drift=0.5 ";
        const Profile profile =
            profileOf(simulate(scenarioWith(gas + "left.species_beta=0.5,2,4")), 0, Region::Window);
        const double density = scenarioWith(gas).initial.left().density();
        double energy = 0;
        for (const auto& [beta, share] : {std::pair(0.5, 0.5), std::pair(2.0, 0.2), std::pair(4.0, 0.3)}) {
            const Densities alone =
                PointTheory(scenarioWith(gas + QString("left.beta=%1").arg(beta))).at(-1, 0);
            energy += share * density * alone[Observable::E] / alone[Observable::N];
        }
        VERIFY_NEAR(profile.theory[0][Observable::E], energy, 1e-12);
        Pulls pulls;
        pulls.add(profile.bins[0][Observable::E], energy);
        pulls.add(profile.bins[0][densityOf(speciesZero)], 0.2 * density);
        pulls.add(profile.bins[0][Observable::M], 0.2 * density);
        VERIFY_PULLS(pulls, 2);
    }

    void thePapersOwnMethodAgrees_data() {
        QTest::addColumn<QString>("rule");
        QTest::newRow("64 histories") << "o3";
        QTest::newRow("linear mean") << "sine-gordon";
    }
    void thePapersOwnMethodAgrees() {
        QFETCH(QString, rule);
        const PaperMethod method{.rule = rule == "o3" ? PaperMethod::Rule::O3 : PaperMethod::Rule::SineGordon,
                                 .box = 800,
                                 .t = 200,
                                 .bins = 40};
        const auto outcome = method.run(20000, 1);
        const Profile profile =
            profileOf(simulate(scenarioWith("observe.times=200 observe.bins=40 model.scattering=" + rule)), 0,
                      Region::Window);
        Pulls pulls;
        Pulls againstReflection;
        for (std::size_t bin = 0; bin < 40; ++bin) {
            const Estimate ours = profile.bins[bin][Observable::M];
            pulls.add(ours.value, outcome.m[bin], std::hypot(ours.error, outcome.error[bin]));
            againstReflection.add(profile.theory[bin][Observable::M], outcome.m[bin], outcome.error[bin]);
        }
        VERIFY_PULLS(pulls, 1);
        QVERIFY2(!againstReflection.acceptable(), "The comparison must be able to tell the two rules apart.");
    }

    void cumulantsMatchTheExactLaw() {
        for (const QString gas :
             {"both.beta=1 both.polarization=0", "left.populations=0.6,0.3,0.1 observe.transfer_ray=0.2"}) {
            const Result result = simulate(Result(Plan::make(
                scenarioWith("observe.times=200 run.samples=100000 " + gas), Request::only("cumulants"))));
            const Cumulants cumulants = measuredCumulants(result, 0);
            const auto exact = reflectiveCumulants(*result.plan, 200);
            Pulls pulls;
            for (std::size_t order = 0; order < 4; ++order)
                pulls.add(cumulants.measured[order], exact[order]);
            pulls.add(cumulants.excessKurtosis, exact[3] / (exact[1] * exact[1]));
            VERIFY_PULLS(pulls, 2);
        }
    }

    void theFitRecoversTheReflectiveDiffusionConstant() {
        for (const QString gas : {"", "right.beta=1"}) {
            const auto plan = Plan::make(scenarioWith("observe.times=7000,20000 run.samples=10000 " + gas),
                                         Request::only("diffusion"));
            const SweepPoint point = sweepPoint(0, simulate(Result(plan)));
            Pulls pulls;
            pulls.add(point.fit.diffusion, point.front.diffusion);
            pulls.add(point.fit.exponent, 0.5);
            pulls.add(point.fit.position, point.front.speed * 20000);
            VERIFY_PULLS(pulls, 1);
            QVERIFY(point.fit.diffusion.error < 0.025 * point.front.diffusion);
            QCOMPARE(point.verdict.broadening, Broadening::Diffusive);
        }
    }

    void theVerdictSaysWhenDMeansNothing() {
        const auto verdictFor = [](const QString& gas) {
            return sweepPoint(0, simulate(scenarioWith("run.samples=4000 " + gas))).verdict.broadening;
        };
        QCOMPARE(verdictFor("model.scattering=transmissive"), Broadening::NotDiffusive);
        QCOMPARE(verdictFor("model.scattering=constant model.transmission=0.8 observe.times=100,200"),
                 Broadening::NotConverged);
        // The exponent is ½ here, while D is a fifth above its limit.
        QCOMPARE(verdictFor("right.beta=4.6 model.scattering=constant model.transmission=0"),
                 Broadening::NotConverged);
        QCOMPARE(verdictFor("both.polarization=1"), Broadening::NoFront);
        QCOMPARE(verdictFor("run.samples=3"), Broadening::TooFewSamples);
    }
};

FRONTLAB_SUITE(limits, LimitsTest)

} // namespace frontlab::test

#include "limits_test.moc"
