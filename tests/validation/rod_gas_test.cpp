#include "core/probes/transfer.h"
#include "core/theory/rod_theory.h"
#include "tests/support/physics.h"

#include <complex>
#include <numbers>
#include <random>

namespace frontlab::test {
namespace {

/// Two Galilean gases in a box, moved as real rods from one collision to the next, with no
/// code of the core. Spins pass at a collision with a fixed probability.
class RodsInABox {
public:
    RodsInABox(double length, double transmission) : length_(length), passes_(transmission) {}

    /// The spin right of x at time t, less that right of the origin at first.
    int transferred(double x, double t) {
        rods_.clear();
        addGas(-1, 0.5, 1, 0.9);
        std::ranges::reverse(rods_);
        addGas(1, 0.2, 2, 0);
        const int before = spinRightOf(0);
        for (double left = t; left > 0;)
            left -= moveToCollision(left);
        return spinRightOf(x) - before;
    }

private:
    struct Rod {
        double x;
        double v;
        int spin;
    };

    void addGas(int direction, double density, double beta, double shareUp) {
        std::exponential_distribution<double> gap(density / (1 - length_ * density));
        std::normal_distribution<double> velocity(0, 1 / std::sqrt(beta));
        std::bernoulli_distribution up(shareUp);
        double distance = -length_ / 2;
        for (int rod = 0; rod < 20; ++rod) {
            distance += length_ + gap(random_);
            rods_.push_back({direction * distance, velocity(random_), up(random_) ? 1 : -1});
        }
    }

    double moveToCollision(double longest) {
        double wait = longest;
        std::size_t second = 0;
        for (std::size_t rod = 1; rod < rods_.size(); ++rod) {
            const double closing = rods_[rod - 1].v - rods_[rod].v;
            if (const double gap = rods_[rod].x - rods_[rod - 1].x - length_;
                closing > 0 && gap < wait * closing) {
                wait = gap / closing;
                second = rod;
            }
        }
        for (Rod& rod : rods_)
            rod.x += rod.v * wait;
        if (second > 0) {
            std::swap(rods_[second - 1].v, rods_[second].v);
            if (passes_(random_))
                std::swap(rods_[second - 1].spin, rods_[second].spin);
        }
        return wait;
    }

    int spinRightOf(double x) const {
        int spin = 0;
        for (const Rod& rod : rods_)
            spin += rod.x > x ? rod.spin : 0;
        return spin;
    }

    double length_;
    std::bernoulli_distribution passes_;
    std::mt19937_64 random_{1};
    std::vector<Rod> rods_;
};

} // namespace

class RodGasTest : public QObject {
    Q_OBJECT

    static void compareWithTheory(const DataTable& table, const std::string& column, Pulls& pulls) {
        for (std::size_t row = 0; row < table.rows(); ++row)
            pulls.add(table.at(row, column), table.at(row, column + "_theory"),
                      table.at(row, column + "_err"), column + " in row " + std::to_string(row));
    }

private slots:
    void simulationsAgreeWithTheReference_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("changes");
        for (const char* name : {"rods-o3", "rods-negative-o3"}) {
            QTest::addRow("%s, plain", name) << name << "run.estimator=plain run.samples=6000";
            QTest::addRow("%s, reduced", name) << name << "run.seed=2 run.samples=6000";
        }
    }
    void simulationsAgreeWithTheReference() {
        QFETCH(QString, name);
        QFETCH(QString, changes);
        const DataTable table = tableOf(
            simulateFor(scenarioWith(changes, referenceFile(name.toStdString() + ".toml")), "profile"),
            "profile");
        const DataTable expected = referenceTable(name.toStdString());
        QCOMPARE(table.rows(), expected.rows());
        Pulls pulls;
        for (const std::string column : {"m", "jm", "n", "n_plus", "n_zero", "n_minus"})
            for (std::size_t row = 0; row < table.rows(); ++row)
                pulls.add(table.estimate(row, column), expected.estimate(row, column),
                          column + " in row " + std::to_string(row));
        VERIFY_PULLS(pulls, 6);
    }

