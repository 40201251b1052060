#include "core/initial/line_source.h"
#include "core/initial/momentum_sampler.h"
#include "core/motion/arrangement.h"
#include "core/motion/crossings.h"
#include "core/particles/tails.h"
#include "core/spins/histories.h"
#include "core/spins/stepwise_histories.h"
#include "tests/support/physics.h"

#include <hwy/targets.h>
#include <numeric>

namespace frontlab::test {

class GasTest : public QObject {
    Q_OBJECT

    static std::vector<Lanes> throughEveryCrossing(const Scenario& scenario, const Lines& lines, double t) {
        StepwiseHistories histories(scenario, lines);
        StraightCrossings crossings(lines);
        while (const auto crossing = crossings.next(t))
            histories.cross(*crossing);
        std::vector<Lanes> spins;
        for (const SpeciesLanes& spin : histories.spins())
            spins.push_back({spin.with(speciesPlus), spin.with(speciesMinus)});
        return spins;
    }

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void momentaFollowTheirDistribution_data() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("paper") << "";
        QTest::newRow("hot") << "left.beta=0.01";
        QTest::newRow("cold and drifting") << "left.beta=100 left.drift=-0.6";
        QTest::newRow("galilean") << "model.dispersion=galilean left.drift=2";
        QTest::newRow("table with a gap") << "left.momentum_table=[[-3,2],[-1,0],[0,0],[0.5,1],[4,1]]";
    }
    void momentaFollowTheirDistribution() {
        QFETCH(QString, gas);
        const Momenta momenta = scenarioWith(gas).initial.left().momenta;
        const MomentumSampler sampler(momenta);
        const Tail tail(momenta, Toward::Faster);
        constexpr std::uint32_t draws = 2'000'000;
        const auto edges = momenta.panelEdges(7);
        const Grid grid{{edges.front(), edges.back()}, 60};
        std::vector<double> counts(grid.bins);
        for (std::uint32_t line = 0; line < draws; ++line) {
            const RandomStream sample{1, 0};
            const double y =
                momenta.band().rapidity(sampler.draw(sample.word(Purpose::Momentum, line), sample, line));
            if (grid.span.contains(y))
                ++counts[static_cast<std::size_t>((y - grid.span.low) / grid.binWidth())];
        }
        Pulls pulls;
        for (std::size_t bin = 0; bin < grid.bins; ++bin) {
            const double expected =
                draws * (tail.beyond(grid.edge(bin), 0).n - tail.beyond(grid.edge(bin + 1), 0).n) /
                momenta.density();
            pulls.add(counts[bin], expected, std::sqrt(expected));
        }
        VERIFY_PULLS(pulls, 1);
    }

    void aLineIsTheSameHoweverManyAreDrawn() {
        const Scenario scenario = scenarioWith("left.species_beta=1,2,3");
        const Lines few = linesOf(scenario, 5, 50);
        const Lines many = linesOf(scenario, 5, 900);
        QVERIFY(many.size() > few.size());
        QVERIFY(std::ranges::is_sorted(many.x));
        for (std::size_t line = 0; line < few.size(); ++line) {
            const std::size_t same = line + many.leftCount - few.leftCount;
            QVERIFY(few.x[line] == many.x[same] && few.p[line] == many.p[same] &&
                    few.species[line] == many.species[same]);
        }
    }

    void crossingsComeInOrderAndNoneIsMissed() {
        constexpr double t = 40;
        for (std::uint64_t sample = 0; sample < 40; ++sample) {
            const Lines lines = linesOf(scenarioWith(""), sample, 1.0 + 7.0 * static_cast<double>(sample));
            std::size_t passed = 0;
            for (std::size_t right = 0; right < lines.size(); ++right)
                for (std::size_t left = 0; left < right; ++left)
                    passed += lines.positionAt(left, t) > lines.positionAt(right, t) ? 1 : 0;
            StraightCrossings crossings(lines);
            std::vector<double> times;
            while (const auto crossing = crossings.next(t))
                times.push_back(crossing->t);
            QCOMPARE(times.size(), passed);
            QVERIFY(std::ranges::is_sorted(times));
        }
    }

