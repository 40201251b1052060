#include "core/fit/camera.h"
#include "core/io/laboratory_tables.h"
#include "tests/support/fit_data.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <numeric>
#include <random>

namespace frontlab::test {

class FitTest : public QObject {
    Q_OBJECT

    static Scenario gas(const QString& changes = {}) {
        return scenarioWith(("left.beta=1 right.beta=2 left.polarization=0.8 right.polarization=-0.6 "
                             "observe.times=40 observe.bins=30 " +
                             changes)
                                .trimmed());
    }

    /// The exact values at points, with independent Gaussian noise and its error bars.
    static MadeProfile exact(const Scenario& truth, double noise = 0, const std::string& quantity = "m") {
        MadeProfile profile = profileIn(theoryTable(truth), quantity);
        std::mt19937_64 random(1);
        for (double& y : profile.y)
            y += noise * std::normal_distribution<double>()(random);
        profile.error.assign(noise > 0 ? profile.y.size() : 0, noise);
        return profile;
    }

    static void verifyFinds(const Fit& fit, const std::vector<double>& truth, double tolerance = 1e-5) {
        QVERIFY2(fit.converged && fit.warnings.empty(), fitText(fit).c_str());
        for (std::size_t key = 0; key < truth.size(); ++key)
            VERIFY_NEAR(fit.values[key], truth[key], tolerance);
    }

private slots:
    void theCameraDampsAWaveAsItShould() {
        constexpr double k = 0.3;
        std::vector<double> x;
        std::vector<double> y;
        for (int point = -8000; point <= 8000; ++point)
            y.push_back(std::cos(k * x.emplace_back(point / 100.0)));
        // The gap must widen no pixel.
        const std::vector<double> places{-9, -7, -5, -3, 21, 23};
        for (const double resolution : {0.0, 1e-9, 0.2, 0.7, 2.0})
            for (const bool inPixels : {false, true}) {
                const auto seen = curveAsMeasured(x, y, places, resolution, inPixels);
                const double damping =
                    std::exp(-std::pow(k * resolution, 2) / 2) * (inPixels ? std::sin(k) / k : 1);
                for (std::size_t point = 0; point < places.size(); ++point)
                    VERIFY_NEAR(seen[point], damping * std::cos(k * places[point]), 2e-4);
            }
    }

    void aParticleIsSeenOnceInAll() {
        std::vector<double> places(40);
        std::iota(places.begin(), places.end(), -19.5);
        for (const double resolution : {0.0, 0.1, 1.3}) {
            const Camera camera(places, spacingsOf(places), resolution);
            std::vector<double> cells(camera.cells());
            camera.deposit(0.37, 2, cells);
            camera.deposit(99, 5, cells);
            const auto seen = camera.see(cells);
            VERIFY_NEAR(std::reduce(seen.begin(), seen.end()), 2, 1e-7);
        }
    }

    void exactDataGiveTheirKeysBack() {
        const Scenario start = gas("left.beta=2 right.beta=1 left.polarization=0.4 right.polarization=-0.3");
        const Fit fit =
            fitData(withProfile(start, "a", exact(gas())),
                    {"left.beta", "right.temperature", "left.polarization", "right.polarization"});
        verifyFinds(fit, {1, 0.5, 0.8, -0.6});
        QVERIFY(!fit.simulated);
        QCOMPARE(fit.points, 30U);
        VERIFY_NEAR(validate(fit.settings).initial.right().beta, 2, 1e-4);
    }

    void keysOfBothSidesAndOfRegionsVary() {
        const QString region = "region.hot.span=[-20,-5] ";
        const Scenario truth = gas(region + "region.hot.beta=0.6 both.weight=1.5 observe.times=[10,25]");
        Scenario start = withProfile(gas(region + "region.hot.polarization=0.8"), "spin", exact(truth));
        start = withProfile(start, "all", exact(truth, 0, "n"), "data.all.quantity=n");
        const Fit fit = fitData(start, {"both.weight", "region.hot.beta"});
        verifyFinds(fit, {1.5, 0.6});
        QCOMPARE(fit.points, 120U);
    }

    void offsetsAndFactorsOfTheDataVary() {
        MadeProfile profile = exact(gas());
        for (std::size_t point = 0; point < profile.x.size(); ++point) {
            profile.x[point] -= 3;
            profile.y[point] /= -2.5;
            profile.t[point] = 50;
        }
        verifyFinds(fitData(withProfile(gas(), "a", profile, "data.a.y_factor=-1.5"),
                            {"data.a.x_offset", "data.a.y_factor", "data.a.t_factor"}),
                    {3, -2.5, 0.8});
    }

