#include "core/measure/cost.h"
#include "tests/support/physics.h"

#include <random>
#include <set>

namespace frontlab::test {

class EnsembleTest : public QObject {
    Q_OBJECT

    static Result shardOf(const Scenario& scenario, Shard shard) {
        return simulate(scenario, {.shard = shard});
    }

    static std::set<std::uint64_t> samplesIn(const ShardRange& range) {
        std::set<std::uint64_t> samples;
        for (std::uint64_t sample = range.shard.index; sample < range.end; sample += range.shard.count)
            samples.insert(sample);
        return {samples.lower_bound(range.first), samples.end()};
    }

    static void addModels() {
        QTest::addColumn<QString>("model");
        QTest::newRow("reflective") << "observe.times=0,20,60 run.samples=3001";
        QTest::newRow("o3") << "observe.times=20,60 run.samples=1003 model.scattering=o3";
        QTest::newRow("kinks, plain")
            << "observe.times=20,60 run.samples=2003 model.scattering=sine-gordon run.estimator=plain";
        QTest::newRow("coherent") << "observe.times=20,40 run.samples=203 model.scattering=o3 "
                                     "model.spins=coherent left.polarization=1";
    }

private slots:
    void threadsChangeNoBit_data() { addModels(); }
    void threadsChangeNoBit() {
        QFETCH(QString, model);
        const Scenario scenario = scenarioWith(model);
        const Result one = simulate(scenario, {.threads = 1});
        QCOMPARE(one.sums.count, scenario.samples);
        for (const unsigned threads : {2U, 7U})
            QCOMPARE(distance(simulate(scenario, {.threads = threads}), one), 0.0);
    }

    void unequalShardsMergeInAnyOrder_data() { addModels(); }
    void unequalShardsMergeInAnyOrder() {
        QFETCH(QString, model);
        const Scenario scenario = scenarioWith(model);
        Result total = shardOf(scenario, {5, 6});
        for (const Shard shard : {Shard{0, 2}, Shard{3, 6}, Shard{1, 6}})
            merge(total, shardOf(scenario, shard));
        VERIFY_NEAR(distance(total, simulate(scenario)), 0, 1e-9);
    }

    /// The stop meets the threads while they wait for their first turn.
    void aRunThatIsStoppedAtOnceAlwaysEnds() {
        const Result start(Plan::make(scenarioWith("observe.times=10 observe.bins=4 run.samples=1e6")));
        std::stop_source stop;
        stop.request_stop();
        for (int round = 0; round < 500; ++round)
            QCOMPARE(simulate(start, {.threads = 3}, stop.get_token()).sums.count, 0U);
    }

    void aStoppedRunContinuesToTheSameResult_data() { addModels(); }
    void aStoppedRunContinuesToTheSameResult() {
        QFETCH(QString, model);
        const Scenario scenario = scenarioWith(model);
        std::stop_source stop;
        const Result stopped =
            simulate(scenario, {.shard = {1, 3}, .publish = [&](const auto&) { stop.request_stop(); }},
                     stop.get_token());
        QVERIFY(stopped.sums.count > 0 && stopped.sums.count < scenario.samples);
        VERIFY_NEAR(distance(simulate(resumed(stopped, scenario)), simulate(scenario)), 0, 1e-9);
    }

    void whatElseIsObservedChangesNoNumber() {
        const QString model = "model.scattering=o3 run.samples=300 observe.times=40,150 ";
        const Result bare = simulate(scenarioWith(model));
        VERIFY_NEAR(distance(simulate(scenarioWith(model + "observe.frames=17")), bare), 0, 1e-10);
        for (const char* table : {"profile", "interface", "populations", "cumulants", "diffusion"})
            VERIFY_NEAR(
                distance(
                    tableOf(simulate(Result(Plan::make(scenarioWith(model), Request::only(table)))), table),
                    tableOf(bare, table)),
                0, 1e-10);
        const Result elsewhere = simulate(scenarioWith(model + "observe.window=-900,-890"));
        for (const char* table : {"front", "interface", "transfer"})
            VERIFY_NEAR(distance(tableOf(elsewhere, table), tableOf(bare, table)), 0, 1e-10);
    }

    void overlapsAndOtherPhysicsAreRefused() {
        const QString small = "observe.times=10 run.samples=50 ";
        Result total = shardOf(scenarioWith(small), {1, 4});
        VERIFY_MENTIONS(refusalOf([&] { merge(total, shardOf(scenarioWith(small), {3, 6})); }), "sample 9");
        VERIFY_MENTIONS(
            refusalOf([&] { merge(total, shardOf(scenarioWith(small + "right.beta=3"), {0, 4})); }),
            "differ in right.beta.");
        VERIFY_MENTIONS(refusalOf([&] { resumed(total, scenarioWith(small + "left.density=0.3")); }),
                        "left.density");
        VERIFY_MENTIONS(refusalOf([&] { resumed(total, scenarioWith(small + "run.seed=2")); }), "run.seed");
        QCOMPARE(total.sums.count, 13U);
        merge(total, simulate(scenarioWith(
                         small + "run.seed=2 right.temperature=0.5 right.populations=0,0,1 title=other")));
        QCOMPARE(total.sums.count, 63U);
    }

