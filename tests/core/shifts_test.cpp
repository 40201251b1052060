#include "core/initial/line_source.h"
#include "core/io/text_file.h"
#include "core/run/single_gases.h"
#include "core/spins/world_lines.h"
#include "core/theory/approximations.h"
#include "tests/support/physics.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

namespace frontlab::test {

/// The motion and the hydrodynamics of the soliton gas, where they leave no room for chance.
class ShiftsTest : public QObject {
    Q_OBJECT

    const QString galilean = "model.dispersion=galilean ";

    static Lines drawnFor(const Scenario& scenario, std::uint64_t sample, Interval window, double t) {
        Lines lines;
        scenario.motion->draw(*sourceOf(scenario.initial), {scenario.seed, sample},
                              scenario.motion->backwardCone(window, t), 0, lines, {});
        return lines;
    }

    /// a_ij, from the two momenta.
    static double shiftOf(const Scenario& scenario, double own, double other) {
        const auto c = scenario.settings.get<double>("model.phase_shift");
        const double theta = scenario.band->rapidity(own) - scenario.band->rapidity(other);
        return -2 * c / (theta * theta + c * c) / scenario.band->slopeAt(scenario.band->rapidity(own));
    }

    void addGasesOfBothSigns() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("delays") << "model.phase_shift=2 both.weight=2";
        QTest::newRow("advances") << "model.phase_shift=-2 both.weight=6";
        QTest::newRow("Galilean, the most delays") << galilean + "model.phase_shift=1.5 both.weight=3.67";
        QTest::newRow("Galilean, the most advances") << galilean + "model.phase_shift=-1 both.weight=53";
        QTest::newRow("narrow") << "model.phase_shift=0.4";
    }

private slots:
    void hydrodynamicsAgrees() {
        for (const std::string name : {"theory-shifts-galilean", "theory-shifts-relativistic"}) {
            const Scenario scenario = scenarioWith("", referenceFile(name + ".toml"));
            const DataTable table = theoryTable(scenario);
            const DataTable expected = referenceTable(name);
            QCOMPARE(table.rows(), expected.rows());
            for (std::size_t row = 0; row < expected.rows(); ++row) {
                for (const char* column : {"m_euler", "jm_euler"})
                    VERIFY_NEAR(table.at(row, column), expected.at(row, column), 1e-7);
                QVERIFY(std::isnan(table.at(row, "m")) &&
                        std::isfinite(table.at(row, "m_erf") + table.at(row, "m_front")));
            }
            const auto objectIn = [](const std::string& text) {
                return QJsonDocument::fromJson(text.c_str()).object();
            };
            const QJsonObject front = objectIn(frontJson(scenario, std::nullopt));
            const QJsonObject constants = objectIn(readText(referenceFile(name + ".json")));
            QCOMPARE(constants.size(), 5);
            for (const QString& key : constants.keys())
                VERIFY_NEAR(front[key].toDouble(), constants[key].toDouble(), 1e-7);
            QVERIFY(std::ranges::none_of(curves(), [theory = theoryOf(scenario)](const Curve& curve) {
                return curve.exactIf && !curve.whyNot(*theory);
            }));
        }
    }

    /// Møller's iFluid, with classical statistics, gives these to 2·10⁻⁵.
    void hydrodynamicsAgreesWithIFluid() {
        const auto theory = theoryOf(scenarioWith("", referenceFile("theory-shifts-galilean.toml")));
        const std::array n{0.395622, 0.358680, 0.261987, 0.172297, 0.135443};
        const std::array jn{0.009645, 0.059797, 0.105841, 0.063798, 0.013069};
        for (std::size_t i = 0; i < n.size(); ++i) {
            VERIFY_NEAR(theory->eulerAt(i - 2.0, 1)[Observable::N], n[i], 2e-5);
            VERIFY_NEAR(theory->eulerAt(i - 2.0, 1)[Observable::Jn], jn[i], 2e-5);
        }
    }

