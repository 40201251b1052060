#include "core/base/text.h"
#include "core/theory/approximations.h"
#include "core/theory/point_theory.h"
#include "core/theory/transfer_law.h"
#include "tests/support/physics.h"

#include <QFile>
#include <QJsonDocument>
#include <QJsonObject>
#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <boost/math/quadrature/tanh_sinh.hpp>
#include <boost/math/special_functions/bessel.hpp>
#include <numbers>

namespace frontlab::test {

class TheoryTest : public QObject {
    Q_OBJECT

    static void addGases() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("paper") << "";
        QTest::newRow("hot") << "left.beta=0.01 right.beta=0.02";
        QTest::newRow("cold") << "left.beta=100 right.beta=50 left.density=0.3 right.density=0.1";
        QTest::newRow("hot and cold") << "left.beta=0.01 right.beta=100";
        QTest::newRow("drifting") << "left.drift=-0.9 right.drift=0.5 left.populations=0.5,0.3,0.2";
        QTest::newRow("galilean") << "model.dispersion=galilean left.drift=1 right.field=0.3";
        QTest::newRow("balanced") << "right.beta=1";
    }

    /// The largest gap between a curve and the exact m or jm, within a few widths of the front.
    static double gap(const Theory& theory, std::string_view curve, double t, double SpinFlow::* part) {
        double worst = 0;
        for (int step = -40; step <= 40; ++step) {
            const double x =
                theory.front().speed * t + 0.1 * step * std::sqrt(2 * theory.front().diffusion * t);
            worst = std::max(worst, std::abs(curveNamed(curve).evaluate(theory, x, t).*part -
                                             exactCurve().evaluate(theory, x, t).*part));
        }
        return worst;
    }

private slots:
    void agreesWithReference_data() {
        QTest::addColumn<QString>("name");
        for (const char* name : {"theory-front", "theory-balanced", "theory-galilean-drift", "theory-late"})
            QTest::newRow(name) << name;
    }
    void agreesWithReference() {
        QFETCH(QString, name);
        const Scenario scenario = scenarioWith("", referenceFile(name.toStdString() + ".toml"));
        const DataTable expected = referenceTable(name.toStdString());
        const DataTable table = theoryTable(scenario);
        QCOMPARE(table.rows(), expected.rows());
        for (const std::string& column : expected.columns) {
            double largest = 0;
            for (std::size_t row = 0; row < table.rows(); ++row)
                largest = std::max(largest, std::abs(expected.at(row, column)));
            // A column that vanishes by symmetry is held to rounding instead.
            for (std::size_t row = 0; row < table.rows(); ++row)
                VERIFY_NEAR(table.at(row, column), expected.at(row, column), std::max(1e-8 * largest, 1e-15));
        }
        QFile file(QString::fromStdString(referenceFile(name.toStdString() + ".json")));
        QVERIFY(file.open(QFile::ReadOnly));
        const QJsonObject constants = QJsonDocument::fromJson(file.readAll()).object();
        const QJsonObject ours =
            QJsonDocument::fromJson(QByteArray::fromStdString(frontJson(scenario))).object();
        QCOMPARE(constants.size(), 4);
        for (const QString& key : constants.keys())
            VERIFY_NEAR(ours[key].toDouble(notANumber), constants[key].toDouble(), 1e-12);
    }

    void crossingSignAgreesWithBoost() {
        for (const double mean : {1e-9, 0.3, 19.0, 21.0, 400.0, 1e5, 1e7}) {
            for (const double offset : {-8.0, -3.0, -0.5, 0.0, 0.2, 2.0, 6.0, 11.0}) {
                const double other = std::pow(std::sqrt(mean) + offset, 2);
                const auto above = [](double left, double right) {
                    return cdf(boost::math::non_central_chi_squared(2, 2 * right), 2 * left);
                };
                const CrossingSign sign = crossingSign(mean, other);
                VERIFY_NEAR(sign.positive, above(mean, other), 1e-12);
                VERIFY_NEAR(sign.negative, above(other, mean), 1e-12);
                VERIFY_NEAR(sign.positive + sign.zero + sign.negative, 1, 1e-15);
            }
        }
    }

