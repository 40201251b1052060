#include "core/initial/line_source.h"
#include "core/motion/arrangement.h"
#include "core/theory/point_theory.h"
#include "tests/support/physics.h"

#include <map>
#include <set>

namespace frontlab::test {

class RodsTest : public QObject {
    Q_OBJECT

    static DataTable tableFor(const QString& changes, const std::string& table) {
        return tableOf(simulateFor(scenarioWith(changes), table), table);
    }

    /// The rods of a configuration in their order, found by sorting all of its lines.
    static std::vector<double> sortedCentres(const Lines& lines, double length, double t) {
        std::vector<double> centres(lines.size());
        for (std::size_t line = 0; line < lines.size(); ++line)
            centres[line] = lines.positionAt(line, t);
        std::ranges::sort(centres);
        for (std::size_t place = 0; place < lines.size(); ++place)
            centres[place] += length * (place + 0.5 - lines.leftCount);
        return centres;
    }

    /// The centres in a window, rising, as a run finds them.
    static std::vector<double> centresIn(const Plan& plan, std::uint64_t sample, Interval window, double t) {
        Lines lines;
        const Motion& motion = *plan.scenario().motion;
        plan.source().draw({1, sample}, motion.backwardCone(window, t), 0, lines, {});
        const auto now = motion.arrangement(false);
        now->arrange(lines, t, 1, motion.pointsUnder(window, t));
        std::vector<double> centres;
        for (const std::uint64_t line : now->linesIn(window))
            centres.push_back(now->centres()[line]);
        std::ranges::sort(centres);
        return centres;
    }

private slots:
    void noTwoRodsOverlap() {
        for (const double length : {0.3, 5.0, 46.0}) {
            const auto plan = Plan::make(scenarioWith(QString("model.rod_length=%1").arg(length)));
            double smallestGap = infinity;
            for (std::uint64_t sample = 0; sample < 200; ++sample) {
                const std::vector<double> centres = centresIn(*plan, sample, {-900, 900}, 2.5 * sample);
                for (std::size_t rod = 1; rod < centres.size(); ++rod)
                    smallestGap = std::min(smallestGap, centres[rod] - centres[rod - 1] - length);
            }
            QVERIFY(smallestGap > 0 && smallestGap < 0.01);
        }
    }

    void aWindowHoldsTheRodsOfAFarLargerGas() {
        for (const char* gas :
             {"model.rod_length=-2.6", "model.rod_length=20", "model.rod_length=1e-6",
              "model.rod_length=-1 both.density=1 both.beta=20 left.drift=0.8 right.drift=-0.8"}) {
            const auto plan = Plan::make(scenarioWith(gas));
            for (std::uint64_t sample = 0; sample < 120; ++sample) {
                const double t = sample % 3 * 40.0;
                const Interval window{sample % 4 * 60.0 - 130, sample % 4 * 60.0 - 40};
                Lines all;
                plan->source().draw({1, sample}, {-3000, 3000}, 0, all, {});
                std::vector<double> expected =
                    sortedCentres(all, plan->scenario().motion->particleLength(), t);
                std::erase_if(expected, [&](double x) { return !window.contains(x); });
                std::ranges::sort(expected);
                QCOMPARE(centresIn(*plan, sample, window, t), expected);
            }
        }
    }

    /// The released numbers themselves are in the suite released_results.
    void noLengthIsPoints() {
        const QString gas = "model.scattering=o3 observe.times=40 run.samples=50 left.density=0.3 ";
        QCOMPARE(distance(simulate(scenarioWith(gas)), simulate(scenarioWith(gas + "model.rod_length=0"))),
                 0.0);
        const Scenario points = scenarioWith(gas);
        QCOMPARE(points.initial.left().particleDensity, 0.3);
        QCOMPARE(points.gridAt(40).span, (Interval{-40, 40}));
    }

