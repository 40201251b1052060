#include "core/run/single_gases.h"
#include "core/spins/trace.h"
#include "core/spins/world_lines.h"
#include "core/theory/theory.h"
#include "tests/support/theory_reference.h"

#include "tests/core/exact_spins.h"

#include <numbers>
#include <set>

namespace frontlab::test {

class ConfinedTest : public QObject {
    Q_OBJECT

    const QString atoms = "model.dispersion=atoms left.weight=2 right.weight=3 left.drift=0.4 ";
    const QString box = atoms + "model.box=-6,4 ";
    const QString trap = atoms + "model.trap_frequency=0.5 ";

    static QString exactly(double value) { return QString::number(value, 'g', 17); }

    /// Where a line is and how it moves, worked out apart from the motions.
    static std::pair<double, double> stateAt(const Scenario& scenario, double x, double p, double t) {
        const Preparation& held = scenario.initial.preparation();
        if (const double w = held.trapFrequency; w > 0)
            return {x * std::cos(w * t) + p / w * std::sin(w * t),
                    p * std::cos(w * t) - w * x * std::sin(w * t)};
        for (x += scenario.band->velocity(p) * t; !held.room.contains(x); p = -p)
            x = 2 * std::clamp(x, held.room.low, held.room.high) - x;
        return {x, p};
    }

    /// Every change of order, found in small steps of time and then by bisection.
    static std::vector<Crossing> crossingsBySteps(const Scenario& scenario, const Lines& lines,
                                                  double until) {
        std::vector<Crossing> found;
        const Grid steps{{0, until}, 4000};
        for (std::uint32_t b = 0; b < lines.size(); ++b) {
            for (std::uint32_t a = 0; a < b; ++a) {
                const auto at = [&](std::size_t line, double t) {
                    return stateAt(scenario, lines.x[line], lines.p[line], t);
                };
                const auto inOrder = [&](double t) { return at(a, t).first < at(b, t).first; };
                for (std::size_t step = 0; step < steps.bins; ++step) {
                    auto [early, late] = steps.bin(step);
                    if (inOrder(early) == inOrder(late))
                        continue;
                    for (int halving = 0; halving < 50; ++halving)
                        (inOrder((early + late) / 2) == inOrder(early) ? early : late) = (early + late) / 2;
                    const auto thetaOf = [&](std::size_t line) {
                        return scenario.band->theta(
                            scenario.band->modeAt(scenario.band->rapidity(at(line, early).second), 0));
                    };
                    const auto [left, right] = inOrder(early) ? std::pair(a, b) : std::pair(b, a);
                    found.push_back({early, thetaOf(left) - thetaOf(right), left, right, 0, 0});
                }
            }
        }
        std::ranges::sort(found, {}, &Crossing::t);
        return found;
    }

    static Lines eightLines(const Scenario& scenario) {
        Lines lines;
        lines.x = {-5.1, -3.3, -1.9, -0.4, 0.3, 1.6, 2.2, 3.7};
        lines.p = {0.9, -0.5, 1.3, 0.2, -1.1, 0.6, -0.3, -1.7};
        lines.species = {0, 0, 1, 0, 2, 2, 1, 2};
        lines.setKinematics(scenario.band);
        return lines;
    }

    void addMotions() const {
        QTest::addColumn<QString>("gas");
        QTest::newRow("box") << box;
        QTest::newRow("relativistic box") << "model.box=-6,4 ";
        QTest::newRow("Ising chain") << "model.box=-6,4 model.dispersion=ising ";
        QTest::newRow("trap") << trap;
    }

private slots:
    void crossingsAgreeWithSmallSteps_data() { addMotions(); }
    void crossingsAgreeWithSmallSteps() {
        QFETCH(QString, gas);
        const Scenario scenario = scenarioWith(gas);
        const Lines lines = eightLines(scenario);
        const auto crossings = scenario.motion->crossings(lines);
        std::set<std::array<std::uint32_t, 3>> meetings;
        const std::vector<Crossing> expected = crossingsBySteps(scenario, lines, 35);
        QVERIFY(expected.size() > 40);
        for (const Crossing& wanted : expected) {
            const Crossing crossing = crossings->next(35).value();
            QCOMPARE(std::pair(crossing.left, crossing.right), std::pair(wanted.left, wanted.right));
            VERIFY_NEAR(crossing.t, wanted.t, 1e-10);
            VERIFY_NEAR(crossing.theta, wanted.theta, 1e-10);
            // Each meeting has dice of its own.
            QVERIFY(meetings.insert({crossing.left, crossing.right, crossing.meeting}).second);
        }
        QVERIFY(!crossings->next(35));
    }

