#include "core/initial/line_source.h"
#include "core/spins/quantum/coherent_spins.h"
#include "core/spins/trace.h"
#include "tests/core/exact_spins.h"
#include "tests/support/physics.h"

#include <hwy/targets.h>

#include <random>

namespace frontlab::test {

/// Pure and mixed spins on single configurations, against calculations that use no matrix product.
class SpinChainTest : public QObject {
    Q_OBJECT

    static constexpr double longAfter = 60;
    static constexpr double rounding = 1e-11;

    static Scenario untruncated(const QString& changes) {
        return scenarioWith(
            "model.scattering=o3 model.spins=coherent model.truncation=0 model.max_bond=1024 " + changes);
    }

    /// Half of them belong to each gas, and no others exist.
    static Lines fewLines(std::uint64_t seed, std::size_t count) {
        std::mt19937_64 random(seed);
        std::uniform_real_distribution<> uniform(-2.5, 2.5);
        Lines lines;
        for (std::size_t line = 0; line < count; ++line) {
            lines.x.push_back(4 * uniform(random));
            lines.p.push_back(uniform(random));
        }
        std::ranges::sort(lines.x);
        lines.leftCount = count / 2;
        lines.countsAtWalls = {lines.leftCount};
        lines.setKinematics(scenarioWith("").band);
        return lines;
    }

    static Lines drawnLines(const Scenario& scenario, std::uint64_t sample, double reach) {
        Lines lines;
        sourceOf(scenario.initial)->draw({1, sample}, {-reach, reach}, 0, lines, {});
        lines.drawn = {-infinity, infinity};
        return lines;
    }

    static void giveRandomSpecies(Lines& lines, std::uint64_t seed, const Scenario& scenario) {
        std::mt19937_64 random(seed);
        while (lines.species.size() < lines.size())
            if (const std::size_t species = random() % scenario.species.count();
                scenario.scattering->admits(species))
                lines.species.push_back(static_cast<std::uint8_t>(species));
    }

    static std::vector<Populations> populationsBySide(const Scenario& scenario, const Lines& lines) {
        std::vector<Populations> populations(lines.size(), scenario.initial.right().populations);
        std::fill_n(populations.begin(), lines.leftCount, scenario.initial.left().populations);
        return populations;
    }

    static std::vector<Populations> byChain(const Scenario& scenario, const Lines& lines,
                                            const std::vector<double>& times) {
        CoherentSpins spins(scenario);
        spins.start(lines, times.back());
        for (const double t : times)
            spins.advance(t, {}, {});
        std::vector<Populations> result;
        result.reserve(lines.size());
        for (std::size_t line = 0; line < lines.size(); ++line)
            result.push_back(spins.onLine(line));
        return result;
    }

    static double farthest(const std::vector<Populations>& a, const std::vector<Populations>& b) {
        double most = 0;
        for (std::size_t line = 0; line < a.size(); ++line)
            for (std::size_t s = 0; s < mostSpecies; ++s)
                if (const double miss = std::abs(a[line][s] - b[line][s]); miss > most || std::isnan(miss))
                    most = miss;
        return most;
    }

    static double missOfMixed(const Scenario& scenario, const Lines& lines) {
        return farthest(byChain(scenario, lines, {longAfter}),
                        exact::mixedSpins(scenario, lines, populationsBySide(scenario, lines), longAfter));
    }

    static double missOfFreeFermions(const Scenario& scenario, const Lines& lines,
                                     const std::vector<double>& times) {
        std::vector<double> initial(lines.size(), scenario.initial.right().polarization());
        std::fill_n(initial.begin(), lines.leftCount, scenario.initial.left().polarization());
        const std::vector<double> spins = exact::freeFermionSpins(scenario, lines, initial, times.back());
        std::vector<Populations> expected;
        expected.reserve(spins.size());
        for (const double spin : spins)
            expected.push_back({(1 + spin) / 2, 0, (1 - spin) / 2});
        return farthest(byChain(scenario, lines, times), expected);
    }