    void densityCountsTheParticles() {
        const Scenario scenario = scenarioWith("model.phase_shift=2 left.density=0.5 right.density=1e-30");
        const auto theory = theoryOf(scenario);
        VERIFY_NEAR(theory->eulerAt(-2, 1)[Observable::N], 0.5, 1e-8);
        VERIFY_NEAR(theory->eulerAt(2, 1)[Observable::N], 1e-30, 1e-38);
        QVERIFY(scenario.initial.left().density() < 0.4);
    }

    void aConstantPhaseGivesRods_data() {
        QTest::addColumn<double>("length");
        QTest::addColumn<QString>("spins");
        for (const double length : {2.0, -1.5})
            for (const char* spins :
                 {"model.scattering=reflective", "model.scattering=o3 run.estimator=plain",
                  "model.scattering=sine-gordon left.species_beta=1,1,2"})
                QTest::addRow("%g, %s", length, spins) << length << spins;
    }
    /// The two motions share their random numbers, and little else.
    void aConstantPhaseGivesRods() {
        QFETCH(double, length);
        QFETCH(QString, spins);
        const QString gas =
            galilean + spins + " left.density=0.3 observe.times=0,20 observe.bins=10 run.samples=40 ";
        const Scenario rods = scenarioWith(gas + QString("model.rod_length=%1").arg(length));
        const Scenario shifts = scenarioWith(gas + QString("model.phase_table=[[0,%1]]").arg(-length));
        for (const std::string name : {"profile", "interface", "mixing", "cumulants", "covariance"}) {
            const DataTable own = tableOf(simulateFor(shifts, name), name);
            const DataTable expected = tableOf(simulateFor(rods, name), name);
            QCOMPARE(own.rows(), expected.rows());
            for (const char* column : {"x", "m", "n", "je", "p_plus", "passed", "c1", "c2", "C_n"})
                for (std::size_t row = 0; own.has(column) && row < own.rows(); ++row)
                    VERIFY_NEAR(own.at(row, column), expected.at(row, column), 1e-8);
        }
        const auto own = theoryOf(shifts);
        const auto expected = theoryOf(rods);
        for (const auto constant :
             {&Front::speed, &Front::diffusion, &Front::freeShare, &Front::leftCollisionTime})
            VERIFY_NEAR(own->front().*constant, expected->front().*constant, 1e-7);
        for (int step = -20; step <= 20; ++step)
            for (const Observable q : {Observable::N, Observable::Jn, Observable::E, Observable::Je})
                VERIFY_NEAR(own->eulerAt(step, 4)[q], expected->eulerAt(step, 4)[q], 1e-7);
    }

    void aTableIsLinearAndThenConstant() {
        QStringList rows;
        for (int row = 0; row <= 1200; ++row)
            rows << QString("[%1,%2]").arg(row / 100.0).arg(4 / (row * row / 1e4 + 4), 0, 'g', 12);
        const Scenario table = scenarioWith("model.phase_table=[" + rows.join(',') + "]");
        VERIFY_NEAR(theoryOf(table)->front().density,
                    theoryOf(scenarioWith("model.phase_shift=2"))->front().density, 1e-6);
        // Two lines whose rapidities differ by 4, and then by 0.5 and 2.
        const Scenario coarse = scenarioWith(galilean + "model.phase_table=[[1,0.5],[3,-0.25]]");
        for (const auto& [theta, phi] : {std::pair(4.0, -0.25), std::pair(0.5, 0.5), std::pair(2.0, 0.125)}) {
            Lines lines;
            lines.x = {0, 1};
            lines.p = {theta, 0};
            lines.setKinematics(coarse.band);
            VERIFY_NEAR(coarse.motion->crossings(lines)->next(10).value().t, (1 + phi) / theta, 1e-12);
        }
    }

