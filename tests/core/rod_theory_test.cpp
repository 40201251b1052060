#include "core/theory/approximations.h"
#include "core/theory/rod_theory.h"
#include "core/theory/transfer_law.h"
#include "tests/support/physics.h"

#include <boost/math/quadrature/gauss.hpp>
#include <numbers>
#include <numeric>

namespace frontlab::test {

class RodTheoryTest : public QObject {
    Q_OBJECT

    /// Each gas is given by its points, so it has the same ones at any length.
    static void addRodGases() {
        QTest::addColumn<QString>("gas");
        QTest::addColumn<double>("length");
        const QString galilean = "model.dispersion=galilean ";
        QTest::newRow("paper") << "" << 2.0;
        QTest::newRow("delays") << "" << -2.6;
        QTest::newRow("jammed") << "" << 46.0;
        QTest::newRow("hot and cold") << "left.beta=0.01 right.beta=30" << 0.02;
        QTest::newRow("parting") << "left.drift=-0.9 right.drift=0.5 left.populations=0.5,0.3,0.2" << 0.3;
        QTest::newRow("cold beams") << galilean + "both.beta=50 both.weight=1e12 left.drift=1 right.drift=-1"
                                    << -0.63;
        QTest::newRow("table") << galilean + "left.momentum_table=" +
                                      QString::fromStdString(dataFile("rod-momenta.csv"))
                               << 1.5;
    }

    static Scenario withLength(const QString& gas, double length) {
        return scenarioWith(gas + QString(" model.rod_length=%1").arg(length));
    }

    /// The sum as the manual writes it, over every particle that could matter.
    static Densities plainSum(const Theory& points, double length, double x, double t, int reach) {
        Densities sum;
        for (int whole = -reach; whole < reach; ++whole) {
            const double y = x - length * (whole + 0.5);
            const auto [left, right] = points.rayThrough(y, t);
            const double leftMean = t > 0 ? left.rate * t : -y * left.n;
            const double rightMean = t > 0 ? right.rate * t : y * right.n;
            const double onLeft = crossingProbability(-whole - 1, leftMean, rightMean);
            const double onRight = crossingProbability(-whole, leftMean, rightMean);
            const double spin = whole < 0 ? points.leftMean() : points.rightMean();
            sum[Observable::M] += spin * (left.n * onLeft + right.n * onRight);
            sum[Observable::Jm] += spin * (left.j * onLeft + right.j * onRight);
            sum[Observable::N] += left.n * onLeft + right.n * onRight;
            sum[Observable::Je] += left.je * onLeft + right.je * onRight;
        }
        return sum;
    }

    static double densityScale(const Scenario& scenario) {
        return std::max(scenario.initial.left().particleDensity, scenario.initial.right().particleDensity);
    }

private slots:
    void farFromTheJunctionEachGasIsAsItWas() {
        const Scenario scenario = scenarioWith("", "hard-rods");
        const auto theory = theoryOf(scenario);
        for (const double x : {3e3, 1e7, 1e17, 1e100, 1e308}) {
            for (const auto& [side, gas] :
                 {std::pair(-1, scenario.initial.left()), std::pair(1, scenario.initial.right())}) {
                VERIFY_NEAR(theory->at(side * x, 100)[Observable::M],
                            gas.particleDensity * gas.polarization(), 1e-9);
                VERIFY_NEAR(theory->transmissiveAt(side * x, 100)[Observable::N], gas.particleDensity, 1e-9);
            }
        }
    }

    void agreesWithReference() {
        for (const std::string name : {"theory-rods", "theory-rods-negative"}) {
            const DataTable table = theoryTable(scenarioWith("", referenceFile(name + ".toml")));
            const DataTable expected = referenceTable(name);
            QCOMPARE(table.rows(), expected.rows());
            for (const char* column : {"x", "m", "jm", "n"})
                for (std::size_t row = 0; row < table.rows(); ++row)
                    VERIFY_NEAR(table.at(row, column), expected.at(row, column), 1e-10);
        }
    }

    void crossingProbabilitiesAreThoseOfTwoPoissonLaws() {
        for (const double left : {0.0, 1e-9, 0.3, 9.0, 11.0, 35.0, 3000.0}) {
            for (const double right : {0.0, 0.02, 10.0, 40.0, 2500.0}) {
                const IntegerLaw law = crossingNumber(left, right);
                double tail = 0;
                for (std::int64_t value = law.end() + 2; value > law.first - 3; --value) {
                    const auto s = static_cast<double>(value);
                    VERIFY_NEAR(crossingProbability(s, left, right), law.at(value),
                                1e-10 * law.at(value) + 1e-20);
                    tail += law.at(value);
                    if (s > left - right)
                        VERIFY_NEAR(crossingTail(s, left, right), tail, 1e-10 * tail + 1e-20);
                }
            }
        }
    }