    void sampleSetsBehaveAsSets() {
        std::mt19937_64 random(1);
        for (int trial = 0; trial < 500; ++trial) {
            std::array<SampleSet, 2> sets;
            std::array<std::set<std::uint64_t>, 2> members;
            for (std::size_t range = 0; range < 7; ++range) {
                const std::uint64_t count = 1 + random() % 9;
                const ShardRange added{
                    1, {random() % count, count}, random() % 40, random() % 2 * (random() % 30)};
                const std::size_t which = range == 0 ? 0 : 1;
                sets[which].add(added);
                members[which].merge(samplesIn(added));
            }
            const auto shared = sets[0].sharedWith(sets[1]);
            QVERIFY(!shared || (members[0].contains(*shared) && members[1].contains(*shared)));
            bool overlap = false;
            for (std::uint64_t sample = 0; sample < 60; ++sample) {
                QCOMPARE(sets[1].contains(1, sample), members[1].contains(sample));
                overlap = overlap || (members[0].contains(sample) && members[1].contains(sample));
            }
            QCOMPARE(shared.has_value(), overlap);
        }
    }

    void aRunBeyondTheLimitsIsRefusedByKey() {
        VERIFY_MENTIONS(refusalOf([] { Plan::make(scenarioWith("observe.times=1e11")); }),
                        "Reduce observe.times");
        VERIFY_MENTIONS(refusalOf([] { Plan::make(scenarioWith("observe.window=0,1e12")); }),
                        "Reduce observe.window");
        VERIFY_MENTIONS(refusalOf([] { scenarioWith("observe.bins=1000000"); }), "Lower observe.bins");
        QVERIFY(expectedParticles(*Plan::make(scenarioWith("observe.times=3e7"))) > 1e7);
    }

    void extremeGasesRun_data() {
        QTest::addColumn<QString>("gas");
        QTest::newRow("frozen") << "both.beta=250";
        QTest::newRow("hot into frozen") << "left.beta=0.01 right.beta=100";
        QTest::newRow("only t = 0") << "observe.times=0";
        QTest::newRow("parting") << "left.momentum_table=[[-2,1],[-1,1]] right.momentum_table=[[1,1],[2,1]]";
        QTest::newRow("fast wind") << "model.dispersion=galilean both.drift=20 both.density=0.1";
    }
    void extremeGasesRun() {
        QFETCH(QString, gas);
        for (const QString rule : {"reflective", "o3"}) {
            const Result result = simulate(scenarioWith(
                "observe.times=0,2 observe.bins=10 run.samples=200 model.scattering=" + rule + " " + gas));
            const DataTable table = tableOf(result, "profile");
            Pulls pulls;
            for (std::size_t row = 0; row < table.rows(); ++row) {
                QVERIFY(
                    std::isfinite(table.at(row, "m") + table.at(row, "m_err") + table.at(row, "je_theory")));
                // Whatever the spins do, the lines are those of the theory.
                pulls.add(table.at(row, "n"), table.at(row, "n_theory"), table.at(row, "n_err"));
                QVERIFY(std::abs(table.at(row, "m") - table.at(row, "n_plus") + table.at(row, "n_minus")) <=
                        1e-9 * table.at(row, "n_theory"));
            }
            VERIFY_PULLS(pulls, 2);
        }
    }

    void sweepsTakeListsAndRanges() {
        QCOMPARE(parseSweep("Left.beta=1, 2.5").values, (std::vector{1.0, 2.5}));
        QCOMPARE(parseSweep("model.transmission=0:1:11").values[3], 0.3);
        QCOMPARE(parseSweep("both.beta=0.5:8:5:log").values, (std::vector{0.5, 1.0, 2.0, 4.0, 8.0}));
        VERIFY_MENTIONS(refusalOf([] { parseSweep("model.scattering=o3"); }), "not a number");
        VERIFY_MENTIONS(refusalOf([] { parseSweep("left.beta=1,,2"); }), "left.beta");
        VERIFY_MENTIONS(refusalOf([] { sweepPlans({}, parseSweep("left.beta=1,-2")); }),
                        "left.beta cannot be -2");
        VERIFY_MENTIONS(refusalOf([] { sweepPlans({}, parseSweep("model.coupling=1,2")); }), "sine-gordon");
    }
};

FRONTLAB_SUITE(ensemble, EnsembleTest)

} // namespace frontlab::test

#include "ensemble_test.moc"