    static Scenario withRandomRule(const QString& changes, std::vector<double> charges,
                                   bool onlyKeepsOrSwaps) {
        Scenario scenario = untruncated(changes);
        scenario.species = Species(std::move(charges));
        scenario.scattering = exact::randomSMatrix(scenario.species, onlyKeepsOrSwaps);
        Gas left = scenario.initial.left();
        Gas right = scenario.initial.right();
        left.populations = right.populations = {};
        for (std::size_t s = 0; s < scenario.species.count(); ++s) {
            left.populations[s] = static_cast<double>(1 + s * s);
            right.populations[s] = static_cast<double>((s + 1) % 3);
        }
        left.populations = normalised(left.populations);
        right.populations = normalised(right.populations);
        scenario.initial = {left, right};
        return scenario;
    }

private slots:
    void pureSpinsAgreeWithAStateVector() {
        for (const QString rule : {"o3", "sine-gordon"}) {
            const Scenario scenario = untruncated("model.scattering=" + rule);
            for (std::uint64_t seed = 0; seed < 8; ++seed) {
                Lines lines = fewLines(seed, 9);
                giveRandomSpecies(lines, seed, scenario);
                VERIFY_NEAR(farthest(byChain(scenario, lines, {longAfter}),
                                     exact::pureSpins(scenario, lines, lines.species, longAfter)),
                            0, rounding);
            }
        }
    }

    void covariancesAgreeWithAStateVector() {
        const Scenario scenario = untruncated("");
        // The groups interleave, and the line 4 is in none.
        const std::vector<std::uint64_t> chosen{0, 1, 2, 3, 5, 6, 7};
        const std::vector<std::size_t> groups{0, 1, 0, 2, 2, 1, 2};
        const std::vector<std::size_t> stride = exact::powersOf(3, 8);
        for (std::uint64_t seed = 0; seed < 4; ++seed) {
            Lines lines = fewLines(seed, 8);
            giveRandomSpecies(lines, seed, scenario);
            const auto state = exact::stateVector(scenario, lines, lines.species, longAfter);
            const auto shares = exact::pureSpins(scenario, lines, lines.species, longAfter);
            const auto deviation = [&](std::size_t basis, std::size_t line) {
                return scenario.species.charge(basis / stride[line] % 3) -
                       scenario.species.meanCharge(shares[line]);
            };
            std::map<std::pair<std::size_t, std::size_t>, double> misses;
            for (std::size_t basis = 0; basis < state.size(); ++basis)
                for (std::size_t j = 0; j < chosen.size(); ++j)
                    for (std::size_t i = 0; i < j; ++i)
                        misses[std::minmax(groups[i], groups[j])] += std::norm(state[basis]) *
                                                                     deviation(basis, chosen[i]) *
                                                                     deviation(basis, chosen[j]);
            CoherentSpins spins(scenario);
            spins.start(lines, longAfter);
            spins.advance(longAfter, {}, {});
            QVERIFY(!spins.covariances(chosen, groups).empty());
            for (const auto& [first, second, value] : spins.covariances(chosen, groups))
                misses[std::minmax(first, second)] -= value;
            for (const auto& [pair, miss] : misses)
                VERIFY_NEAR(miss, 0, rounding);
        }
    }

    /// A wall lets Yang–Baxter reorder the crossings, from the start or between two times.
    void aPureWallAgreesWithAStateVector() {
        const Scenario scenario = untruncated("left.polarization=1 right.polarization=-1");
        for (std::uint64_t seed = 0; seed < 8; ++seed) {
            const Lines lines = fewLines(seed, 10);
            std::vector<std::uint8_t> species(lines.size(), speciesMinus);
            std::fill_n(species.begin(), lines.leftCount, speciesPlus);
            const auto expected = exact::pureSpins(scenario, lines, species, 12);
            VERIFY_NEAR(farthest(byChain(scenario, lines, {12}), expected), 0, rounding);
            VERIFY_NEAR(farthest(byChain(scenario, lines, {1, 4, 8, 9, 10, 11, 12}), expected), 0, rounding);
        }
    }

    void mixedSpinsAgreeWithADensityMatrix() {
        for (const QString gas :
             {"left.populations=0.6923076923076923,0.2307692307692308,0.0769230769230769 "
              "right.populations=0.1428571428571429,0.2857142857142857,0.5714285714285714",
              "left.populations=0.9,0,0.1 right.populations=0.2,0.7,0.1", "both.populations=0.9,0,0.1",
              "model.scattering=sine-gordon left.polarization=0.6 right.polarization=0.1"})
            for (std::uint64_t seed = 0; seed < 3; ++seed)
                VERIFY_NEAR(missOfMixed(untruncated("model.spins=coherent-mixed " + gas), fewLines(seed, 6)),
                            0, rounding);
    }

