#include "core/spins/quantum/coherent_spins.h"
#include "core/spins/stepwise_histories.h"
#include "core/theory/approximations.h"
#include "core/theory/transfer_law.h"
#include "tests/support/theory_reference.h"

#include "tests/core/exact_spins.h"

namespace frontlab::test {

class PairsTest : public QObject {
    Q_OBJECT

    const QString even = "both.beta=1 both.weight=2 "
                         "both.populations=0.3333333333333333,0.3333333333333333,0.3333333333333333 ";

    /// The state vector of the lines' spins: each pair is Σ amplitude[s] |s, 2 − s⟩.
    static std::vector<exact::Amplitude> evolvedPairs(const Scenario& scenario, const Lines& lines,
                                                      const std::array<double, 3>& amplitudes, double t) {
        const auto strides = exact::powersOf(3, lines.size());
        const auto meetings = exact::meetingsBy(scenario, lines, t);
        std::vector<exact::Amplitude> state(strides.back());
        for (std::size_t choice = 0; choice < strides[lines.size() / 2]; ++choice) {
            std::size_t start = 0;
            double amplitude = 1;
            for (std::size_t pair = 0; pair < lines.size() / 2; ++pair) {
                const std::size_t species = choice / strides[pair] % 3;
                start += species * strides[2 * pair] + (2 - species) * strides[2 * pair + 1];
                amplitude *= amplitudes[species];
            }
            const auto part = exact::evolvedFrom(start, 3, strides, meetings);
            for (std::size_t index = 0; index < state.size(); ++index)
                state[index] += amplitude * part[index];
        }
        return state;
    }

private slots:
    void partnersAreBornTogether() {
        const Scenario scenario =
            scenarioWith("model.dispersion=ising initial.quenched_from=0 initial.pairs=opposite "
                         "model.scattering=o3 both.populations=0.4,0.2,0.4");
        const Lines lines = linesOf(scenario, 3, 300);
        QVERIFY(lines.size() > 40 && lines.size() % 2 == 0 && lines.leftCount % 2 == 0);
        QVERIFY(std::ranges::adjacent_find(lines.x, std::greater_equal()) == lines.x.end());
        const StepwiseHistories spins(scenario, lines);
        for (std::size_t left = 0; left < lines.size(); left += 2) {
            VERIFY_NEAR(lines.x[left], lines.x[left + 1], 1e-12);
            QVERIFY(lines.v[left] < 0 && lines.p[left] == -lines.p[left + 1]);
            for (std::size_t species = 0; species < 3; ++species)
                QCOMPARE(spins.spins()[left].with(species), spins.spins()[left + 1].with(2 - species));
        }
        for (StraightCrossings crossings(lines); const auto crossing = crossings.next(300);)
            QVERIFY(crossing->left / 2 != crossing->right / 2);
    }

    void theTheoryAgreesWithItsReference() {
        const Scenario scenario = scenarioWith("run.samples=2", referenceFile("pairs.toml"));
        const DataTable table = tableOf(simulateFor(scenario, "profile"), "profile");
        VERIFY_NEAR(missOf(table, "m_theory", referenceTable("pairs"), "m"), 0, 1e-6);
    }

    void theIntegralOverTheAngleAgreesWithTheClosedForm() {
        for (const double left : {0.0, 0.3, 7.0, 300.0, 1e7}) {
            for (const double offset : {0.0, 0.4, 2.0, 4.5, 9.0}) {
                const Ray lines{{.n = 0.3, .j = 0.2, .rate = left},
                                {.n = 0.5, .j = -0.1, .rate = std::pow(std::sqrt(left) + offset, 2)}};
                const Carried integrated = PairCrossings(lines, {}).fromLeft();
                VERIFY_NEAR(integrated.n, PoissonCrossings(lines).fromLeft().n, 1e-10);
                VERIFY_NEAR(integrated.j, PoissonCrossings(lines).fromLeft().j, 1e-10);
            }
        }
    }

    void theProfileIsTheDerivativeOfTheSpinThatHasPassed() {
        const auto theory = theoryOf(scenarioWith("initial.pairs=independent left.weight=3 right.beta=3"));
        const auto passed = [&](double x, double t) {
            return cumulantsOf(transferLaw(*theory, x / t, t).value())[0];
        };
        constexpr double h = 1e-4;
        for (const double x : {-4.0, 0.5, 6.0, 11.0}) {
            VERIFY_NEAR(theory->at(x, 12)[Observable::M], (passed(x - h, 12) - passed(x + h, 12)) / (2 * h),
                        1e-7);
            VERIFY_NEAR(theory->at(x, 12)[Observable::Jm], (passed(x, 12 + h) - passed(x, 12 - h)) / (2 * h),
                        1e-7);
        }
    }

    void theirEntropyFollowsTheReleasedColumns() {
        const auto columnsWith = [](const QString& pairs) {
            const QString keys =
                "both.beta=2 both.polarization=0 model.scattering=sine-gordon model.spins=coherent "
                "observe.times=3 run.samples=2 initial.pairs=";
            return tableOf(simulateFor(scenarioWith(keys + pairs), "coherence"), "coherence").columns;
        };
        std::vector<std::string> expected = columnsWith("none");
        expected.insert(expected.end(), {"entropy_origin", "entropy_origin_err", "entropy_origin_trunc"});
        QCOMPARE(columnsWith("singlet"), expected);
    }