    void keysAndDataTakeLaboratoryUnits() {
        Settings settings =
            scenarioWith("model.dispersion=atoms observe.bins=30 model.box=[-40,40]").settings;
        for (const char* assignment : {"units.mass=40 u", "units.length=2 um", "left.temperature=50 nK",
                                       "right.temperature=30 nK", "both.density=0.5", "observe.times=5 ms"})
            assign(settings, assignment);
        const Units units = unitsOf(settings).value();
        DataTable truth = theoryTable(validate(settings));
        truth.cells = inLaboratoryUnits(truth, units).cells;
        assign(settings, "left.temperature=90 nK");
        const Fit fit =
            fitData(withProfile(validate(settings), "a", profileIn(truth, "m"), "data.a.units=laboratory"),
                    {"left.temperature"});
        VERIFY_NEAR(inLaboratoryUnits(fit, units).values[0], 50, 1e-4);
        QVERIFY(std::get<std::string>(*fit.settings.typed("left.temperature")).ends_with(" nK"));
        VERIFY_NEAR(fit.settings.get<double>("left.temperature"), fit.values[0], 1e-8);
    }

    void aTrapsFrequencyIsGivenAsItIsTyped() {
        const Settings settings = scenarioWith("", "bouncing-clouds").settings;
        const auto omega = settings.get<double>("model.trap_frequency");
        const Fit shown = inLaboratoryUnits({.keys = {"model.trap_frequency"},
                                             .values = {omega},
                                             .errors = {omega / 50},
                                             .covariance = {omega * omega / 2500},
                                             .settings = settings},
                                            unitsOf(settings).value());
        VERIFY_NEAR(shown.values[0], 50, 1e-9);
        VERIFY_NEAR(shown.covariance[0], 1, 1e-9);
        QCOMPARE(QJsonDocument::fromJson(fitJson(shown).c_str())["units"]["model.trap_frequency"].toString(),
                 "Hz");
    }

    /// Each new set of simulated shots once sent this fit back to where the last had found it.
    void noisyWeightsLetAFitSettle() {
        const QString trap =
            "model.dispersion=atoms model.trap_frequency=0.1 left.density=0.2 right.density=0.3 "
            "observe.times=10 observe.bins=40 ";
        const Result shots = simulate(
            scenarioWith(trap + "observe.window=-40,40 run.estimator=plain run.samples=100 run.seed=110"));
        const Scenario start = withProfile(scenarioWith(trap + "run.seed=11"), "a",
                                           profileIn(tableOf(shots, "profile"), "m"), "data.a.shots=100");
        QVERIFY(fitData(start, {"model.trap_frequency", "left.beta"}).converged);
    }

    void theResolutionIsFound() {
        const MadeProfile fine = exact(gas("observe.window=[-90,90] observe.bins=3000"));
        MadeProfile blurred = exact(gas());
        blurred.y = curveAsMeasured(fine.x, fine.y, blurred.x, 4, false);
        verifyFinds(fitData(withProfile(gas("left.beta=1.3"), "a", blurred, "data.a.resolution=2"),
                            {"data.a.resolution", "left.beta"}),
                    {4, 1}, 1e-3);
    }

    void independentErrorsAreThoseOfLinearLeastSquares() {
        const Fit fit = fitData(withProfile(gas(), "a", exact(gas(), 0.002)), {"left.polarization"});
        const auto slope = exact(gas("left.polarization=1 right.polarization=0")).y;
        const double error =
            0.002 / std::sqrt(std::inner_product(slope.begin(), slope.end(), slope.begin(), 0.0));
        VERIFY_NEAR(fit.errors[0], error, 1e-6 * error);
        VERIFY_MENTIONS(QString::fromStdString(fit.notes[1]), "taken as independent");

        MadeProfile bare = exact(gas(), 0.002);
        bare.error.clear();
        const Fit byScatter = fitData(withProfile(gas(), "a", bare), {"left.polarization"});
        VERIFY_NEAR(byScatter.errors[0], error * std::sqrt(fit.chi2 / 29), 1e-3 * error);
    }

    void aFileIsFittedAndStaysAFile() {
        const Scratch scratch;
        Settings settings = gas("left.beta=2").settings;
        const MadeProfile profile = exact(gas());
        DataTable table{{"x", "m"}, {}};
        for (std::size_t point = 0; point < profile.x.size(); ++point)
            table.cells.insert(table.cells.end(), {profile.x[point], profile.y[point]});
        settings.set("data.a.file", scratch.write("a.csv", csvText(table)));
        const Fit fit = fitData(validate(settings), {"left.beta"});
        verifyFinds(fit, {1});
        QVERIFY(!fit.settings.isSet("data.a.x"));
    }