    void quantumSpinsAgreeWithAStateVector_data() { addMotions(); }
    void quantumSpinsAgreeWithAStateVector() {
        QFETCH(QString, gas);
        const Scenario scenario =
            scenarioWith(gas + "model.scattering=o3 model.spins=coherent observe.times=35");
        const Lines lines = eightLines(scenario);
        std::vector<exact::Meeting> meetings;
        for (const Crossing& crossing : crossingsBySteps(scenario, lines, 35))
            meetings.push_back(
                {crossing.t, crossing.left, crossing.right, scenario.scattering->amplitudes(crossing.theta)});
        const auto strides = exact::powersOf(3, lines.size());
        std::size_t start = 0;
        std::vector<Particle> particles;
        for (std::size_t line = 0; line < lines.size(); ++line) {
            start += lines.species[line] * strides[line];
            particles.push_back({lines.x[line], lines.p[line], lines.species[line]});
        }
        std::vector<Populations> expected(lines.size());
        exact::addMarginals(exact::evolvedFrom(start, 3, strides, meetings), 3, 1, expected);
        const Trace traced = trace(scenario, particles);
        for (std::size_t line = 0; line < lines.size(); ++line)
            for (std::size_t species = 0; species < 3; ++species)
                VERIFY_NEAR(traced.lines[line][species], expected[line][species], 1e-8);
    }

    /// So many lines are listed again in each half period, and not kept.
    void everyPairMeetsOnceInEachHalfPeriod() {
        const Scenario scenario = scenarioWith(atoms + "model.trap_frequency=0.0012");
        const Lines lines = linesOf(scenario, 0, 0);
        QVERIFY(lines.size() > 1400);
        const auto crossings = scenario.motion->crossings(lines);
        std::vector<Crossing> batch(1000);
        std::size_t count = 0;
        while (const std::size_t listed = crossings->list(2 * std::numbers::pi / 0.0012, batch))
            count += listed;
        QCOMPARE(count, lines.size() * (lines.size() - 1));
        QVERIFY(std::ranges::is_sorted(crossings->order()));
    }