    /// A search starts from where the last one ended, and the particles at the interface answer some at once.
    void searchesFindWhatSortingFinds() {
        Arrangement now;
        for (std::uint64_t sample = 0; sample < 20; ++sample) {
            const Lines lines = linesOf(scenarioWith(""), sample, 600);
            for (const double t : {0.0, 3.0, 10.0, 20.0, 30.0, 400.0, 410.0, 420.0}) {
                now.arrange(lines, t, interfaceReach);
                const auto positions = now.positions();
                std::vector<std::uint64_t> order(lines.size());
                std::iota(order.begin(), order.end(), 0);
                std::ranges::sort(order, {}, [&](std::uint64_t line) { return positions[line]; });
                QVERIFY(std::ranges::equal(
                    now.aroundInterface(),
                    std::span(order).subspan(lines.leftCount - interfaceReach, 2 * interfaceReach)));
                for (std::size_t first = 0; first < order.size(); ++first) {
                    const std::size_t end = std::min(first + 1 + (first + sample) % 12, order.size());
                    QCOMPARE(now.countBelow(positions[order[first]]), first);
                    std::vector expected(order.data() + first, order.data() + end);
                    std::ranges::sort(expected);
                    QVERIFY(std::ranges::equal(
                        now.linesIn({positions[order[first]], positions[order[end - 1]]}), expected));
                }
            }
        }
    }

    void slabsGiveTheHistoriesOfEveryCrossing_data() {
        QTest::addColumn<QString>("gas");
        QTest::addColumn<qint64>("target");
        const std::map<QString, QString> gases{
            {"wall", "model.scattering=o3 left.polarization=1"},
            {"half mixed", "model.scattering=o3-published"},
            {"zeros", "model.scattering=o3 left.populations=0,1,0 right.polarization=0"},
            {"passing", "model.scattering=constant model.transmission=0.9 left.polarization=1"},
            {"galilean", "model.scattering=sine-gordon model.dispersion=galilean left.polarization=1 "
                         "both.beta=3 both.density=0.05 right.drift=1"}};
        const auto targets = hwy::SupportedAndGeneratedTargets();
        QCOMPARE(std::ranges::count(targets, HWY_STATIC_TARGET), 1);
        for (const auto target : targets)
            for (const auto& [name, gas] : gases)
                QTest::addRow("%s, %s", hwy::TargetName(target), qPrintable(name)) << gas << qint64{target};
    }
    void slabsGiveTheHistoriesOfEveryCrossing() {
        QFETCH(QString, gas);
        QFETCH(qint64, target);
        hwy::SetSupportedTargetsForTest(target);
        const Scenario scenario = scenarioWith(gas);
        constexpr double t = 150;
        Histories histories(scenario);
        Histories first(scenarioWith(gas + " run.estimator=plain"));
        for (std::uint64_t sample = 0; sample < 40; ++sample) {
            const Lines lines = linesOf(scenario, sample, t);
            histories.start(lines);
            first.start(lines);
            for (const double until : {0.0, 1e-3, 37.0, t})
                QVERIFY(histories.advance(until) && first.advance(until));
            const auto expected = throughEveryCrossing(scenario, lines, t);
            for (std::size_t line = 0; line < lines.size(); ++line)
                QVERIFY(!lines.exactAt(t).contains(lines.positionAt(line, t)) ||
                        (histories.spins()[line] == expected[line] &&
                         first.spins()[line] == Lanes::all(expected[line].speciesIn(0))));
        }
    }