    void tailsAgreeWithDirectQuadrature_data() { addGases(); }
    void tailsAgreeWithDirectQuadrature() {
        QFETCH(QString, gas);
        const Scenario scenario = scenarioWith(gas);
        const Band& band = *scenario.band;
        const PointTheory theory(scenario);
        const double top = scenario.initial.left().momenta.panelEdges(200).back();
        for (const double ray : {-0.999, -0.3, 0.0, 0.2, 0.5}) {
            const auto integral = [&](auto carried) {
                const auto integrand = [&](double y) {
                    const double p = band.momentumAt(y);
                    return scenario.initial.left().momenta(p) * band.slopeAt(y) * carried(p) /
                           (2 * std::numbers::pi);
                };
                return boost::math::quadrature::tanh_sinh<double>().integrate(
                    integrand, band.rapidityOfRay(ray), top, 1e-14);
            };
            const Flow flow = theory.ray(ray).left;
            VERIFY_NEAR(flow.n / integral([](double) { return 1.0; }), 1, 1e-12);
            VERIFY_NEAR(flow.rate / integral([&](double p) { return band.velocity(p) - ray; }), 1, 1e-12);
            VERIFY_NEAR(flow.je, integral([&](double p) { return band.velocity(p) * band.energy(p); }),
                        1e-12 * flow.e);
        }
        VERIFY_NEAR(theory.at(-1e9, 1)[Observable::N] / scenario.initial.left().density(), 1, 1e-13);
        VERIFY_NEAR(theory.at(1e9, 1)[Observable::N] / scenario.initial.right().density(), 1, 1e-13);
        VERIFY_NEAR(theory.front().ray.left.rate / theory.front().ray.right.rate, 1, 1e-11);
    }

    /// The average of m over a bin is a difference of the paper's ⟨M_A⟩, which here comes from the law of s.
    void binAveragesAreDifferencesOfTheTransferredSpin_data() { addGases(); }
    void binAveragesAreDifferencesOfTheTransferredSpin() {
        QFETCH(QString, gas);
        const Scenario scenario = scenarioWith(gas + " observe.bins=7");
        const PointTheory theory(scenario);
        for (const double t : {1e-3, 3.0, 700.0, 1e8}) {
            const auto transferred = [&](double x) {
                const Ray lines = theory.ray(x / t);
                const double left = lines.left.rate * t;
                const double right = lines.right.rate * t;
                const CrossingSign s = crossingSign(left, right);
                // E[s; s > 0] = Q_L P(s ≥ 0) − Q_R P(s ≥ 2).
                const double two = left > 0 && s.positive > 0 && s.positive < 1
                                       ? cdf(boost::math::non_central_chi_squared(4, 2 * right), 2 * left)
                                       : s.positive;
                const double forward = left * (s.positive + s.zero) - right * two;
                return scenario.initial.left().polarization() * forward +
                       scenario.initial.right().polarization() * (left - right - forward);
            };
            const Grid grid = scenario.gridAt(1.1 * t);
            const auto averages = theory.averagesOn(grid, t, 0);
            for (std::size_t bin = 0; bin < grid.bins; ++bin)
                VERIFY_NEAR(averages[bin][Observable::M],
                            (transferred(grid.edge(bin)) - transferred(grid.edge(bin + 1))) / grid.binWidth(),
                            1e-9 * scenario.initial.densest().density());
        }
    }

    void spinObeysTheContinuityEquation_data() { addGases(); }
    void spinObeysTheContinuityEquation() {
        QFETCH(QString, gas);
        const Scenario scenario = scenarioWith(gas);
        const PointTheory theory(scenario);
        for (const double t : {2.0, 300.0}) {
            for (const double ray : {-0.7, -0.1, 0.02, 0.4, 0.8}) {
                const double x = ray * t;
                const double h = 1e-6 * t;
                const double rise = theory.at(x, t + h)[Observable::M] - theory.at(x, t - h)[Observable::M];
                const double outflow =
                    theory.at(x + h, t)[Observable::Jm] - theory.at(x - h, t)[Observable::Jm];
                VERIFY_NEAR(rise, -outflow,
                            1e-6 * std::abs(rise) + 1e-13 * scenario.initial.left().density());
            }
        }
    }

