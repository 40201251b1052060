#include "core/probes/coherence.h"
#include "core/probes/difference.h"
#include "core/spins/quantum/coherent_spins.h"
#include "core/tables/input_tables.h"
#include "tests/support/physics.h"

namespace frontlab::test {

class CoherentTest : public QObject {
    Q_OBJECT

    static Scenario coherent(const QString& changes) {
        return scenarioWith("model.scattering=o3 model.spins=coherent observe.times=60 " + changes);
    }

private slots:
    void agreesWithReference() {
        const Scenario scenario = scenarioWith("", referenceFile("few-coherent.toml"));
        const Trace result = trace(scenario, readParticles(referenceFile("few-particles.csv"), scenario));
        VERIFY_NEAR(distance(traceTable(result, Species()), referenceTable("few-coherent")), 0, 1e-8);
        VERIFY_NEAR(result.discarded, 0, 1e-20);
    }

    void estimatorsAgreeAndTheTwinIsTheClassicalRun() {
        const QString gas = "left.polarization=1 observe.times=30 observe.bins=12 run.samples=1500 ";
        const Result reduced = simulate(coherent(gas));
        const Profile plain =
            profileOf(simulate(coherent(gas + "run.estimator=plain run.seed=2")), 0, Region::Window);
        Pulls pulls;
        const Profile controlled = profileOf(reduced, 0, Region::Window);
        for (std::size_t bin = 0; bin < 12; ++bin) {
            const Estimate a = controlled.bins[bin][Observable::M];
            const Estimate b = plain.bins[bin][Observable::M];
            pulls.add(a.value, b.value, std::hypot(a.error, b.error));
        }
        VERIFY_PULLS(pulls, 1);
        const Profile front = profileOf(reduced, 0, Region::Front);
        const Result alone = simulate(coherent(gas + "model.spins=classical"));
        const Profile classical = profileOf(alone, 0, Region::Front);
        const Profile difference = differenceOf(reduced, 0);
        for (std::size_t bin = 0; bin < front.grid.bins; ++bin)
            VERIFY_NEAR(difference.bins[bin][densityOf(speciesZero)].value,
                        front.bins[bin][densityOf(speciesZero)].value -
                            classical.bins[bin][densityOf(speciesZero)].value,
                        1e-14);
        const auto zerosIn = [](const std::vector<InterfaceParticle>& particles) {
            return particles[interfaceReach].shares[speciesZero].value;
        };
        VERIFY_NEAR(zerosIn(interfaceDifference(reduced, 0)),
                    zerosIn(interfacePopulations(reduced, 0)) - zerosIn(interfacePopulations(alone, 0)),
                    1e-13);
        QVERIFY(!truncationWarningOf(reduced));
    }

    void anUnpolarizedGasIsCappedAndSaysFromWhen() {
        const Result result = simulate(
            coherent("both.polarization=0 model.max_bond=16 observe.times=0.5,100,200 run.samples=2"));
        const auto warning = truncationWarningOf(result);
        QVERIFY(warning);
        QCOMPARE(warning->from, 100.0);
        VERIFY_MENTIONS(warning->explanation.c_str(), "model.max_bond");
        QVERIFY(tableOf(result, "populations").at(2, "discarded_weight") > CoherentSpins::hopelessWeight);
        VERIFY_MENTIONS(refusalOf([] { coherent("model.scattering=o3-published"); }), "only probabilities");
    }
};

FRONTLAB_SUITE(coherent, CoherentTest)

} // namespace frontlab::test

#include "coherent_test.moc"