    void aSlabOfVeryManyLinesIsExactToo() {
        const Scenario scenario = scenarioWith("model.scattering=o3 both.polarization=0");
        Lines lines;
        sourceOf(scenario.initial)->draw({1, 0}, {-5e5, 5e5}, 0, lines, {});
        QVERIFY(lines.size() > 100'000);
        Histories histories(scenario);
        histories.start(lines);
        histories.advance(40);
        const auto expected = throughEveryCrossing(scenario, lines, 40);
        for (std::size_t line = 100; line + 100 < lines.size(); ++line)
            QVERIFY(histories.spins()[line] == expected[line]);
    }

    void sortingIsExactHoweverUneven_data() {
        QTest::addColumn<double>("power");
        QTest::newRow("even") << 1.0;
        QTest::newRow("crowded") << 30.0;
        QTest::newRow("far outliers") << -9.0;
        QTest::newRow("all alike") << 0.0;
    }
    void sortingIsExactHoweverUneven() {
        QFETCH(double, power);
        UniformSort sort;
        for (const std::uint32_t count : {0, 1, 2, 17, 65, 5000}) {
            std::vector<double> positions(count);
            for (std::uint32_t line = 0; line < count; ++line)
                positions[line] = -std::pow(uniformFrom(RandomStream{}.word(Purpose::Gap, line)), power);
            std::vector<std::uint64_t> lines(count);
            std::iota(lines.begin(), lines.end(), 0);
            std::vector<std::uint64_t> order = lines;
            sort.byPosition(order, positions);
            QVERIFY(std::ranges::is_sorted(order, {}, [&](std::uint64_t line) { return positions[line]; }));
            sort.byValue(order);
            QCOMPARE(order, lines);
        }
    }

    void sortingAgainIsExactHoweverFarTheLinesHaveMoved() {
        UniformSort sort;
        std::vector<double> positions(700);
        std::vector<std::uint64_t> order(positions.size());
        std::iota(order.begin(), order.end(), 0);
        for (const double t : {0.0, 1.5, 4.0, 20.0, 50.0, 83.0, 1000.0, 1001.0}) {
            for (std::uint32_t line = 0; line < positions.size(); ++line)
                positions[line] = line + t * uniformFrom(RandomStream{}.word(Purpose::Gap, line));
            std::vector<std::uint64_t> expected = order;
            std::ranges::sort(expected, {}, [&](std::uint64_t line) { return positions[line]; });
            sort.byPositionAgain(order, positions);
            QCOMPARE(order, expected);
        }
    }

    void sortingLosesNoLineThatTiesWithOthers() {
        UniformSort sort;
        for (const std::uint32_t places : {3, 40, 60, 500}) {
            std::vector<double> positions(1000);
            for (std::uint32_t line = 0; line < positions.size(); ++line)
                positions[line] = std::floor(places * uniformFrom(RandomStream{}.word(Purpose::Gap, line)));
            std::vector<std::uint64_t> expected(positions.size());
            std::iota(expected.begin(), expected.end(), 0);
            std::vector<std::uint64_t> order = expected;
            std::ranges::stable_sort(expected, {}, [&](std::uint64_t line) { return positions[line]; });
            sort.byPosition(order, positions);
            QCOMPARE(order, expected);
        }
    }

    void everyInstructionSetGivesTheSameResult() {
        const Scenario scenario = scenarioWith("model.scattering=o3 run.samples=100");
        const Result best = simulate(scenario);
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            VERIFY_NEAR(distance(simulate(scenario), best), 0, 1e-12);
        }
    }

    void eachHistoryKeepsItsSpin() {
        const Scenario scenario = scenarioWith("model.scattering=o3 left.populations=0.5,0.2,0.3");
        Histories histories(scenario);
        const auto totals = [&] {
            std::array<int, laneCount> sums{};
            for (const Lanes& spin : histories.spins())
                for (int lane = 0; lane < laneCount; ++lane)
                    sums[lane] += spin.spinIn(lane);
            return sums;
        };
        for (std::uint64_t sample = 0; sample < 20; ++sample) {
            const Lines lines = linesOf(scenario, sample, 400);
            histories.start(lines);
            const auto before = totals();
            const std::vector initial(histories.spins().begin(), histories.spins().end());
            histories.advance(400);
            QVERIFY(!std::ranges::equal(initial, histories.spins()));
            QCOMPARE(totals(), before);
            QVERIFY(std::ranges::none_of(histories.spins(),
                                         [](const Lanes& spin) { return (spin.plus & spin.minus) != 0; }));
        }
    }