    void linesArePlacedAsDefined_data() { addGasesOfBothSigns(); }
    void linesArePlacedAsDefined() {
        QFETCH(QString, gas);
        const Scenario scenario = scenarioWith(gas);
        const Lines lines = drawnFor(scenario, 0, {-1500, 0}, 0);
        Lines points;
        sourceOf(scenario.initial)->draw(lines.random, {-4000, 0}, 0, points, {});
        points.x.resize(points.leftCount);
        QVERIFY(lines.leftCount > 150);
        for (std::size_t line = lines.leftCount; line-- > lines.leftCount - 150;) {
            const auto next = static_cast<std::size_t>(std::ranges::max_element(points.x) - points.x.begin());
            const double p = points.p[next];
            QCOMPARE(lines.p[line], p);
            VERIFY_NEAR(lines.x[line], points.x[next] - shiftOf(scenario, p, p) / 2, 1e-3);
            points.x[next] = -infinity;
            for (std::size_t other = 0; other < points.size(); ++other)
                points.x[other] -= shiftOf(scenario, points.p[other], p);
        }
    }

    void linesCrossAsDefined_data() { addGasesOfBothSigns(); }
    void linesCrossAsDefined() {
        QFETCH(QString, gas);
        const Scenario scenario = scenarioWith(gas);
        Lines lines = drawnFor(scenario, 1, {-100, 100}, 0);
        lines.drawn = {-infinity, infinity};
        const auto crossings = scenario.motion->crossings(lines);
        QVERIFY(!crossings->next(0));
        std::vector<double> origins = lines.x;
        std::vector order(crossings->order().begin(), crossings->order().end());
        double now = 0;
        for (int count = 0; count < 400; ++count) {
            Crossing first{infinity, 0, 0, 0, 0, 0};
            for (std::uint32_t place = 0; place + 1 < order.size(); ++place) {
                const std::uint32_t i = order[place];
                const std::uint32_t j = order[place + 1];
                const double contact =
                    (shiftOf(scenario, lines.p[i], lines.p[j]) + shiftOf(scenario, lines.p[j], lines.p[i])) /
                    2;
                const double t = (origins[j] - origins[i] - contact) / (lines.v[i] - lines.v[j]);
                if (lines.v[i] > lines.v[j] && t < first.t)
                    first = {t, 0, i, j, place, 0};
            }
            now = std::max(now, first.t);
            origins[first.left] += shiftOf(scenario, lines.p[first.left], lines.p[first.right]);
            origins[first.right] -= shiftOf(scenario, lines.p[first.right], lines.p[first.left]);
            std::swap(order[first.place], order[first.place + 1]);
            const Crossing own = crossings->next(infinity).value();
            QCOMPARE(own.place, first.place);
            VERIFY_NEAR(own.t, now, 1e-8);
            VERIFY_NEAR(crossings->positionOf(own.right, 0), origins[first.right], 1e-9);
        }
    }

    void moreLinesChangeNothingInTheWindow_data() { addGasesOfBothSigns(); }
    void moreLinesChangeNothingInTheWindow() {
        QFETCH(QString, gas);
        const auto gasesIn = [&](const char* window) {
            return SingleGases(scenarioWith(gas + " model.scattering=o3 observe.window=" + window), 10);
        };
        SingleGases narrow = gasesIn("-30,30");
        SingleGases wide = gasesIn("-300,300");
        for (std::uint64_t sample = 0; sample < 40; ++sample) {
            const DataTable all = wide.particles(sample);
            std::vector<double> expected;
            for (std::size_t cell = 0; cell < all.cells.size(); ++cell)
                if (std::abs(all.at(cell / all.columns.size(), "x")) <= 30)
                    expected.push_back(all.cells[cell]);
            QVERIFY(narrow.particles(sample).cells == expected);
        }
    }

