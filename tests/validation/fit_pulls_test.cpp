#include "tests/support/fit_data.h"
#include "tests/validation/laboratory_gas.h"

namespace frontlab::test {

class FitPullsTest : public QObject {
    Q_OBJECT

    /// Of (value − truth)/error over the experiments.
    struct PullLaw {
        double count = 0;
        double sum = 0;
        double squares = 0;

        void add(double pull) {
            ++count;
            sum += pull;
            squares += pull * pull;
        }
        double mean() const { return sum / count; }
        double spread() const { return std::sqrt((squares - sum * mean()) / (count - 1)); }
    };

    const std::vector<std::string> frontKeys{"left.beta", "right.density", "left.polarization",
                                             "right.polarization"};
    const std::vector<double> frontTruth{1, 0.3, 0.7, -0.5};

    /// A picture of the spin and one of the density, each from shots of its own.
    static Scenario frontExperiment(laboratory::Dice& dice, const QString& changes) {
        const laboratory::Microscope microscope{-30, 2, 30, 4};
        const auto shotOf = [&](double leftSpin, double rightSpin) {
            return microscope.picture(200, [&] {
                auto atoms = laboratory::prepared({1, 0.5, leftSpin, 130}, {2, 0.3, rightSpin, 130}, dice);
                laboratory::flyReflecting(atoms, 15);
                return atoms;
            });
        };
        const Scenario gas =
            scenarioWith("model.dispersion=galilean left.beta=1 left.density=0.5 left.polarization=0.7 "
                         "right.beta=2 right.density=0.3 right.polarization=-0.5 observe.times=15");
        const Scenario spin =
            withProfile(gas, "m", {microscope.centres(), shotOf(0.7, -0.5)}, "data.m.resolution=4");
        return withProfile(spin, "n", {microscope.centres(), shotOf(1, 1)},
                           "data.n.resolution=4 data.n.quantity=n " + changes);
    }

    static Scenario boxExperiment(laboratory::Dice& dice, const QString& changes) {
        const laboratory::Microscope microscope{-12, 1.5, 15, 1};
        const auto shot = [&] {
            auto atoms = laboratory::prepared({1, 0.5, 1, 12}, {2, 0.4, -0.8, 10}, dice);
            laboratory::flyInBox(atoms, -12, 10, 1.7, 15, dice);
            return atoms;
        };
        return withProfile(
            scenarioWith("model.dispersion=atoms model.box=[-12,10] model.scattering=yang left.beta=1 "
                         "left.density=0.5 left.polarization=1 right.beta=2 right.density=0.4 "
                         "right.polarization=-0.8 observe.times=15"),
            "camera", {microscope.centres(), microscope.picture(1000, shot)},
            "data.camera.resolution=1 data.camera.shots=1000 " + changes);
    }

private slots:
    void pullsOfAHundredExperimentsAreStandard() {
        laboratory::Dice dice(1);
        std::vector<PullLaw> laws(frontKeys.size());
        int warned = 0;
        for (int experiment = 0; experiment < 100; ++experiment) {
            const Fit fit = fitData(frontExperiment(dice, "data.m.shots=200 data.n.shots=200"), frontKeys);
            QVERIFY2(fit.converged, fitText(fit).c_str());
            warned += fit.warnings.empty() ? 0 : 1;
            for (std::size_t key = 0; key < laws.size(); ++key)
                laws[key].add((fit.values[key] - frontTruth[key]) / fit.errors[key]);
        }
        for (std::size_t key = 0; key < laws.size(); ++key) {
            qInfo("%s: mean pull %.2f, spread %.2f", frontKeys[key].c_str(), laws[key].mean(),
                  laws[key].spread());
            VERIFY_NEAR(laws[key].mean(), 0, mostSigmas / 10);
            VERIFY_NEAR(laws[key].spread(), 1, 0.2);
        }
        // One in 500 is expected, and more than three in a hundred are then as rare as a pull beyond 4.
        QVERIFY2(warned <= 3, QByteArray::number(warned));
    }

    void withoutShotsTheErrorsAreFarTooSmall() {
        laboratory::Dice dice(2);
        PullLaw law;
        for (int experiment = 0; experiment < 20; ++experiment) {
            const Fit fit = fitData(frontExperiment(dice, ""), {"left.polarization"});
            law.add((fit.values[0] - 0.7) / fit.errors[0]);
        }
        qInfo("Taken as independent: spread %.2f", law.spread());
        QVERIFY(law.spread() > 1.5);
    }

    void startsThatAreOffByTwoFindOneMinimum() {
        laboratory::Dice dice(3);
        const Scenario truth = frontExperiment(dice, "data.m.shots=200 data.n.shots=200");
        const Fit best = fitData(truth, frontKeys);
        for (unsigned corner = 0; corner < 16; ++corner) {
            Settings start = truth.settings;
            for (std::size_t key = 0; key < frontKeys.size(); ++key) {
                const double off = frontTruth[key] * (((corner >> key) & 1U) != 0 ? 2 : 0.5);
                start.set(frontKeys[key], key < 2 ? off : std::clamp(off, -1.0, 1.0));
            }
            const Fit fit = fitData(validate(start), frontKeys);
            for (std::size_t key = 0; key < frontKeys.size(); ++key)
                VERIFY_NEAR(fit.values[key], best.values[key], 0.05 * best.errors[key]);
        }
    }

    /// The simulation has as many single histories as the data have shots, so half the variance is its own.
    void pullsOfYangsInteractionInABoxAreStandard() {
        constexpr int experiments = 50;
        laboratory::Dice dice(4);
        PullLaw law;
        for (int experiment = 0; experiment < experiments; ++experiment) {
            const QString changes =
                QString("run.estimator=plain run.samples=1000 run.seed=%1 model.interaction=%2")
                    .arg(experiment)
                    .arg(experiment % 2 == 0 ? 0.85 : 3.4);
            const Fit fit = fitData(boxExperiment(dice, changes), {"model.interaction"});
            QVERIFY2(fit.converged && fit.simulated, fitText(fit).c_str());
            law.add((fit.values[0] - 1.7) / fit.errors[0]);
        }
        qInfo("model.interaction: mean pull %.2f, spread %.2f", law.mean(), law.spread());
        VERIFY_NEAR(law.mean(), 0, mostSigmas / std::sqrt(experiments));
        VERIFY_NEAR(law.spread(), 1, mostSigmas / std::sqrt(2 * experiments));
    }
};

FRONTLAB_SUITE(fit_pulls, FitPullsTest)

} // namespace frontlab::test

#include "fit_pulls_test.moc"
