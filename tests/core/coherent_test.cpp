#include "core/io/input_tables.h"
#include "core/probes/balance.h"
#include "core/probes/coherence.h"
#include "core/probes/difference.h"
#include "core/spins/quantum/coherent_spins.h"
#include "tests/support/physics.h"

#include <random>

namespace frontlab::test {

class CoherentTest : public QObject {
    Q_OBJECT

    static std::vector<Particle> randomParticles(std::uint64_t seed, std::size_t count, bool withZeros) {
        std::mt19937_64 random(seed);
        std::uniform_real_distribution<> uniform(-2.5, 2.5);
        std::vector<Particle> particles(count);
        for (Particle& particle : particles)
            particle = {4 * uniform(random), uniform(random),
                        withZeros ? 2 - random() % 3 : 2 - random() % 2 * 2};
        std::ranges::sort(particles, {}, &Particle::x);
        return particles;
    }

    /// All 3ᴺ amplitudes, by line, through a sorted list of crossings.
    static std::vector<Populations> byStateVector(const Scenario& scenario,
                                                  const std::vector<Particle>& particles) {
        std::vector<std::size_t> stride{1};
        std::size_t start = 0;
        std::vector<std::tuple<double, std::size_t, std::size_t>> crossings;
        for (std::size_t b = 0; b < particles.size(); ++b) {
            start += stride[b] * particles[b].species;
            stride.push_back(3 * stride[b]);
            for (std::size_t a = 0; a < b; ++a) {
                const double t =
                    (particles[b].x - particles[a].x) / (scenario.dispersion.velocity(particles[a].p) -
                                                         scenario.dispersion.velocity(particles[b].p));
                if (t > 0 && t <= scenario.times.back())
                    crossings.emplace_back(t, a, b);
            }
        }
        std::ranges::sort(crossings);
        std::vector<std::complex<double>> state(stride.back());
        state[start] = 1;
        for (const auto& [t, a, b] : crossings) {
            const Amplitudes s =
                scenario.scattering->amplitudes(std::asinh(particles[a].p) - std::asinh(particles[b].p));
            std::vector<std::complex<double>> next(state.size());
            for (std::size_t i = 0; i < state.size(); ++i) {
                const std::size_t inA = i / stride[a] % 3;
                const std::size_t inB = i / stride[b] % 3;
                for (std::size_t out = 0; state[i] != 0.0 && out < 9; ++out)
                    next[i + (out / 3 - inA) * stride[a] + (out % 3 - inB) * stride[b]] +=
                        s(inA, inB, out / 3, out % 3) * state[i];
            }
            state = next;
        }
        std::vector<Populations> lines(particles.size());
        for (std::size_t i = 0; i < state.size(); ++i)
            for (std::size_t line = 0; line < lines.size(); ++line)
                lines[line][i / stride[line] % 3] += std::norm(state[i]);
        return lines;
    }

    static double farthest(const std::vector<Populations>& a, const std::vector<Populations>& b) {
        return distance(traceTable({a}, Species()), traceTable({b}, Species()));
    }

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

    void agreesWithAStateVector() {
        for (const QString rule : {"o3", "sine-gordon"}) {
            const Scenario scenario = coherent("model.scattering=" + rule);
            for (std::uint64_t seed = 0; seed < 8; ++seed) {
                const auto particles = randomParticles(seed, 9, rule == "o3");
                VERIFY_NEAR(farthest(trace(scenario, particles).lines, byStateVector(scenario, particles)), 0,
                            1e-11);
            }
        }
    }

    void convergesWithTheBondDimension() {
        const auto particles = randomParticles(1, 10, true);
        const auto exact = byStateVector(coherent(""), particles);
        double lastMiss = infinity;
        double lastDiscarded = infinity;
        for (const int bond : {2, 4, 8, 12, 243}) {
            const Trace result = trace(coherent(QString("model.max_bond=%1").arg(bond)), particles);
            const double miss = farthest(result.lines, exact);
            QVERIFY(miss < lastMiss && result.discarded < lastDiscarded);
            lastMiss = miss;
            lastDiscarded = result.discarded;
        }
        VERIFY_NEAR(lastMiss, 0, 1e-11);
    }

    void normAndSpinAreConserved() {
        const Scenario scenario = coherent("model.truncation=0 model.max_bond=1024 left.polarization=0.6");
        CoherentSpins spins(scenario);
        for (std::uint64_t sample = 0; sample < 10; ++sample) {
            Lines lines;
            LineSource(scenario).draw({1, sample}, {-60, 60}, 0, lines);
            spins.start(lines, 25);
            const auto totalSpin = [&] {
                double total = 0;
                for (std::size_t place = 0; place < lines.size(); ++place)
                    total += Species().meanCharge(spins.chain().weightsAt(place));
                return total;
            };
            const double before = totalSpin();
            QVERIFY(spins.advance(25, {}, {}));
            QVERIFY(spins.entanglement().bond > 1);
            VERIFY_NEAR(totalSpin(), before, 1e-11);
            for (std::size_t place = 0; place < lines.size(); ++place) {
                const Populations weights = spins.chain().weightsAt(place);
                VERIFY_NEAR(weights[0] + weights[1] + weights[2], 1, 1e-12);
            }
        }
    }

    void oneCrossingLeavesTheEntropyOfItsOutcomes() {
        const auto scattering = coherent("").scattering;
        const std::array<std::uint8_t, 3> species{speciesPlus, speciesPlus, speciesMinus};
        SpinChain chain(species, {8, 0});
        QVERIFY(!chain.interact(0) && chain.interact(1));
        chain.cross(1, scattering->amplitudes(2));
        const Odds odds = scattering->odds(2);
        double entropy = 0;
        for (const double p : {odds.transmit, odds.annihilate, 1 - odds.transmit - odds.annihilate})
            entropy -= p * std::log(p);
        VERIFY_NEAR(chain.entanglementAt(2).entropy, entropy, 1e-13);
        VERIFY_NEAR(chain.entanglementAt(1).entropy, 0, 1e-13);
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
        QVERIFY(tableOf(result, "populations").at(2, "discarded_weight") > SpinChain::hopelessWeight);
        VERIFY_MENTIONS(refusalOf([&] { tableOf(result, "transfer"); }), "model.spins");
        VERIFY_MENTIONS(refusalOf([] { coherent("model.scattering=o3-published"); }), "only probabilities");
    }
};

FRONTLAB_SUITE(coherent, CoherentTest)

} // namespace frontlab::test

#include "coherent_test.moc"
