#include "core/io/result_file.h"
#include "core/io/thinned_frames.h"
#include "core/measure/histogram.h"
#include "core/measure/observer.h"
#include "core/probes/interface.h"
#include "core/probes/profile.h"
#include "core/probes/transfer.h"
#include "tests/support/physics.h"

namespace frontlab::test {

class FramesTest : public QObject {
    Q_OBJECT

    static constexpr std::size_t frame = 3;

    static Scenario small(const QString& changes) {
        return scenarioWith("observe.times=60 observe.bins=24 observe.frames=3 run.samples=2500 " + changes);
    }

    /// Something from every probe that can skip frames.
    static std::vector<Estimate> estimatesAt(const Measurement& measurement, std::size_t snapshot) {
        std::vector<Estimate> all{windowPopulations(measurement, snapshot)[0],
                                  tableAt(measurement, "front_middle", {snapshot}).estimate(0, "p_plus"),
                                  interfacePopulations(measurement, snapshot)[15].shares[0],
                                  measuredCumulants(measurement, snapshot).measured[1]};
        for (const TransferBar& bar : transferOf(measurement, snapshot))
            all.push_back(bar.probability);
        for (const Region region : {Region::Window, Region::Front})
            for (const auto& bin : profileOf(measurement, snapshot, region).bins)
                all.insert(all.end(), {bin[Observable::M], bin[Observable::Je]});
        return all;
    }

    static void verifyAlike(const std::vector<Estimate>& a, const std::vector<Estimate>& b) {
        QCOMPARE(a.size(), b.size());
        for (std::size_t i = 0; i < a.size(); ++i) {
            VERIFY_NEAR(a[i].value, b[i].value, 1e-10);
            VERIFY_NEAR(a[i].error, b[i].error, 1e-10);
        }
    }

private slots:
    void thinnedFramesAreThoseOfTheirOwnConfigurations_data() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("reflective") << "";
        QTest::newRow("o3 wall") << "model.scattering=o3 left.polarization=1";
    }
    void thinnedFramesAreThoseOfTheirOwnConfigurations() {
        QFETCH(QString, gas);
        const Result thinned = simulate(small(gas + " run.frame_stride=4"));
        const Result whole = simulate(small(gas));
        VERIFY_NEAR(distance(thinned, whole), 0, 1e-10);

        std::vector<std::uint64_t> samples;
        for (std::uint64_t sample = 0; sample < thinned.sums.count; ++sample)
            if (thinned.plan->observesFrames(sample))
                samples.push_back(sample);
        QCOMPARE(samples.size(), 256U + 4 * 128);
        Measurement few(whole.plan);
        QVERIFY(Observer(*whole.plan).observe(samples, few.sums));
        verifyAlike(estimatesAt(thinned, frame), estimatesAt(few, frame));
    }

    void thinnedFramesSurviveFilesAndMerging() {
        const Result thinned = simulate(small("run.frame_stride=4"));
        verifyAlike(estimatesAt(unpackResult(packResult(thinned), ""), frame), estimatesAt(thinned, frame));

        // What a script finds that divides by the number of samples.
        const Sums stored = withFramesScaledUp(thinned.sums);
        const Estimate naive = meanOf(stored.accumulators.at("window"), frame, 100, stored.count, 1e-9);
        verifyAlike({naive}, {meanOf(thinned.sums.accumulators.at("window"), frame, 100,
                                     thinned.sums.countAt(frame), 1e-9)});

        Result pooled = simulate(small("run.seed=2"));
        merge(pooled, thinned);
        QCOMPARE(unpackResult(packResult(pooled), "").sums.countAt(frame), 2500U + 256 + 4 * 128);
    }

    void aProbeThatCannotSkipFramesGetsThemAll() {
        const auto plan = Plan::make(small("model.scattering=o3 run.frame_stride=4"), {{"mixing"}});
        QVERIFY(plan->observesFrames(1200));
    }

    void aGridHoldsBothItsEnds() {
        const BinFinder binAt(Grid{{-1, 3}, 4});
        for (const auto& [x, bin] : {std::pair(-1.0, 0U), {0, 1}, {0.5, 1}, {2.999, 3}, {3, 3}})
            QCOMPARE(binAt(x), bin);
    }

    /// A fine grid takes the path that reads every spin, and its bins add up to those of a coarse one.
    void theOuterBinsAddUpToWhatEverySpinGives() {
        for (const QString gas : {"left.populations=0.5,0.3,0.2", "model.scattering=o3 left.polarization=1",
                                  "model.scattering=o3 left.polarization=1 run.estimator=plain",
                                  "model.scattering=sine-gordon"}) {
            const auto countedOn = [&](int bins) {
                const Scenario scenario = scenarioWith(
                    gas + QString(" observe.times=600 observe.window=-700,700 run.samples=50 observe.bins=%1")
                              .arg(bins));
                const Result result = simulate(Result(Plan::make(scenario, Request::only("profile"))));
                return result.sums.accumulators.at("window").sum;
            };
            const auto coarse = countedOn(50);
            const auto fine = countedOn(5000);
            const std::size_t width = observablesOf(Species()).size();
            std::vector<double> pooled(coarse.size());
            for (std::size_t cell = 0; cell < fine.size(); ++cell)
                pooled[cell / width / 100 * width + cell % width] += fine[cell];
            for (std::size_t cell = 0; cell < coarse.size(); ++cell)
                VERIFY_NEAR(coarse[cell], pooled[cell], 1e-9);
        }
    }
};

FRONTLAB_SUITE(frames, FramesTest)

} // namespace frontlab::test

#include "frames_test.moc"