    void theSimulationIsTakenOnlyWhereNoTheoryHolds() {
        const auto isSimulated = [](const QString& changes, const std::string& key) {
            std::stop_source stop;
            stop.request_stop();
            return fitData(withProfile(gas(), "a", exact(gas()), changes), {key}, {}, stop.get_token())
                .simulated;
        };
        QVERIFY(isSimulated("model.scattering=o3", "left.beta"));
        QVERIFY(isSimulated("model.scattering=constant model.transmission=0", "model.transmission"));
        QVERIFY(!isSimulated("model.scattering=o3 data.a.quantity=n", "left.beta"));
        QVERIFY(!isSimulated("model.scattering=transmissive", "left.beta"));
    }

    void passingSpinsHaveTheirExactTheory() {
        const Scenario truth = gas("model.scattering=transmissive run.estimator=plain run.samples=3000");
        const Fit fit =
            fitData(withProfile(truth, "a", profileIn(tableOf(simulateFor(truth, "profile"), "profile"), "m"),
                                "data.a.shots=3000 left.beta=2 run.seed=2"),
                    {"left.beta"});
        verifyFinds(fit, {1}, mostSigmas * fit.errors[0]);
    }

    void threadsChangeNoBitOfASimulatedFit() {
        const Scenario start = withProfile(gas("model.scattering=constant run.samples=256"), "a",
                                           exact(gas(), 0.002), "data.a.resolution=2");
        std::vector<double> last;
        const Fit fit =
            fitData(start, {"left.beta"},
                    {.threads = 1, .progress = [&](const std::vector<double>& values) { last = values; }});
        QCOMPARE(last, fit.values);
        QCOMPARE(fitJson(fit), fitJson(fitData(start, {"left.beta"}, {.threads = 3})));
    }

    void aKeyThatDoesNotMatterIsNamed() {
        const Scenario start = withProfile(gas(), "a", exact(gas(), 0.002, "n"), "data.a.quantity=n");
        const Fit fit = fitData(start, {"left.beta", "left.polarization", "model.coupling"});
        QVERIFY(fit.converged && fit.errors[0] < 0.1 && std::isinf(fit.errors[1]) &&
                std::isinf(fit.errors[2]));
        VERIFY_MENTIONS(warningsOf(fit), "do not determine left.polarization");
        VERIFY_MENTIONS(warningsOf(fit), "model.coupling has no effect");
        QCOMPARE(fit.warnings.size(), 2U);
    }

    void keysThatMakeUpForEachOtherAreNamed() {
        const Scenario truth = gas("right.polarization=-0.05");
        for (const double noise : {0.0, 0.002}) {
            const Fit fit =
                fitData(withProfile(truth, "a", exact(truth, noise)),
                        {"left.polarization", "left.beta", "right.polarization", "data.a.y_factor"});
            VERIFY_MENTIONS(warningsOf(fit),
                            "cannot tell left.polarization, right.polarization and data.a.y_factor apart");
            QVERIFY(std::isinf(fit.errors[0]) && fit.errors[1] < 0.3);
        }
    }

    void theSimulationsNoiseDoesNotPassForASlope() {
        const MadeProfile still =
            exact(gas("observe.times=0 observe.window=[-20,20] both.density=0.2"), 0.002);
        // At t = 0 no profile shows the temperature of a gas whose density is set.
        const Fit fit =
            fitData(withProfile(gas("model.scattering=o3 both.density=0.2 run.samples=1000"), "a", still),
                    {"left.beta", "left.density"});
        VERIFY_MENTIONS(warningsOf(fit), "do not determine left.beta");
        VERIFY_NEAR(fit.values[1], 0.2, mostSigmas * fit.errors[1]);
    }

    void aValueAtItsBoundIsNamed() {
        const Scenario start = withProfile(gas("left.polarization=0.3"), "a",
                                           exact(gas("left.polarization=1"), 0.002), "data.a.y_factor=1.03");
        const Fit fit = fitData(start, {"left.polarization", "right.polarization"});
        QVERIFY(fit.converged);
        QCOMPARE(fit.values[0], 1.0);
        VERIFY_MENTIONS(warningsOf(fit), "left.polarization is at its bound, 1,");
        // The other key has found its best value with this one held.
        VERIFY_NEAR(fit.values[1], fitData(validate(fit.settings), {"right.polarization"}).values[0],
                    0.02 * fit.errors[1]);
    }