    void everyRuleAndKindOfSpinMeetsTheSameCrossings() {
        for (const QString model :
             {"model.scattering=o3", "model.scattering=constant", "model.scattering=transmissive",
              "model.scattering=sine-gordon model.spins=coherent left.polarization=1"}) {
            const QString gas = model + " observe.times=30 run.samples=20 model.rod_length=";
            const DataTable points = tableFor(gas + "0", "interface");
            for (const char* length : {"-2", "7"})
                QVERIFY(distance(tableFor(gas + length, "interface"), points) < 1e-4);
        }
    }

    /// A fine grid reads every spin. A coarse one sums its outer bins without them.
    void coarseBinsAreSumsOfFineOnes() {
        for (const QString gas : {"model.rod_length=-2.6", "model.rod_length=6",
                                  "model.rod_length=-2.6 model.scattering=o3 left.polarization=1",
                                  "model.rod_length=6 model.scattering=constant"}) {
            const QString run =
                gas + " observe.times=150 observe.window=-400,400 run.samples=40 observe.bins=";
            const DataTable coarse = tableFor(run + "50", "profile");
            const DataTable fine = tableFor(run + "5000", "profile");
            for (std::size_t bin = 0; bin < coarse.rows(); ++bin) {
                double mean = 0;
                int certain = 0;
                for (std::size_t part = 0; part < 100; ++part) {
                    mean += fine.at(100 * bin + part, "m") / 100;
                    certain += fine.at(100 * bin + part, "m_err") == 0 ? 1 : 0;
                }
                // On the edge of the cone, only the fine bins outside it leave out the control variate.
                if (certain % 100 == 0)
                    VERIFY_NEAR(coarse.at(bin, "m"), mean, 1e-8);
            }
        }
    }

    void quantumSpinsSitOnTheRods() {
        const QString gas =
            "model.scattering=sine-gordon left.polarization=1 model.rod_length=6 observe.times=30 "
            "observe.window=-300,300 observe.bins=3 run.samples=20 run.estimator=plain ";
        const DataTable quantum = tableFor(gas + "model.spins=coherent", "profile");
        const DataTable classical = tableFor(gas, "profile");
        // The middle bin holds all spins that have mixed, and their sum is conserved.
        for (std::size_t bin = 0; bin < 3; ++bin)
            for (const char* column : {"n", "m"})
                VERIFY_NEAR(quantum.at(bin, column), classical.at(bin, column), 1e-9);
    }

    void densityCountsRodsAndWeightCountsPoints() {
        const Scenario scenario = scenarioWith("model.rod_length=2 left.density=0.25");
        QCOMPARE(scenario.initial.left().particleDensity, 0.25);
        VERIFY_NEAR(scenario.initial.left().density(), 0.5, 1e-15);
        const double points = scenarioWith("").initial.right().density();
        QCOMPARE(scenario.initial.right().density(), points);
        VERIFY_NEAR(scenario.initial.right().particleDensity, points / (1 + 2 * points), 1e-15);
    }

    void theWindowFollowsTheCone() {
        const QString table = "left.momentum_table=" + QString::fromStdString(dataFile("rod-momenta.csv"));
        for (const QString& gas : {QString("model.rod_length=8 left.drift=0.4"),
                                   QString("model.rod_length=-1.5"), "model.rod_length=2 " + table}) {
            const Scenario scenario = scenarioWith(gas);
            const PointTheory points(scenarioWith(gas + " model.rod_length=0"));
            const Interval cone = scenario.motion->cone();
            VERIFY_NEAR(cone.low, -1 - scenario.motion->particleLength() * points.ray(-1).left.rate, 1e-9);
            VERIFY_NEAR(cone.high, 1 + scenario.motion->particleLength() * points.ray(1).right.rate, 1e-9);
            QCOMPARE(scenario.gridAt(10).span.high, 10 * std::max(-cone.low, cone.high));
        }
    }