    void everyInstructionSetAgreesWithADensityMatrix() {
        const Scenario scenario = untruncated(
            "model.spins=coherent-mixed left.populations=0.9,0,0.1 right.populations=0.2,0.7,0.1");
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            const double miss = missOfMixed(scenario, fewLines(1, 6));
            hwy::SetSupportedTargetsForTest(0);
            VERIFY_NEAR(miss, 0, rounding);
        }
    }

    /// These amplitudes break Yang–Baxter, and scatter like species too.
    void anyChargesAndAmplitudesWork() {
        const std::vector<std::vector<double>> chargeSets{
            {0.5, -0.5}, {1, 1, -2}, {1.5, 0.5, -0.5, -1.5}, {0, 0, 1, 1}};
        for (const std::vector<double>& charges : chargeSets) {
            for (const bool onlyKeepsOrSwaps : {false, true}) {
                const Scenario pure = withRandomRule("", charges, onlyKeepsOrSwaps);
                Lines lines = fewLines(3, 7);
                lines.species = {1, 1, 1, 0, 0, 0, 0};
                VERIFY_NEAR(farthest(byChain(pure, lines, {longAfter}),
                                     exact::pureSpins(pure, lines, lines.species, longAfter)),
                            0, rounding);
                VERIFY_NEAR(
                    missOfMixed(withRandomRule("model.spins=coherent-mixed", charges, onlyKeepsOrSwaps),
                                fewLines(4, 5)),
                    0, rounding);
            }
        }
    }

    void tenSpeciesWork() {
        const std::vector<double> charges{4, 3, 2, 1, 0, 0, -1, -2, -3, -4};
        const Scenario pure = withRandomRule("", charges, false);
        Lines lines = fewLines(4, 5);
        giveRandomSpecies(lines, 1, pure);
        VERIFY_NEAR(farthest(byChain(pure, lines, {longAfter}),
                             exact::pureSpins(pure, lines, lines.species, longAfter)),
                    0, rounding);
        lines = fewLines(4, 3);
        lines.p = {2, 0.1, -1};
        lines.setKinematics(scenarioWith("").band);
        VERIFY_NEAR(missOfMixed(withRandomRule("model.spins=coherent-mixed", charges, true), lines), 0,
                    rounding);
    }

    void theSchmidtWeightsAreTheLawOfTransfer() {
        const Scenario scenario = untruncated("");
        Lines lines = fewLines(2, 9);
        giveRandomSpecies(lines, 2, scenario);
        constexpr double t = 9;
        CoherentSpins spins(scenario);
        Arrangement now;
        now.arrange(lines, t, 1);
        spins.start(lines, t);
        spins.advance(t, now, {});
        for (int x = -24; x <= 24; x += 3) {
            const IntegerLaw law = spins.lawOfTransferPast(now, x).value();
            for (const auto& [transferred, probability] :
                 exact::lawOfTransfer(scenario, lines, lines.species, t, x))
                VERIFY_NEAR(law.at(transferred), probability, rounding);
        }
    }

    void agreesWithFreeFermionsLineByLine() {
        const QString kinks =
            "model.scattering=sine-gordon model.coupling=2 both.beta=1 model.truncation=1e-12 ";
        const Scenario pure = untruncated(kinks + "left.polarization=1 right.polarization=-1");
        const Scenario mixed =
            untruncated(kinks + "model.spins=coherent-mixed left.polarization=0.6 right.polarization=-0.2");
        const Lines lines = drawnLines(pure, 0, 400);
        QVERIFY(lines.size() > 120);
        VERIFY_NEAR(missOfFreeFermions(pure, lines, {300}), 0, 1e-6);
        VERIFY_NEAR(missOfFreeFermions(mixed, lines, {100}), 0, 1e-6);
        VERIFY_NEAR(missOfFreeFermions(mixed, lines, {80, 85, 90, 95, 100}), 0, 1e-6);
    }