    void skippingTermsChangesNothing_data() { addRodGases(); }
    void skippingTermsChangesNothing() {
        QFETCH(QString, gas);
        QFETCH(double, length);
        const Scenario scenario = withLength(gas, length);
        const RodTheory rods(scenario);
        const PointTheory points(scenarioWith(gas));
        const double densest = scenario.initial.densest().density();
        for (const double crossed : {0.0, 0.3, 30.0, 3000.0}) {
            const double t = crossed / densest;
            const double cone = scenario.motion->coneSpeed() * t;
            const double front = rods.front().speed * t;
            for (const double x : {-cone - 0.3 * length, -0.4 * cone + 2.6 * length, front + 0.01 * length,
                                   front + 0.7 * std::sqrt(t), 0.9 * cone - 4.2 * length}) {
                const Densities expected =
                    plainSum(points, length, x, t, 400 + static_cast<int>(5 * crossed));
                const Densities exact = rods.at(x, t);
                for (const Observable q : {Observable::M, Observable::Jm, Observable::N, Observable::Je})
                    VERIFY_NEAR(exact[q], expected[q],
                                1e-9 * std::max(densityScale(scenario), std::abs(expected[q])));
            }
        }
    }

    void binAveragesAreIntegrals_data() { addRodGases(); }
    void binAveragesAreIntegrals() {
        QFETCH(QString, gas);
        QFETCH(double, length);
        const Scenario scenario = withLength(gas, length);
        const RodTheory theory(scenario);
        const double densest = scenario.initial.densest().density();
        const double tolerance = 1e-9 * densityScale(scenario);
        for (const double crossed : {0.0, 1e-3, 2.0, 500.0}) {
            const double t = crossed / densest;
            const double reach = 1.3 * scenario.motion->coneSpeed() * t + 20 * std::abs(length);
            const Grid grid{{-reach, 1.1 * reach}, 23};
            const std::vector<Densities> averages = theory.averagesOn(grid, t, 0);
            // The spin in a bin follows from the distribution functions of the rods, with no quadrature.
            for (std::size_t bin = 0; bin < grid.bins; ++bin)
                VERIFY_NEAR(
                    averages[bin][Observable::M],
                    (theory.meanSpinPast(grid.edge(bin), t) - theory.meanSpinPast(grid.edge(bin + 1), t)) /
                        grid.binWidth(),
                    tolerance);
        }
    }

    void smearedAveragesAreIntegrals() {
        const RodTheory theory(withLength("", 3));
        const Interval bin{100, 160};
        const auto current = [&](double x) { return theory.smearedAt(x, 300, 5)[Observable::Jm]; };
        using Gauss = boost::math::quadrature::gauss<double, 20>;
        VERIFY_NEAR(theory.averagesOn({bin, 1}, 300, 5).front()[Observable::Jm],
                    Gauss::integrate(current, bin.low, bin.high) / bin.width(), 1e-10);
        QVERIFY(std::abs(current(100) - theory.at(100, 300)[Observable::Jm]) > 1e-3);
    }

    void shortRodsArePoints() {
        const PointTheory points(scenarioWith(""));
        for (const double length : {1e-11, -1e-11}) {
            const RodTheory rods(withLength("", length));
            for (const double t : {3.0, 700.0, 1e8}) {
                for (const double x : {-0.5 * t, points.front().speed * t + std::sqrt(t)}) {
                    for (const Observable q : observablesOf(points.species())) {
                        VERIFY_NEAR(rods.at(x, t)[q], points.at(x, t)[q], 1e-9);
                        VERIFY_NEAR(rods.smearedAt(x, t, 2)[q], points.smearedAt(x, t, 2)[q], 1e-9);
                        VERIFY_NEAR(rods.transmissiveAt(x, t)[q], points.transmissiveAt(x, t)[q], 1e-9);
                    }
                }
            }
        }
    }

    void mirrorImagesAgree() {
        for (const double length : {-2.0, 5.0}) {
            const RodTheory theory(withLength("left.drift=0.2", length));
            const RodTheory mirrored(withLength(
                "left.beta=2 right.beta=1 left.polarization=-1 right.polarization=0.8 right.drift=-0.2",
                length));
            for (const double x : {-300.0, 20.0, 1400.0, 1500.0, 3100.0}) {
                VERIFY_NEAR(theory.at(x, 3000)[Observable::M], mirrored.at(-x, 3000)[Observable::M], 1e-10);
                VERIFY_NEAR(theory.at(x, 3000)[Observable::Jm], -mirrored.at(-x, 3000)[Observable::Jm],
                            1e-10);
            }
        }
    }