    void reflectingRodsFollowTheExactSum_data() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("relativistic") << "model.rod_length=3 observe.times=0,5,100";
        QTest::newRow("longest delay") << "model.rod_length=-2.6 observe.times=0,5,100 run.estimator=plain";
        QTest::newRow("nearly jammed") << "model.rod_length=40 observe.times=0,20 observe.window=-200,200";
        QTest::newRow("control variate")
            << "model.rod_length=2 model.scattering=constant model.transmission=1e-12 observe.times=50";
    }
    void reflectingRodsFollowTheExactSum() {
        QFETCH(QString, gas);
        const DataTable table = tableOf(
            simulateFor(scenarioWith(gas + " observe.bins=40 run.samples=20000"), "profile"), "profile");
        Pulls pulls;
        for (const char* column : {"m", "jm", "n", "jn", "e", "je"})
            compareWithTheory(table, column, pulls);
        VERIFY_PULLS(pulls, 6);
    }

    void transmittingRodsFollowTheirCurve() {
        const Scenario scenario = scenarioWith("model.rod_length=5 model.scattering=transmissive "
                                               "observe.times=60 observe.bins=100 run.samples=20000");
        const DataTable table = tableOf(simulateFor(scenario, "profile"), "profile");
        const RodTheory theory(scenario);
        Pulls pulls;
        for (std::size_t bin = 0; bin < table.rows(); ++bin)
            pulls.add(table.at(bin, "m"), theory.transmissiveAt(table.at(bin, "x"), 60)[Observable::M],
                      table.at(bin, "m_err"));
        VERIFY_PULLS(pulls, 1);
    }

    void aUniformGasDiffusesAsKnown() {
        const Scenario scenario = scenarioWith("model.dispersion=galilean both.beta=1 both.density=0.4 "
                                               "model.rod_length=1.25 observe.times=150 run.samples=6000");
        const DataTable table = tableOf(simulateFor(scenario, "diffusion"), "diffusion");
        const double known = (1 - 1.25 * 0.4) * std::sqrt(2 / std::numbers::pi) / (2 * 0.4);
        VERIFY_NEAR(table.at(0, "D_star"), known, 1e-12);
        QVERIFY(table.at(0, "D_fit_err") < 0.03 * known);
        Pulls pulls;
        pulls.add(table.at(0, "D_fit"), known, table.at(0, "D_fit_err"));
        VERIFY_PULLS(pulls, 1);
    }

    void transferAndVertexFollowTheExactLaw() {
        const QString gas = "model.rod_length=4 observe.times=0,8,60 observe.bins=15 run.samples=20000 ";
        Pulls transfer;
        for (const char* ray : {"", "observe.transfer_ray=-0.5 run.seed=2"}) {
            const DataTable table = tableOf(simulateFor(scenarioWith(gas + ray), "transfer"), "transfer");
            for (std::size_t row = 0; row < table.rows(); ++row) {
                // A count that falls short has too small an error of its own, and the law gives the true one.
                const double exact = table.at(row, "probability_theory");
                transfer.add(table.at(row, "probability"), exact,
                             std::max(table.at(row, "probability_err"),
                                      std::sqrt(exact * std::abs(1 - exact) / 20000)));
            }
        }
        VERIFY_PULLS(transfer, 1);
        for (const char* estimator : {"run.estimator=plain", "run.estimator=reduced"}) {
            const DataTable table = tableOf(
                simulateFor(scenarioWith(gas + estimator + " observe.angle=0.4"), "vertex"), "vertex");
            Pulls vertex;
            compareWithTheory(table, "G_re", vertex);
            compareWithTheory(table, "G_im", vertex);
            VERIFY_PULLS(vertex, 15);
        }
    }

    void transferAndVertexAreThoseOfRealRods_data() {
        QTest::addColumn<double>("length");
        QTest::addColumn<double>("transmission");
        QTest::newRow("advance") << 1.0 << 0.4;
        QTest::newRow("delay") << -1.8 << 0.4;
        QTest::newRow("delay, reflecting") << -1.8 << 0.0;
    }
    void transferAndVertexAreThoseOfRealRods() {
        QFETCH(double, length);
        QFETCH(double, transmission);
        constexpr int samples = 20000;
        const QString rule =
            transmission > 0 ? QString("model.scattering=constant model.transmission=%1").arg(transmission)
                             : "";
        const Scenario scenario =
            scenarioWith(rule + QString(" model.rod_length=%1 run.samples=%2").arg(length).arg(samples) +
                             " observe.times=2 observe.transfer_ray=0.5 observe.window=0,2 observe.bins=1 "
                             "observe.angle=0.7 left.polarization=0.8 right.polarization=-1",
                         referenceFile("theory-rods.toml"));
        RodsInABox box(length, transmission);
        IntegerLaw counts;
        for (int sample = 0; sample < samples; ++sample)
            counts.add(box.transferred(1, 2), 1);

        const Result transfer = simulateFor(scenario, "transfer");
        Pulls pulls;
        for (const TransferBar& bar : transferOf(transfer, 0)) {
            const double count = counts.at(std::lround(bar.spin));
            pulls.add(bar.probability.value, count / samples,
                      std::hypot(bar.probability.error, std::sqrt(count * (1 - count / samples)) / samples));
        }
        if (transmission == 0)
            pulls.add(measuredCumulants(transfer, 0).measured[0], reflectiveCumulants(*transfer.plan, 2)[0],
                      "mean");

        const DataTable vertex = tableOf(simulateFor(scenario, "vertex"), "vertex");
        const auto meanPhase = [&](double angle) {
            std::complex<double> sum;
            for (std::int64_t spin = counts.first; spin < counts.end(); ++spin)
                sum += std::polar(counts.at(spin) / samples, angle * static_cast<double>(spin));
            return sum;
        };
        const std::complex<double> mean = meanPhase(0.7);
        const double cosineSquared = (1 + meanPhase(1.4).real()) / 2;
        const auto compare = [&](const std::string& column, double value, double square) {
            pulls.add(
                vertex.at(0, column), value,
                std::hypot(vertex.at(0, column + "_err"), std::sqrt((square - value * value) / samples)),
                column);
        };
        compare("G_re", mean.real(), cosineSquared);
        compare("G_im", mean.imag(), 1 - cosineSquared);
        VERIFY_PULLS(pulls, 2);
    }
};

FRONTLAB_SUITE(rod_gas, RodGasTest)

} // namespace frontlab::test

#include "rod_gas_test.moc"