    void aWeakWallIsNotThrownAway() {
        for (const double height : {1e-2, 1e-5}) {
            const Scenario scenario = scenarioWith(
                QString(
                    "model.scattering=sine-gordon model.coupling=2 model.spins=coherent-mixed both.beta=1 "
                    "left.polarization=%1 right.polarization=-%1")
                    .arg(height));
            VERIFY_NEAR(missOfFreeFermions(scenario, drawnLines(scenario, 1, 200), {100}) / height, 0, 1e-4);
        }
    }

    void mixedAndPureAgreeOnAPolarizedWall() {
        const QString wall = "left.polarization=1 right.polarization=-1 model.truncation=1e-13 ";
        const Scenario pure = untruncated(wall);
        for (std::uint64_t sample = 0; sample < 3; ++sample) {
            const Lines lines = drawnLines(pure, sample, 100);
            const auto expected = byChain(pure, lines, {80});
            VERIFY_NEAR(
                farthest(byChain(untruncated(wall + "model.spins=coherent-mixed"), lines, {80}), expected), 0,
                1e-6);
        }
    }

    void convergesWithTheBondDimension() {
        Lines lines = fewLines(1, 10);
        giveRandomSpecies(lines, 1, untruncated(""));
        const auto expected = exact::pureSpins(untruncated(""), lines, lines.species, longAfter);
        std::vector<Particle> particles(lines.size());
        for (std::size_t line = 0; line < lines.size(); ++line)
            particles[line] = {lines.x[line], lines.p[line], lines.species[line]};
        double lastMiss = infinity;
        double lastDiscarded = infinity;
        for (const int bond : {2, 4, 8, 243}) {
            const double discarded =
                trace(untruncated(QString("observe.times=60 model.max_bond=%1").arg(bond)), particles)
                    .discarded;
            QVERIFY(discarded < lastDiscarded);
            lastDiscarded = discarded;
            const double miss = farthest(
                byChain(untruncated(QString("model.max_bond=%1").arg(bond)), lines, {longAfter}), expected);
            QVERIFY2(miss < lastMiss, qPrintable(QString("%1 at bond %2").arg(miss).arg(bond)));
            lastMiss = miss;
        }
        VERIFY_NEAR(lastMiss, 0, rounding);
    }

    void normAndSpinAreConserved() {
        const Scenario scenario = untruncated("left.polarization=0.6");
        CoherentSpins spins(scenario);
        for (std::uint64_t sample = 0; sample < 10; ++sample) {
            Lines lines;
            sourceOf(scenario.initial)->draw({1, sample}, {-60, 60}, 0, lines, {});
            spins.start(lines, 25);
            const auto totalSpin = [&] {
                double total = 0;
                for (std::size_t place = 0; place < lines.size(); ++place)
                    total += scenario.species.meanCharge(spins.chain().weightsAt(place));
                return total;
            };
            const double before = totalSpin();
            QVERIFY(spins.advance(25, {}, {}));
            QVERIFY(spins.entanglement().bond > 1);
            VERIFY_NEAR(totalSpin(), before, rounding);
            for (std::size_t place = 0; place < lines.size(); ++place) {
                const Populations weights = spins.chain().weightsAt(place);
                VERIFY_NEAR(weights[0] + weights[1] + weights[2], 1, 1e-12);
            }
        }
    }

    void oneCrossingLeavesTheEntropyOfItsOutcomes() {
        const Scenario scenario = untruncated("");
        const SiteType type(scenario);
        const std::array particles{purely(speciesPlus), purely(speciesPlus), purely(speciesMinus)};
        SpinChain chain(type, {.truncation = {8, 0}});
        chain.start(particles);
        const Amplitudes amplitudes = scenario.scattering->amplitudes(2);
        chain.cross(1, amplitudes);
        double entropy = 0;
        for (std::size_t out = 0; out < 3; ++out) {
            const double p = std::norm(amplitudes(speciesPlus, speciesMinus, out, 2 - out));
            entropy -= p * std::log(p);
        }
        VERIFY_NEAR(chain.entanglementAt(2).entropy, entropy, 1e-13);
        VERIFY_NEAR(chain.entanglementAt(1).entropy, 0, 1e-13);
    }
};

FRONTLAB_SUITE(spin_chain, SpinChainTest)

} // namespace frontlab::test

#include "spin_chain_test.moc"