    void aMovingFrontOfPairsIsWider() {
        const QString gas = "left.weight=3 right.beta=3 ";
        const auto theory = theoryOf(scenarioWith(gas + "initial.pairs=independent"));
        const Front front = theory->front();
        QVERIFY(front.diffusion > 1.05 * theoryOf(scenarioWith(gas))->front().diffusion);
        constexpr double late = 1e8;
        const double x = front.speed * late + std::sqrt(2 * front.diffusion * late);
        VERIFY_NEAR(theory->at(x, late)[Observable::M], curveNamed("erf").evaluate(*theory, x, late).m,
                    1e-3 * front.density);
        QVERIFY(curveNamed("large_time").whyNot(*theory) && curveNamed("pauli").whyNot(*theory));
    }

    void quantumPairsAgreeWithAStateVector_data() {
        QTest::addColumn<QString>("keys");
        QTest::addColumn<double>("signOfZeros");
        QTest::newRow("o3, opposite") << "model.scattering=o3 initial.pairs=opposite" << 1.0;
        QTest::newRow("o3, singlet") << "model.scattering=o3 initial.pairs=singlet" << -1.0;
        QTest::newRow("yang") << "model.scattering=yang model.interaction=1 initial.pairs=singlet" << -1.0;
    }
    void quantumPairsAgreeWithAStateVector() {
        QFETCH(QString, keys);
        QFETCH(double, signOfZeros);
        const Scenario scenario =
            scenarioWith(keys + " model.spins=coherent model.truncation=0 both.populations=0.2,0.6,0.2");
        Lines lines;
        lines.x = {-3.001, -3, -1.001, -1, 0.5, 0.501, 2, 2.001};
        lines.p = {-2, 2, -0.7, 0.7, -3, 3, -1.2, 1.2};
        lines.leftCount = 4;
        lines.countsAtWalls = {4};
        lines.pairs = scenario.initial.pairs();
        lines.setKinematics(scenario.band);
        CoherentSpins spins(scenario);
        spins.start(lines, 50);
        QVERIFY(spins.advance(50, {}, {}));
        std::vector<Populations> expected(lines.size());
        exact::addMarginals(
            evolvedPairs(scenario, lines, {std::sqrt(0.2), signOfZeros * std::sqrt(0.6), std::sqrt(0.2)}, 50),
            3, 1, expected);
        QVERIFY(std::abs(expected[3][speciesZero] - 0.6) > 1e-4 || keys.contains("yang"));
        for (std::size_t line = 0; line < lines.size(); ++line)
            for (std::size_t species = 0; species < 3; ++species)
                VERIFY_NEAR(spins.onLine(line)[species], expected[line][species], 1e-9);
    }

    void singletsKeepEveryPopulationAtAThirdUnderO3() {
        const auto largestMiss = [&](const QString& pairs) {
            const Scenario scenario = scenarioWith(even +
                                                   "model.scattering=o3 model.spins=coherent "
                                                   "model.truncation=0 model.max_bond=1024 initial.pairs=" +
                                                   pairs);
            double miss = 0;
            CoherentSpins spins(scenario);
            for (std::uint64_t sample = 0; sample < 6; ++sample) {
                const Lines lines = linesOf(scenario, sample, 1.5);
                spins.start(lines, 1.5);
                spins.advance(1.5, {}, {});
                for (std::size_t line = 0; line < lines.size(); ++line)
                    for (std::size_t species = 0; species < 3; ++species)
                        miss = std::max(miss, std::abs(spins.onLine(line)[species] - 1.0 / 3));
            }
            return miss;
        };
        VERIFY_NEAR(largestMiss("singlet"), 0, 1e-9);
        // With equal signs, a pair is partly of spin 2.
        QVERIFY(largestMiss("opposite") > 1e-3);
    }

    void whatPairsCannotDoIsRefusedByName() {
        const auto refusal = [](const QString& keys) { return refusalOf([&] { scenarioWith(keys); }); };
        VERIFY_MENTIONS(refusal("initial.pairs=opposite"), "equal populations");
        VERIFY_MENTIONS(refusal("initial.pairs=independent left.drift=0.2"), "even in p");
        VERIFY_MENTIONS(refusal("initial.pairs=independent left.momentum_table=[[-1,1],[2,1]]"), "even in p");
        VERIFY_MENTIONS(refusal("initial.pairs=independent left.species_beta=1,2,3"), "Remove species_beta");
        VERIFY_MENTIONS(refusal("initial.pairs=independent model.rod_length=1"),
                        "Hard rods cannot be born in pairs");
        VERIFY_MENTIONS(refusal("initial.pairs=independent model.phase_shift=2"),
                        "Solitons cannot be born in pairs");
        VERIFY_MENTIONS(refusal(even + "initial.pairs=singlet model.spins=coherent-mixed"), "pure state");
        VERIFY_MENTIONS(whyNoTable(scenarioWith(even + "initial.pairs=opposite"), "kubo").value().c_str(),
                        "stationary");
    }
};

FRONTLAB_SUITE(pairs, PairsTest)

} // namespace frontlab::test

#include "pairs_test.moc"