    /// Away from the front the corrections fall as 1/t. At the front they are an error function.
    void theExactCurveTendsToHydrodynamics() {
        for (const double length : {-1.0, 1.5}) {
            const Scenario scenario =
                scenarioWith(QString("model.rod_length=%1").arg(length), referenceFile("theory-rods.toml"));
            const RodTheory theory(scenario);
            const auto gap = [&](std::string_view curve, double x, double t) {
                const SpinFlow flow = curveNamed(curve).evaluate(theory, x, t);
                const Densities exact = theory.at(x, t);
                return std::hypot(flow.m - exact[Observable::M], flow.jm - exact[Observable::Jm]);
            };
            for (const double ray : {-1.5, -0.5, 1.2}) {
                QVERIFY(gap("euler", 1e7 * ray, 1e7) < 1e-6);
                VERIFY_NEAR(gap("euler", 1e5 * ray, 1e5) / gap("euler", 1e6 * ray, 1e6), 10, 0.1);
                VERIFY_NEAR(theory.at(1e7 * ray, 1e7)[Observable::E], theory.eulerAt(ray, 1)[Observable::E],
                            1e-6);
            }
            const double x = theory.front().speed * 1e8 + std::sqrt(theory.front().diffusion * 1e8);
            QVERIFY(gap("euler", x, 1e8) > 0.05);
            for (const char* curve : {"erf", "front"})
                QVERIFY(gap(curve, x, 1e8) < 2e-4);
            VERIFY_NEAR(steadyState(theory)[Observable::Jm], theory.at(3, 1e8)[Observable::Jm], 1e-6);
            VERIFY_NEAR(atFrontLimit(theory).m, atFront(theory, 1e8).m, 2e-4);
        }
    }

    void aUniformGasHasTheKnownDiffusionConstant() {
        constexpr double density = 0.4;
        const double meanSpeed = std::sqrt(2 / std::numbers::pi);
        for (const double length : {-2.0, 0.5, 2.2}) {
            const RodTheory theory(
                withLength("model.dispersion=galilean both.beta=1 both.density=0.4", length));
            const double free = 1 - length * density;
            const double diffusion = free * meanSpeed / (2 * density);
            VERIFY_NEAR(theory.front().diffusion, diffusion, 1e-12);
            VERIFY_NEAR(theory.front().density, density, 1e-12);
            VERIFY_NEAR(theory.front().leftCollisionTime, free / (density * meanSpeed), 1e-12);
            QVERIFY(theory.front().balanced);
            // The exact sum knows nothing of that constant.
            constexpr double t = 1e7;
            const double x = std::sqrt(4 * diffusion * t);
            const Densities exact = theory.at(x, t);
            VERIFY_NEAR(exact[Observable::M], density * (-0.1 - 0.9 * std::erf(1)), 1e-5);
            VERIFY_NEAR(curveNamed("balanced").evaluate(theory, x, t).jm / exact[Observable::Jm], 1, 1e-3);
            VERIFY_NEAR(balancedCurrentAtOrigin(theory, t) / currentAtOrigin(theory, t), 1, 1e-3);
        }
    }

    void theLawOfTransferHasTheProfilesMean() {
        const RodTheory theory(withLength("", 4));
        for (const double ray : {-2.0, 0.0, theory.front().speed}) {
            const IntegerLaw law = transferLaw(theory, ray, 80).value();
            VERIFY_NEAR(std::accumulate(law.probabilities.begin(), law.probabilities.end(), 0.0), 1, 1e-10);
            VERIFY_NEAR(cumulantsOf(law)[0], theory.meanSpinPast(ray * 80, 80), 1e-9);
        }
        QCOMPARE(theory.particlesPast(0, 0)->at(0), 1.0);
        QVERIFY(!transferLaw(RodTheory(withLength("", -1)), 0, 80));
    }

    void curvesThatDoNotApplySaySo() {
        const RodTheory rods(withLength("", 1));
        for (const char* curve : {"large_time", "ballistic", "magnon"})
            VERIFY_MENTIONS(curveNamed(curve).whyNot(rods).value_or("").c_str(), "rods");
        QVERIFY(!curveNamed("euler").whyNot(rods));
        VERIFY_MENTIONS(curveNamed("euler").whyNot(PointTheory(scenarioWith(""))).value_or("").c_str(),
                        "ballistic");
    }
};

FRONTLAB_SUITE(rod_theory, RodTheoryTest)

} // namespace frontlab::test

#include "rod_theory_test.moc"
