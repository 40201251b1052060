#include "core/motion/crossings.h"
#include "core/probes/profile.h"
#include "core/spins/histories.h"
#include "tests/support/physics.h"

namespace frontlab::test {

class LinearControlTest : public QObject {
    Q_OBJECT

    static void addGases() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("half mixed") << "model.scattering=o3";
        QTest::newRow("weak wall") << "model.scattering=o3 left.polarization=0.05 right.polarization=-0.05";
        QTest::newRow("hot zeros")
            << "model.scattering=o3-published left.populations=0,1,0 both.beta=0.2 both.density=0.2";
    }

    static double meanOf(const LanesWithMean& spin) {
        return static_cast<double>(spin.mean) / LanesWithMean::stepsInOne;
    }

private slots:
    void bothMeansHaveOneExpectationOnEveryLine_data() { addGases(); }
    /// The lines stay and only the dice change, which shows a far smaller bias than a profile could.
    void bothMeansHaveOneExpectationOnEveryLine() {
        QFETCH(QString, gas);
        constexpr double t = 80;
        constexpr std::uint64_t throws = 20000;
        const Scenario scenario = scenarioWith(gas);
        Lines lines = linesOf(scenario, 0, t);
        HistoriesBy<LinearControlScatterer> histories(scenario);
        std::vector<double> sums(lines.size());
        std::vector<double> squares(lines.size());
        for (std::uint64_t dice = 0; dice < throws; ++dice) {
            lines.random.index = dice;
            histories.start(lines);
            histories.advance(t);
            for (std::size_t line = 0; line < lines.size(); ++line) {
                const LanesWithMean& spin = histories.spins()[line];
                const double difference =
                    meanOf(spin) - shareOfLanes(spin.lanes.plus) + shareOfLanes(spin.lanes.minus);
                sums[line] += difference;
                squares[line] += difference * difference;
            }
        }
        Pulls pulls;
        for (std::size_t line = 0; line < lines.size(); ++line)
            if (squares[line] > 0.1) // A hundred events or more, so that the sum is near to normal.
                pulls.add(sums[line], 0, std::sqrt(squares[line]), "line " + std::to_string(line));
        VERIFY_PULLS(pulls, 2);
    }

    void skippedCrossingsChangeNothing_data() { addGases(); }
    void skippedCrossingsChangeNothing() {
        QFETCH(QString, gas);
        constexpr double t = 300;
        const Scenario scenario = scenarioWith(gas);
        const Lines lines = linesOf(scenario, 0, t);
        std::vector<LanesWithMean> expected;
        InitialSpins(scenario).fill(lines, expected);
        LinearControlScatterer scatterer(scenario);
        const auto wordOf = [&](std::size_t line) {
            return lines.random.word(Purpose::Crossing, lines.identity(line));
        };
        StraightCrossings crossings(lines);
        while (const auto crossing = crossings.next(t)) {
            const double theta = crossing->theta;
            scatterer.prepare({&theta, 1});
            scatterer.apply(0, crossingDice(wordOf(crossing->left), wordOf(crossing->right)),
                            expected[crossing->left], expected[crossing->right]);
        }

        HistoriesBy<LinearControlScatterer> histories(scenario);
        Histories alone(scenario);
        const auto total = [&] {
            double sum = 0;
            for (const LanesWithMean& spin : histories.spins())
                sum += meanOf(spin);
            return sum;
        };
        histories.start(lines);
        alone.start(lines);
        const double before = total();
        QVERIFY(histories.advance(t) && alone.advance(t));
        QCOMPARE(total(), before);
        for (std::size_t line = 0; line < lines.size(); ++line)
            QVERIFY(
                !lines.exactAt(t).contains(lines.positionAt(line, t)) ||
                (histories.spins()[line] == expected[line] && alone.spins()[line] == expected[line].lanes));
    }

    void errorsAreSmallerAndMatchTheScatterBetweenSeeds_data() { addGases(); }
    void errorsAreSmallerAndMatchTheScatterBetweenSeeds() {
        QFETCH(QString, gas);
        constexpr std::size_t seeds = 80;
        constexpr std::size_t bins = 8;
        const auto planFor = [&](std::size_t seed) {
            return Plan::make(
                scenarioWith(gas + QString(" observe.times=100 observe.window=-90,30 observe.bins=%1 "
                                           "run.samples=200 run.seed=%2")
                                       .arg(bins)
                                       .arg(seed)),
                Request::only("profile"));
        };
        std::vector<Profile> runs;
        for (std::size_t seed = 1; seed <= seeds; ++seed)
            runs.push_back(profileOf(simulate(Result(planFor(seed))), 0, Region::Window));
        for (const Observable q : {Observable::M, Observable::Jm, densityOf(speciesPlus)}) {
            double ratios = 0;
            for (std::size_t bin = 0; bin < bins; ++bin) {
                double sum = 0;
                double squares = 0;
                double reported = 0;
                for (const Profile& run : runs) {
                    sum += run.bins[bin][q].value;
                    squares += std::pow(run.bins[bin][q].value, 2);
                    reported += std::pow(run.bins[bin][q].error, 2) / seeds;
                }
                ratios += (squares - sum * sum / seeds) / (seeds - 1) / reported;
            }
            VERIFY_NEAR(ratios / bins, 1, mostSigmas * std::sqrt(2.0 / (bins * (seeds - 1))));
        }

        const auto plan = planFor(1);
        Layout historiesAlone = plan->layout();
        historiesAlone.linearMean = false;
        const Result without =
            simulate(Result(std::make_shared<const Plan>(plan->scenario(), historiesAlone, plan->probes())));
        QVERIFY(runs[0].bins[0][Observable::M].error <
                0.7 * profileOf(without, 0, Region::Window).bins[0][Observable::M].error);
    }
};

FRONTLAB_SUITE(linear_control, LinearControlTest)

} // namespace frontlab::test

#include "linear_control_test.moc"