    void rodsThatCannotFitAreRefused() {
        const auto refusal = [](const QString& gas) { return refusalOf([&] { scenarioWith(gas); }); };
        const QString gas = "left.density=0.2 right.density=0.5 model.rod_length=";
        for (const char* length : {"1.8", "2", "1e6"}) {
            VERIFY_MENTIONS(refusal(gas + length), "right gas. The largest length that fits is 1.799");
            VERIFY_MENTIONS(refusal(gas + length), "model.rod_length");
        }
        VERIFY_MENTIONS(refusal(gas + "-2.1"), "that fits is -2.");
        VERIFY_MENTIONS(refusal("model.rod_length=47"), "left gas. The largest length that fits is 46.97");
        VERIFY_MENTIONS(refusal("model.rod_length=-2.7"), "that fits is -2.609");
        for (const QString& fitting : {gas + "1.799", gas + "-2", QString("model.rod_length=46.97"),
                                       QString("model.rod_length=-2.609")})
            QCOMPARE(refusal(fitting), "");
    }

    void givenRodsBecomePoints() {
        QCOMPARE(scenarioWith("model.rod_length=2").motion->pointsOf({-1, 2, 4.5}),
                 (std::vector<double>{-1, 0, 0.5}));
        QCOMPARE(scenarioWith("model.rod_length=-2").motion->pointsOf({0, 1}), (std::vector<double>{0, 3}));
        VERIFY_MENTIONS(refusalOf([] { scenarioWith("model.rod_length=2").motion->pointsOf({-1, 2, 3.5}); }),
                        "x = 2 and x = 3.5 overlap");
    }

    void rodsCollideWhenTheyTouch() {
        // They close at speed 2, and their surfaces are 4 apart.
        const std::vector<Particle> pair{{-3, 1, speciesPlus}, {3, -1, speciesMinus}};
        const auto keepsItsLine = [&](const QString& changes) {
            return trace(scenarioWith("model.dispersion=galilean run.samples=1 " + changes), pair)
                       .lines[0][speciesPlus] == 1;
        };
        QVERIFY(keepsItsLine("model.rod_length=2 observe.times=1.99"));
        QVERIFY(!keepsItsLine("model.rod_length=2 observe.times=2.01"));
        QVERIFY(keepsItsLine("model.rod_length=-2 observe.times=3.99"));
        QVERIFY(!keepsItsLine("model.rod_length=-2 observe.times=4.01"));
    }

    /// A new table fails here until it has been made right for rods, or refuses them.
    void everyTableWorksOrIsRefusedByName() {
        const std::set<std::string> working{
            "profile",   "front",      "interface", "populations", "transfer", "cumulants",  "diffusion",
            "coherence", "difference", "mixing",    "truncation",  "vertex",   "covariance", "interval"};
        const QString quantum = " model.spins=coherent";
        const std::map<std::string, QString> special{{"coherence", quantum},
                                                     {"difference", quantum},
                                                     {"truncation", quantum},
                                                     {"mixing", " right.polarization=0"}};
        const QString uniform = "model.scattering=o3 both.beta=1 both.polarization=1 model.rod_length=";
        for (const std::string& table : tableNames()) {
            const auto needed = special.find(table);
            const QString changes = needed != special.end() ? needed->second : "";
            for (const char* length : {"1", "-1"}) {
                const auto reason = whyNoTable(scenarioWith(uniform + length + changes), table);
                QVERIFY2(reason.has_value() != working.contains(table), table.c_str());
                const std::map<std::string, const char*> others{{"velocities", "phase_shift"},
                                                                {"centres", "box"}};
                const char* cause = others.contains(table) ? others.at(table) : "rod";
                QVERIFY2(!reason || (reason->find(table) != std::string::npos &&
                                     reason->find(cause) != std::string::npos),
                         table.c_str());
            }
        }
        for (const char* table : {"transfer", "cumulants", "vertex"})
            VERIFY_MENTIONS(
                whyNoTable(scenarioWith(uniform + "-1 model.spins=coherent"), table).value_or("").c_str(),
                table);
    }
};

FRONTLAB_SUITE(rods, RodsTest)

} // namespace frontlab::test

#include "rods_test.moc"
