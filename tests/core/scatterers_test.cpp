#include "core/motion/crossings.h"
#include "core/spins/histories.h"
#include "core/spins/stepwise_histories.h"
#include "tests/support/scattering_tables.h"

namespace frontlab::test {

class ScatterersTest : public QObject {
    Q_OBJECT

    static void addGases() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("two, table") << "model.charges=0.5,-0.5";
        QTest::newRow("three, table") << "left.populations=0,1,0";
        QTest::newRow("five, table, wall") << "model.charges=2,1,0,-1,-2 left.polarization=1";
        QTest::newRow("ten, table") << "model.charges=4,3,2,1,0,-1,-2,-3,-4,-5 left.field=0.2";
        QTest::newRow("Potts, table") << "model.charges=0,0,0 left.polarization=1";
        QTest::newRow("uneven charges, table") << "model.charges=-1.5,2,0.5,0.5 left.populations=0,0,1,0";
        QTest::newRow("seven, yang") << "model.charges=3,2,1,0,-1,-2,-3 model.scattering=yang left.field=0.2";
    }

    /// A gas that names no rule gets a random table.
    static Scenario scenarioFor(const QString& gas) {
        const Scenario scenario = scenarioWith(gas);
        return gas.contains("scattering") ? scenario : withTable(scenario, randomTable(scenario.species));
    }

    /// How often each outcome comes up, with the dice's offset on an even grid of 256 steps.
    static Probabilities frequencies(const Scenario& scenario, double theta) {
        constexpr std::uint64_t steps = 256;
        const std::size_t q = scenario.species.count();
        AnyScatterer scatterer(scenario);
        scatterer.prepare({&theta, 1});
        Probabilities shares(q);
        for (std::size_t in = 0; in < q * q; ++in) {
            for (std::uint64_t step = 0; step < steps; ++step) {
                SpeciesLanes a = SpeciesLanes::all(in / q);
                SpeciesLanes b = SpeciesLanes::all(in % q);
                scatterer.apply(0, LaneDice(step << 56 | step), a, b);
                for (std::size_t out = 0; out < q * q; ++out)
                    shares(in / q, in % q, out / q, out % q) +=
                        std::popcount(a.with(out / q) & b.with(out % q)) / double{steps * laneCount};
            }
        }
        return shares;
    }

    /// The whole joint law of a few lines, in which line i has the digit of q^i.
    static std::vector<double> afterCrossing(const std::vector<double>& law, const Probabilities& p,
                                             std::size_t strideA, std::size_t strideB) {
        const std::size_t q = p.speciesCount();
        std::vector<double> after(law.size());
        for (std::size_t state = 0; state < law.size(); ++state) {
            const std::size_t a = state / strideA % q;
            const std::size_t b = state / strideB % q;
            for (std::size_t out = 0; law[state] > 0 && out < q * q; ++out)
                after[state + (out / q - a) * strideA + (out % q - b) * strideB] +=
                    law[state] * p(a, b, out / q, out % q);
        }
        return after;
    }

private slots:
    void outcomesFollowTheProbabilities_data() { addGases(); }
    void outcomesFollowTheProbabilities() {
        QFETCH(QString, gas);
        const Scenario scenario = scenarioFor(gas);
        for (const double theta : {0.1, 1.3, 9.0}) {
            const Probabilities expected = probabilitiesAt(*scenario.scattering, scenario.species, theta);
            const Probabilities seen = frequencies(scenario, theta);
            for (std::size_t i = 0; i < seen.elements().size(); ++i)
                VERIFY_NEAR(seen.elements()[i], expected.elements()[i],
                            expected.elements()[i] > 0 ? 1.01 / (256 * laneCount) : 0);
        }
    }

    void certainOutcomesSurviveTheExtremesOfTheDice() {
        // (1, 3) always passes, and (3, 1) always turns into (2, 2).
        const Scenario scenario = withTable(
            scenarioWith(""),
            {.rows = {{0, 1, 3, 1, 3, 1}, {0, 3, 1, 2, 2, 1}, {7, 1, 3, 1, 3, 1}, {7, 3, 1, 2, 2, 1}}});
        AnyScatterer scatterer(scenario);
        for (int step = 0; step < 2000; ++step) {
            const double theta = 7 * std::pow(step / 2000.0, 3);
            scatterer.prepare({&theta, 1});
            for (const std::uint64_t bits : {std::uint64_t{0}, ~std::uint64_t{0}}) {
                SpeciesLanes a = SpeciesLanes::all(speciesPlus);
                SpeciesLanes b = SpeciesLanes::all(speciesMinus);
                scatterer.apply(0, LaneDice(bits), a, b);
                QVERIFY(a == SpeciesLanes::all(speciesPlus) && b == SpeciesLanes::all(speciesMinus));
                scatterer.apply(0, LaneDice(bits), b, a);
                QVERIFY(a == SpeciesLanes::all(speciesZero) && b == a);
            }
        }
    }