    void aWrongModelAndWrongErrorsAreNamed() {
        MadeProfile profile = exact(gas(), 0.002);
        VERIFY_MENTIONS(
            warningsOf(fitData(withProfile(gas("right.beta=1"), "a", profile), {"left.polarization"})),
            "The fit is bad");
        profile.error.assign(profile.error.size(), 0.02);
        VERIFY_MENTIONS(warningsOf(fitData(withProfile(gas(), "a", profile), {"left.polarization"})),
                        "too good");
    }

    void aMinimumThatTheScenarioRefusesIsNotReached() {
        // The best time would be before the gases are joined.
        MadeProfile early = exact(gas("observe.times=0 observe.window=[-20,20]"));
        MadeProfile late = exact(gas("observe.times=2 observe.window=[-20,20]"));
        early.t.assign(early.t.size(), 1);
        late.t.assign(late.t.size(), 30);
        for (const auto list : {&MadeProfile::x, &MadeProfile::y, &MadeProfile::t})
            (early.*list).insert((early.*list).end(), (late.*list).begin(), (late.*list).end());
        const Fit fit = fitData(withProfile(gas(), "a", early), {"data.a.t_offset"});
        QVERIFY(!fit.converged);
        VERIFY_MENTIONS(warningsOf(fit), "did not converge");
        VERIFY_MENTIONS(warningsOf(fit), "before the gases are joined");
    }

    void aStopKeepsTheLastStep() {
        std::stop_source stop;
        std::vector<double> first;
        const auto stopAtOnce = [&](const std::vector<double>& values) {
            first = values;
            stop.request_stop();
        };
        const Fit fit = fitData(withProfile(gas("left.beta=3"), "a", exact(gas())), {"left.beta"},
                                {.progress = stopAtOnce}, stop.get_token());
        QVERIFY(!fit.converged && std::isnan(fit.errors[0]) && fit.values == first && first[0] < 3);
        VERIFY_MENTIONS(warningsOf(fit), "stopped");
    }

    void theJsonHasItsMembers() {
        const Fit fit = fitData(withProfile(gas(), "a", exact(gas(), 0.002)),
                                {"right.beta", "left.beta", "model.coupling"});
        const QJsonObject json = QJsonDocument::fromJson(fitJson(fit).c_str()).object();
        QCOMPARE(json["values"]["left.beta"].toDouble(), fit.values[1]);
        QCOMPARE(json["errors"]["right.beta"].toDouble(), fit.errors[0]);
        QVERIFY(json["errors"]["model.coupling"].isNull());
        QCOMPARE(json["covariance"][1][1].toDouble(), fit.errors[1] * fit.errors[1]);
        QCOMPARE(json["covariance"][0][1], json["covariance"][1][0]);
        QCOMPARE(json["chi2"].toDouble(), fit.chi2);
        QCOMPARE(json["points"].toInt(), 30);
        QCOMPARE(json["warnings"].toArray().size(), 1);
        VERIFY_MENTIONS(QString::fromStdString(fitText(fit)), "Correlation of right.beta and left.beta");
    }

    void whatCannotBeFittedIsRefused() {
        const Scenario start = withProfile(gas(), "a", exact(gas()));
        const auto refusal = [](const Scenario& scenario, const std::vector<std::string>& keys) {
            return refusalOf([&] { fitData(scenario, keys); });
        };
        VERIFY_MENTIONS(refusal(gas(), {"left.beta"}), "no profile");
        VERIFY_MENTIONS(refusal(start, {}), "needs keys");
        VERIFY_MENTIONS(refusal(start, {"left.bta"}), "left.beta");
        VERIFY_MENTIONS(refusal(start, {"run.samples"}), "not a real number");
        VERIFY_MENTIONS(refusal(start, {"both.beta", "left.temperature"}), "set the same thing");
        VERIFY_MENTIONS(refusal(start, {"left.field"}), "first guess");
        VERIFY_MENTIONS(refusal(start, {"data.a.resolution"}), "first guess");
        VERIFY_MENTIONS(refusal(start, {"data.b.x_offset"}), "no profile");
        VERIFY_MENTIONS(refusal(withProfile(gas(), "a", {{1}, {1}}), {"left.beta"}), "more points");
        VERIFY_MENTIONS(
            refusal(withProfile(gas(), "a", {{1, 1, 2}, {1, 2, 3}}, "data.a.shots=5"), {"left.beta"}),
            "comes twice");
    }
};

FRONTLAB_SUITE(fit, FitTest)

} // namespace frontlab::test

#include "fit_test.moc"