    void swapsKeepTheNumberOfEachSpecies() {
        const auto numbersChange = [](const QString& rule) {
            const Scenario scenario = scenarioWith("left.populations=0.5,0.2,0.3 model.scattering=" + rule);
            const Lines lines = linesOf(scenario, 0, 400);
            Histories histories(scenario);
            const auto numbers = [&] {
                std::array<std::array<int, 3>, laneCount> counts{};
                for (const Lanes& spin : histories.spins())
                    for (int lane = 0; lane < laneCount; ++lane)
                        ++counts[lane][spin.speciesIn(lane)];
                return counts;
            };
            histories.start(lines);
            const auto before = numbers();
            histories.advance(400);
            return numbers() != before;
        };
        QVERIFY(!numbersChange("constant") && !numbersChange("yang"));
        QVERIFY(numbersChange("o3"));
    }

    void aWindowOverTheConeHoldsEveryParticle() {
        // What the profile counts is what was drawn: no line is lost, and none is counted twice.
        const Scenario scenario =
            scenarioWith("model.scattering=o3 left.populations=0.5,0.2,0.3 run.samples=1 observe.times=400");
        const Lines lines = linesOf(scenario, 0, 400);
        double inside = 0;
        for (std::size_t line = 0; line < lines.size(); ++line)
            inside += std::abs(lines.positionAt(line, 400)) < 400 ? 1 : 0;
        const DataTable profile = tableOf(simulate(scenario), "profile");
        double counted = 0;
        for (std::size_t bin = 0; bin < profile.rows(); ++bin)
            counted += profile.at(bin, "n") * scenario.gridAt(400).binWidth();
        QVERIFY(inside > 50);
        QCOMPARE(counted, inside);
    }

    void theInterfaceIsFoundWithoutSorting_data() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("paper") << "";
        QTest::newRow("into a vacuum") << "left.beta=0.2 right.beta=100";
        QTest::newRow("two vacua") << "both.beta=200";
    }
    void theInterfaceIsFoundWithoutSorting() {
        QFETCH(QString, gas);
        Arrangement now;
        for (std::uint64_t sample = 0; sample < 30; ++sample) {
            const Lines lines = linesOf(scenarioWith(gas), sample, 200);
            for (const double t : {0.0, 200.0}) {
                now.arrange(lines, t, interfaceReach);
                std::vector<std::uint64_t> order(lines.size());
                std::iota(order.begin(), order.end(), 0);
                std::ranges::sort(order, {}, [&](std::uint64_t line) { return lines.positionAt(line, t); });
                QVERIFY(std::ranges::equal(
                    now.aroundInterface(),
                    std::span(order).subspan(lines.leftCount - interfaceReach, 2 * interfaceReach)));
            }
        }
    }

    void threeLinesThroughOnePointCrossInTurn() {
        const std::vector<Particle> particles{
            {-1, 1, speciesPlus}, {0, 0, speciesZero}, {1, -1, speciesMinus}};
        const Trace result =
            trace(scenarioWith("model.dispersion=galilean observe.times=2 run.samples=3"), particles);
        QCOMPARE(result.lines, (std::vector{purely(speciesMinus), purely(speciesZero), purely(speciesPlus)}));
    }

    void tracedRodsMeetWhenTheirEndsTouch() {
        const std::vector<Particle> particles{{-2, 1, speciesPlus}, {2, -1, speciesMinus}};
        const auto firstLineAt = [&](const QString& t) {
            return trace(scenarioWith("model.dispersion=galilean model.rod_length=2 observe.times=" + t),
                         particles)
                .lines[0];
        };
        QCOMPARE(firstLineAt("0.99"), purely(speciesPlus));
        QCOMPARE(firstLineAt("1.01"), purely(speciesMinus));
    }
};

FRONTLAB_SUITE(gas, GasTest)

} // namespace frontlab::test

#include "gas_test.moc"
