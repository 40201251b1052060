#include "core/io/result_file.h"
#include "core/run/sampling_pool.h"
#include "tests/support/physics.h"

#include <random>

namespace frontlab::test {

class TurnsTest : public QObject {
    Q_OBJECT

    static Scenario smallRun() {
        return scenarioWith("model.scattering=o3 observe.times=20 observe.bins=6 run.samples=600");
    }

    static Result sampledBy(SamplingPool& pool, std::initializer_list<Turn> turns) {
        for (const Turn turn : turns)
            pool.give(turn);
        pool.give({});
        return pool.finish();
    }

private slots:
    /// The costs are made up, so that the test needs no clock: they vary a hundredfold, and one rank is slow.
    void ranksFinishTogether() {
        constexpr std::size_t ranks = 16;
        std::mt19937_64 random(1);
        std::vector<double> costs(400);
        for (double& cost : costs)
            cost = std::pow(100.0, std::uniform_real_distribution<double>()(random));
        const auto slownessOf = [](std::size_t rank) { return rank == 3 ? 3.0 : 1.0; };
        TurnScheduler scheduler({0, costs.size()}, ranks);
        std::array<double, ranks> freeAt{};
        std::uint64_t dealt = 0;
        while (dealt < costs.size()) {
            const std::size_t rank = std::ranges::min_element(freeAt) - freeAt.begin();
            const Turn turn = scheduler.next({.samples = 1, .threads = 1});
            QVERIFY(turn.first == dealt && turn.size() > 0);
            for (; dealt < turn.end; ++dealt)
                freeAt[rank] += costs[dealt] * slownessOf(rank);
        }
        QCOMPARE(dealt, costs.size());
        QCOMPARE(scheduler.next({1, 1}).size(), 0U);
        // No rank works on for longer than one sample takes after the first has run out.
        for (std::size_t rank = 0; rank < ranks; ++rank)
            QVERIFY(freeAt[rank] - std::ranges::min(freeAt) <= 100 * slownessOf(rank));
    }

    void turnsAreFewAndStayNearTheWorkDone() {
        TurnScheduler scheduler({500, 1'000'000'000'000}, 8);
        int turns = 0;
        for (Turn turn = scheduler.next({100, 2}); turn.size() > 0; turn = scheduler.next({100, 2}), ++turns)
            QVERIFY(turn.size() <= std::max<std::uint64_t>(100, turn.first / 32));
        QVERIFY(turns < 2000);
    }

    void aRunWithGapsIsSavedMergedAndContinued() {
        const Result whole = simulate(smallRun());
        const Result empty(whole.plan);
        SamplingPool first(empty, {}, 2);
        const Result gappy =
            unpackResult(packResult(sampledBy(first, {{0, 90}, {300, 301}, {420, 600}})), "");
        QCOMPARE(gappy.sums.count, 271U);
        QVERIFY(gappy.samples.contains(1, 300) && !gappy.samples.contains(1, 301));
        VERIFY_NEAR(distance(simulate(gappy), whole), 0, 1e-9);

        SamplingPool second(empty, {}, 3);
        Result rest = sampledBy(second, {{301, 420}, {90, 300}});
        merge(rest, gappy);
        VERIFY_NEAR(distance(rest, whole), 0, 1e-9);
        QCOMPARE(rest.samples.ranges().size(), 1U);

        SamplingPool third(empty, {1, 7}, 1);
        Result overlapping = sampledBy(third, {{20, 70}});
        VERIFY_MENTIONS(refusalOf([&] { merge(overlapping, gappy); }), "both hold sample 421 ");
    }

    void aPoolSkipsWhatTheRunAlreadyHas() {
        SamplingPool pool(simulate(smallRun(), {.shard = {1, 3}}), {}, 2);
        VERIFY_NEAR(distance(sampledBy(pool, {{0, 600}}), simulate(smallRun())), 0, 1e-9);
    }

    void threadsChangeNoBitOfAnyTurns() {
        const Result empty(Plan::make(smallRun()));
        SamplingPool one(empty, {}, 1);
        SamplingPool five(empty, {}, 5);
        QCOMPARE(distance(sampledBy(five, {{400, 600}, {7, 300}}), sampledBy(one, {{400, 600}, {7, 300}})),
                 0.0);
    }
};

FRONTLAB_SUITE(turns, TurnsTest)

} // namespace frontlab::test

#include "turns_test.moc"