    void mirroringAndFlippingAreSymmetries() {
        const PointTheory theory(scenarioWith("left.drift=0.3 left.populations=0.6,0.3,0.1"));
        const PointTheory image(scenarioWith(
            "right.beta=1 right.drift=-0.3 right.populations=0.1,0.3,0.6 left.beta=2 left.polarization=1"));
        VERIFY_NEAR(theory.front().speed, -image.front().speed, 1e-14);
        for (const double x : {-80.0, -3.0, 0.0, 25.0, 49.0}) {
            const Densities a = theory.at(x, 50);
            const Densities b = image.at(-x, 50);
            VERIFY_NEAR(a[Observable::M], -b[Observable::M], 1e-14);
            VERIFY_NEAR(a[Observable::Jm], b[Observable::Jm], 1e-14);
            VERIFY_NEAR(a[Observable::Je], -b[Observable::Je], 1e-14);
            VERIFY_NEAR(a[densityOf(speciesPlus)], b[densityOf(speciesMinus)], 1e-14);
        }
    }

    void everyCurveIsFinite_data() {
        addGases();
        QTest::newRow("parting") << "left.momentum_table=[[-2,1],[-1,1]] right.momentum_table=[[1,1],[2,1]]";
    }
    void everyCurveIsFinite() {
        QFETCH(QString, gas);
        const PointTheory theory(scenarioWith(gas));
        for (const double t : {0.0, 1e-9, 1.0, 1e8}) {
            for (const double x : {0.0, -t, t, 0.9999 * t, theory.front().speed * t, -1.0, 1e10}) {
                for (const Curve& curve : curves()) {
                    const SpinFlow flow = curve.evaluate(theory, x, t);
                    QVERIFY2(curve.whyNot(theory) || std::isfinite(flow.m + flow.jm), curve.name.data());
                }
            }
            QVERIFY(std::isfinite(atFront(theory, t).m + atFront(theory, t).jm + currentAtOrigin(theory, t)));
        }
    }

    void approximationsConvergeAtTheirRates_data() {
        QTest::addColumn<QString>("gas");
        QTest::addColumn<QString>("curve");
        QTest::addColumn<double>("powerOfM");
        QTest::addColumn<double>("powerOfJm");
        QTest::newRow("large_time") << "" << "large_time" << 1.0 << 1.0;
        QTest::newRow("erf") << "" << "erf" << 0.5 << 0.5;
        QTest::newRow("front") << "" << "front" << 0.5 << 0.5;
        QTest::newRow("balanced") << "right.beta=1" << "balanced" << 1.0 << 1.5;
    }
    void approximationsConvergeAtTheirRates() {
        QFETCH(QString, gas);
        QFETCH(QString, curve);
        QFETCH(double, powerOfM);
        QFETCH(double, powerOfJm);
        const PointTheory theory(scenarioWith(gas));
        const auto power = [&](double SpinFlow::* part) {
            return std::log10(gap(theory, curve.toStdString(), 1e6, part) /
                              gap(theory, curve.toStdString(), 1e7, part));
        };
        VERIFY_NEAR(power(&SpinFlow::m), powerOfM, 0.02);
        VERIFY_NEAR(power(&SpinFlow::jm), powerOfJm, 0.02);
    }

    void ballisticAndSteadyLimitsAreReachedExponentially() {
        const PointTheory theory(scenarioWith(""));
        for (const auto& [curve, ray] :
             {std::pair("ballistic", 0.2), std::pair("ballistic", 0.7), std::pair("steady", 0.0)}) {
            const auto miss = [&, name = curve, v = ray](double t) {
                return std::abs(curveNamed(name).evaluate(theory, v * t, t).m -
                                theory.at(v * t, t)[Observable::M]);
            };
            const Ray lines = theory.ray(ray);
            const double rate = std::pow(std::sqrt(lines.left.rate) - std::sqrt(lines.right.rate), 2);
            // The miss goes as exp(−rate·t)/√t.
            VERIFY_NEAR(std::log(miss(10 / rate) / miss(20 / rate)), 10 + std::log(2) / 2, 0.05);
        }
    }