    void aReflectingGasInATrapRecurs() {
        const QString gas = trap + "observe.bins=30 run.samples=200 observe.times=";
        const DataTable first = tableOf(simulateFor(scenarioWith(gas + "1"), "profile"), "profile");
        for (const double periods : {1, 10'000}) {
            const DataTable later = tableOf(
                simulateFor(scenarioWith(gas + exactly(1 + periods * 4 * std::numbers::pi)), "profile"),
                "profile");
            for (const char* column : {"m", "jm", "e", "m_theory", "jm_theory"})
                VERIFY_NEAR(missOf(later, column, first, column), 0, 1e-9);
        }
    }

    void aTrapInEquilibriumStaysSo() {
        for (const QString statistics : {"boltzmann", "fermi"}) {
            const QString gas = "model.dispersion=atoms model.trap_frequency=0.2 both.beta=2 both.weight=30 "
                                "observe.bins=20 model.statistics=" +
                                statistics;
            for (const char* column : {"n", "e"})
                VERIFY_NEAR(missBetweenTheories(gas + " observe.times=11", gas + " observe.times=0", column),
                            0, 1e-10);
        }
    }

    void aWideBoxOrAWeakTrapGivesTheOpenFront() {
        const QString gas = atoms + "observe.times=20 observe.window=-50,50 observe.bins=25 ";
        for (const char* column : {"m", "jm", "e"}) {
            VERIFY_NEAR(missBetweenTheories(gas + "model.box=-900,700", gas, column), 0, 1e-9);
            VERIFY_NEAR(missBetweenTheories(gas + "model.trap_frequency=1e-6", gas, column), 0, 1e-7);
        }
    }

    /// A line keeps its random numbers, and a first meeting its dice.
    void aWideBoxHoldsTheVerySameGas() {
        const QString gas = atoms + "model.scattering=o3 observe.times=10 observe.window=-30,30 ";
        SingleGases open(scenarioWith(gas), 10);
        SingleGases boxed(scenarioWith(gas + "model.box=-300,300"), 10);
        for (std::uint64_t sample = 0; sample < 5; ++sample)
            VERIFY_NEAR(distance(boxed.particles(sample), open.particles(sample)), 0, 1e-12);
    }

    void theTheoryKeepsItsParticlesAndItsSpin() {
        const QString region = "region.a.span=-3,1 region.a.density=0.9 region.a.polarization=0.1 ";
        for (const QString& gas : {box, box + region, trap + region, trap + "model.statistics=fermi ",
                                   "model.dispersion=hopping model.box=-6,4 " + region}) {
            const Scenario scenario = scenarioWith(gas);
            const auto theory = theoryOf(scenario);
            const Grid all{{-40, 40}, 1};
            const Densities start = theory->averagesOn(all, 0, 0).front();
            VERIFY_NEAR(80 * start[Observable::N] / scenario.initial.countIn(all.span), 1, 1e-5);
            for (const double t : {0.01, 2.0, 6.3, 41.0})
                for (const Observable q : {Observable::N, Observable::M})
                    VERIFY_NEAR(theory->averagesOn(all, t, 0).front()[q], start[q],
                                1e-7 * start[Observable::N]);
        }
    }

    void aGasInABoxSettles() {
        const auto theory = theoryOf(scenarioWith(box));
        VERIFY_NEAR(theory->at(1, 1e11)[Observable::N], theory->at(-5, 500)[Observable::N], 1e-9);
        // Reflecting spins never mix.
        QVERIFY(theory->at(-5, 1e11)[Observable::M] > 0.2);
        // On a lattice nothing settles, so such a run has no theory and no control variate.
        const auto plan = Plan::make(
            scenarioWith("model.dispersion=hopping model.box=-6,4 model.scattering=o3 observe.times=1e9"));
        QVERIFY(!plan->layout().controlVariate && std::isnan(plan->theory().at(0, 1e9)[Observable::N]));
    }

    void worldLinesFollowTheParticles_data() { addMotions(); }
    void worldLinesFollowTheParticles() {
        QFETCH(QString, gas);
        const Trajectory trajectory(scenarioWith(gas + "model.scattering=o3 both.density=0.8"), 0, {-40, 40},
                                    30);
        const std::vector<Segment> segments = trajectory.segmentsIn({-40, 40}, {12, 30});
        for (const double t : {12.3, 20.0, 29.9}) {
            for (const PlacedParticle& particle : trajectory.at(t)) {
                const auto on = std::ranges::find_if(segments, [&](const Segment& one) {
                    return one.line == particle.line && one.t0 <= t && t < one.t1;
                });
                QVERIFY(on != segments.end());
                QCOMPARE(on->particle, particle.particle);
                QVERIFY(on->spin == particle.spin);
                VERIFY_NEAR(std::lerp(on->x0, on->x1, (t - on->t0) / (on->t1 - on->t0)), particle.x, 0.01);
            }
        }
    }

    void whatCannotBeHeldIsRefusedByName() {
        const auto refusal = [](const QString& keys) { return refusalOf([&] { scenarioWith(keys); }); };
        VERIFY_MENTIONS(refusal("model.box=1,5"), "left wall, below x = 0");
        VERIFY_MENTIONS(refusal(trap + "model.box=-1,5"), "Keep one");
        VERIFY_MENTIONS(refusal("model.trap_frequency=0.1"), "atoms or galilean");
        VERIFY_MENTIONS(refusal(trap + "right.momentum_table=[[-1,1],[1,1]]"), "needs thermal gases");
        VERIFY_MENTIONS(refusal(box + "model.rod_length=0.1"), "Hard rods cannot be put in a box");
        VERIFY_MENTIONS(refusal(trap + "model.phase_shift=2"), "Solitons cannot be put in a box or a trap");
        VERIFY_MENTIONS(refusal("model.box=-1,5 initial.pairs=independent"), "not available in a box");
        VERIFY_MENTIONS(whyNoTable(scenarioWith(trap), "diffusion").value().c_str(),
                        "Remove model.trap_frequency");
        VERIFY_MENTIONS(refusalOf([&] { Plan::make(scenarioWith("model.box=-1e10,1e10")); }),
                        "Reduce model.box");
    }
};

FRONTLAB_SUITE(confined, ConfinedTest)

} // namespace frontlab::test

#include "confined_test.moc"