    void slabsGiveTheHistoriesOfEveryCrossing_data() { addGases(); }
    void slabsGiveTheHistoriesOfEveryCrossing() {
        QFETCH(QString, gas);
        const Scenario scenario = scenarioFor(gas);
        constexpr double t = 120;
        HistoriesBy<AnyScatterer> histories(scenario);
        HistoriesBy<AnyScatterer> first(scenarioFor(gas + " run.estimator=plain"));
        for (std::uint64_t sample = 0; sample < 15; ++sample) {
            const Lines lines = linesOf(scenario, sample, t);
            histories.start(lines);
            first.start(lines);
            for (const double until : {37.0, t})
                QVERIFY(histories.advance(until) && first.advance(until));
            StepwiseHistories expected(scenario, lines);
            StraightCrossings crossings(lines);
            while (const auto crossing = crossings.next(t))
                expected.cross(*crossing);
            for (std::size_t line = 0; line < lines.size(); ++line)
                QVERIFY(!lines.exactAt(t).contains(lines.positionAt(line, t)) ||
                        (histories.spins()[line] == expected.spins()[line] &&
                         first.spins()[line] == SpeciesLanes::all(expected.speciesOn(line))));
        }
    }

    void eachHistoryKeepsItsChargeAndOneSpeciesALine_data() { addGases(); }
    void eachHistoryKeepsItsChargeAndOneSpeciesALine() {
        QFETCH(QString, gas);
        const Scenario scenario = scenarioFor(gas);
        HistoriesBy<AnyScatterer> histories(scenario);
        const auto totals = [&] {
            std::array<int, laneCount> sums{};
            for (const SpeciesLanes& spin : histories.spins())
                std::ranges::transform(sums, chargesIn(spin, scenario.species), sums.begin(), std::plus());
            return sums;
        };
        const Lines lines = linesOf(scenario, 0, 400);
        histories.start(lines);
        const auto before = totals();
        const std::vector initial(histories.spins().begin(), histories.spins().end());
        histories.advance(400);
        QVERIFY(!std::ranges::equal(initial, histories.spins()));
        QCOMPARE(totals(), before);
        for (const SpeciesLanes& spin : histories.spins()) {
            for (int lane = 0; lane < laneCount; ++lane) {
                QCOMPARE(
                    std::ranges::count_if(spin.masks, [&](std::uint64_t mask) { return mask >> lane & 1; }),
                    1);
                QCOMPARE(chargesIn(spin, scenario.species)[lane] * scenario.species.step(),
                         scenario.species.charge(spin.speciesIn(lane)));
            }
        }
    }

    void traceGivesTheExactLawOfFourLines_data() { addGases(); }
    void traceGivesTheExactLawOfFourLines() {
        QFETCH(QString, gas);
        const Scenario scenario =
            scenarioFor(gas + " model.dispersion=galilean observe.times=100 run.samples=64000");
        const std::size_t q = scenario.species.count();
        const std::vector<Particle> particles{{0, 2, 0}, {1, 0.5, q - 1}, {3, -0.2, 1}, {9, -1, 0}};
        const std::array<std::size_t, 4> strides{1, q, q * q, q * q * q};
        std::vector<double> law(q * strides[3]);
        law[(q - 1) * strides[1] + strides[2]] = 1;
        // In the order of their times: 0.67, 1.4, 2.9, 3, 5.3 and 7.5.
        for (const auto& [a, b] : {std::pair(0, 1), {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}})
            law = afterCrossing(
                law, probabilitiesAt(*scenario.scattering, scenario.species, particles[a].p - particles[b].p),
                strides[a], strides[b]);
        const Trace result = trace(scenario, particles);
        Pulls pulls;
        for (std::size_t line = 0; line < particles.size(); ++line) {
            Populations exact{};
            for (std::size_t state = 0; state < law.size(); ++state)
                exact[state / strides[line] % q] += law[state];
            for (std::size_t s = 0; s < q; ++s)
                pulls.add(result.lines[line][s], exact[s], std::sqrt(exact[s] * (1 - exact[s]) / 64000));
        }
        VERIFY_PULLS(pulls, 2);
    }
};

FRONTLAB_SUITE(scatterers, ScatterersTest)

} // namespace frontlab::test

#include "scatterers_test.moc"