    void closedFormsAtTheFrontAndTheOrigin() {
        const PointTheory moving(scenarioWith(""));
        for (const double t : {0.5, 40.0, 1e6}) {
            VERIFY_NEAR(atFront(moving, t).m, moving.at(moving.front().speed * t, t)[Observable::M], 1e-13);
            VERIFY_NEAR(atFront(moving, t).jm, moving.at(moving.front().speed * t, t)[Observable::Jm], 1e-13);
        }
        QVERIFY(curveNamed("balanced").whyNot(moving));
        const PointTheory still(scenarioWith("right.beta=1 left.polarization=1"));
        QVERIFY(!curveNamed("balanced").whyNot(still));
        QCOMPARE(still.front().speed, 0.0);
        const double tau = still.front().leftCollisionTime;
        VERIFY_NEAR(tau, std::numbers::pi * std::numbers::e, 1e-12);
        for (const double u : {0.0, 1.0, 30.0})
            VERIFY_NEAR(currentAtOrigin(still, u * tau), std::exp(-u) * boost::math::cyl_bessel_i(0, u) / tau,
                        1e-14);
        VERIFY_NEAR(currentAtOrigin(still, 1e4 * tau) / balancedCurrentAtOrigin(still, 1e4 * tau),
                    1 + 1 / 8e4, 1e-8);
    }

    void aFineThermalTableGivesTheThermalResult() {
        ColumnTable table;
        for (int row = -8000; row <= 8000; ++row)
            table.rows.push_back({row * 0.004, std::exp(-std::hypot(1, row * 0.004))});
        Settings settings;
        settings.set("left.momentum_table", table);
        const PointTheory tabulated(validate(settings));
        const PointTheory thermal(validate({}));
        VERIFY_NEAR(tabulated.front().diffusion, thermal.front().diffusion, 1e-5);
        for (const double x : {-400.0, -200.0, 0.0, 130.0, 290.0})
            for (const Observable q : observablesOf(Species()))
                VERIFY_NEAR(tabulated.at(x, 300)[q], thermal.at(x, 300)[q], 1e-6);
    }

    void aFieldSetsPopulationsAndDensity() {
        const double bare = scenarioWith("left.beta=2").initial.left().density();
        const Gas three = scenarioWith("left.beta=2 left.field=0.25").initial.left();
        QCOMPARE(three.density(), bare * (1 + 2 * std::cosh(0.5)));
        QCOMPARE(three.populations[speciesZero], 1 / (1 + 2 * std::cosh(0.5)));
        const Gas two =
            scenarioWith("left.beta=2 left.field=0.25 model.scattering=sine-gordon").initial.left();
        QCOMPARE(two.density(), bare * 2 * std::cosh(0.5));
        QCOMPARE(two.polarization(), std::tanh(0.5));
    }

    void spinTheoryIsWithheldWhenMomentaDependOnSpecies() {
        const PointTheory theory(scenarioWith("left.species_beta=1,2,3"));
        QVERIFY(std::isnan(theory.at(0, 10)[Observable::M]));
        VERIFY_NEAR(theory.at(-20, 10)[Observable::N], scenarioWith("").initial.left().density(), 1e-14);
        QVERIFY(exactCurve().whyNot(theory));
    }

    void transferredSpinHasTheExactVarianceAndKurtosis() {
        const PointTheory theory(scenarioWith("both.beta=1 both.polarization=0"));
        for (const double u : {0.5, 10.0, 300.0}) {
            const auto cumulants = cumulantsOf(*transferLaw(theory, 0, u * theory.front().leftCollisionTime));
            const double variance =
                u * std::exp(-u) * (boost::math::cyl_bessel_i(0, u) + boost::math::cyl_bessel_i(1, u));
            VERIFY_NEAR(cumulants[1], variance, 1e-11 * variance);
            VERIFY_NEAR(cumulants[3] / (variance * variance),
                        (3 * u - 2 * variance) / (variance * variance) - 3, 1e-10);
        }
        const auto late = cumulantsOf(*transferLaw(theory, 0, 4e6));
        VERIFY_NEAR(late[3] / (late[1] * late[1]), 3 * std::numbers::pi / 2 - 3, 0.005);
    }
};

FRONTLAB_SUITE(theory, TheoryTest)

} // namespace frontlab::test

#include "theory_test.moc"