    void picturesShowTheMeasuredGas() {
        const Scenario scenario =
            scenarioWith("model.phase_shift=2 model.scattering=o3 observe.window=-80,80");
        const DataTable measured = SingleGases(scenario, 70).particles(3);
        std::vector<PlacedParticle> drawn = Trajectory(scenario, 3, {-80, 80}, 70).at(70);
        std::erase_if(drawn, [](const PlacedParticle& one) { return std::abs(one.x) > 80; });
        QVERIFY(drawn.size() > 10);
        QVERIFY(std::ranges::equal(drawn, measured.values("x"), {}, &PlacedParticle::x));
        QVERIFY(std::ranges::equal(drawn, measured.values("spin"), {},
                                   [](const PlacedParticle& one) { return one.spin.charge; }));
    }

    /// At the coupling 1 kinks are free, so quantum spins and their drawn twins must keep their lines.
    void quantumSpinsFollowTheCrossings() {
        const QString gas =
            "model.phase_shift=2 left.polarization=1 observe.times=20,40 observe.bins=8 run.samples=10 ";
        const Result passing = simulateFor(scenarioWith(gas + "model.scattering=transmissive"), "mixing");
        const DataTable profile =
            tableOf(simulate(scenarioWith(gas + "model.scattering=transmissive")), "profile");
        for (const char* spins : {"coherent", "coherent-mixed"}) {
            const Result own = simulate(
                scenarioWith(gas + "model.scattering=sine-gordon model.coupling=1 model.spins=" + spins));
            for (std::size_t row = 0; row < profile.rows(); ++row)
                VERIFY_NEAR(tableOf(own, "profile").at(row, "jm"), profile.at(row, "jm"), 1e-9);
            for (const char* column : {"passed", "drawn"})
                VERIFY_NEAR(tableOf(own, "mixing").at(1, column), tableOf(passing, "mixing").at(1, "passed"),
                            1e-9);
        }
    }

    void aDenseGasIsRefusedWithWhatFits_data() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("delays") << "model.phase_shift=2 left.weight=9";
        QTest::newRow("advances") << galilean + "model.phase_shift=-2 right.weight=900";
        QTest::newRow("by density") << "model.phase_shift=3 left.density=4";
    }
    void aDenseGasIsRefusedWithWhatFits() {
        QFETCH(QString, gas);
        const QString message = refusalOf([&] { scenarioWith(gas); });
        int remedies = 0;
        for (const auto& match :
             QRegularExpression(R"((\w+\.\w+) (?:to|that fits is) (-?\d+(?:\.\d+)?))").globalMatch(message)) {
            const auto refusalAt = [&](double factor) {
                return refusalOf([&] {
                    scenarioWith(gas + " " + match.captured(1) + "=" +
                                 QString::number(factor * match.captured(2).toDouble()));
                });
            };
            QCOMPARE(refusalAt(1), "");
            VERIFY_MENTIONS(refusalAt(match.captured(1) == "model.phase_shift" ? 0.997 : 1.003), "too dense");
            ++remedies;
        }
        QVERIFY2(remedies >= 2, qPrintable(message));
    }

    void whatCannotBeIsRefusedByName() {
        const auto reason = [](const QString& keys) { return refusalOf([&] { scenarioWith(keys); }); };
        VERIFY_MENTIONS(reason("model.phase_shift=2 model.rod_length=1"),
                        "model.rod_length and model.phase_shift");
        VERIFY_MENTIONS(reason("model.phase_shift=2 model.phase_table=[[0,1]]"),
                        "model.phase_shift and model.phase_table");
        VERIFY_MENTIONS(reason("model.phase_shift=2 left.density=0"), "two half-lines");
        VERIFY_MENTIONS(reason("model.phase_table=[[-1,1],[1,1]]"), "theta from 0");
        VERIFY_MENTIONS(reason(galilean + "model.phase_table=[[0,9]]"), "Set left.density to 0.1111");
        VERIFY_MENTIONS(reason("model.phase_shift=1e-3"), "no nearer to 0 than");
        VERIFY_MENTIONS(whyNoTable(scenarioWith("model.phase_shift=2"), "kubo").value().c_str(), "solitons");
    }
};

FRONTLAB_SUITE(shifts, ShiftsTest)

} // namespace frontlab::test

#include "shifts_test.moc"
