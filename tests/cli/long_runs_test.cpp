#include "core/io/result_file.h"
#include "tests/cli/program.h"
#include "tests/support/physics.h"

#include <csignal>

namespace frontlab::test {

class LongRunsTest : public QObject {
    Q_OBJECT

    static QString flags(double samples) {
        return QString("fig2 --set model.scattering=o3 --set observe.times=40 --set observe.bins=10 --set "
                       "run.samples=%1 ")
            .arg(samples, 0, 'f', 0);
    }

    static QString run(double samples) { return "frontlab-cli run " + flags(samples); }

    static Result direct(double samples) {
        return simulate(
            scenarioWith(QString("model.scattering=o3 observe.times=40 observe.bins=10 run.samples=%1")
                             .arg(samples, 0, 'f', 0)));
    }

    static bool appears(const std::string& path) {
        return QTest::qWaitFor([&] { return std::filesystem::exists(path); }, 120'000);
    }

    /// Continues r.h5 to a little beyond its furthest sample, and compares it with a run in one piece.
    static double distanceAfterResuming(const Scratch& folder, const QString& program) {
        const auto ranges = loadResult(folder.path("r.h5")).samples.ranges();
        const double samples = static_cast<double>(std::ranges::max(ranges, {}, &ShardRange::end).end + 500);
        if (Program(folder, program + flags(samples) + "--out r.h5 --resume").status() != 0)
            return infinity;
        return distance(loadResult(folder.path("r.h5")), direct(samples));
    }

    static bool hasMpi() {
        return !programIsForeign() && std::filesystem::exists(FRONTLAB_BIN_DIR "/frontlab-mpi");
    }

private slots:
    void aSignalledRunResumesToTheSameResult_data() {
        QTest::addColumn<int>("number");
        QTest::newRow("Ctrl-C") << SIGINT;
        if (!programIsForWindows())
            QTest::newRow("SIGTERM") << SIGTERM;
        QTest::newRow("kill -9") << SIGKILL;
    }
    void aSignalledRunResumesToTheSameResult() {
        QFETCH(int, number);
        const Scratch folder;
        Program program(folder, "exec " + run(1e12) + "--out r.h5 --resume --checkpoint 0");
        QVERIFY(appears(folder.path("r.h5")));
        program.signal(number);
        QCOMPARE(program.status(), number == SIGKILL ? -1 : 1);
        if (number != SIGKILL)
            VERIFY_MENTIONS(
                program.errors(),
                QString("Stopped after %1 samples").arg(loadResult(folder.path("r.h5")).sums.count));
        VERIFY_NEAR(distanceAfterResuming(folder, "frontlab-cli run "), 0, 1e-9);
    }

    void aRunCheckpointsByItselfAndIsAlwaysReadable() {
        const Scratch folder;
        Program program(folder, "exec " + run(1e12) + "--out r.h5 --threads 1");
        QVERIFY(appears(folder.path("r.h5")));
        const std::uint64_t first = loadResult(folder.path("r.h5")).sums.count;
        QVERIFY(QTest::qWaitFor([&] { return loadResult(folder.path("r.h5")).sums.count > first; }, 120'000));
        program.signal(SIGINT);
        QCOMPARE(program.status(), 1);
    }

    void aFailedWriteKeepsTheLastGoodFileAndTheTable() {
        if (programIsForWindows())
            QSKIP("Windows has no ulimit");
        const Scratch folder;
        QCOMPARE(Program(folder, run(100) + "--out r.h5").status(), 0);
        Program cramped(folder, "ulimit -f 40; " + run(200) + "--out r.h5 --resume --csv r.csv");
        QCOMPARE(cramped.status(), 2);
        VERIFY_MENTIONS(cramped.errors(), "The earlier file is unchanged");
        QCOMPARE(loadResult(folder.path("r.h5")).sums.count, 100U);
        QCOMPARE(Program(folder, "ls -A").output(), "r.csv\nr.h5\n");
    }

    void otherPhysicsIsNotResumed() {
        const Scratch folder;
        Program program(folder,
                        run(100) + "--out r.h5; " + run(200) + "--out r.h5 --resume --set left.beta=1.5");
        QCOMPARE(program.status(), 2);
        VERIFY_MENTIONS(program.errors(), "Cannot resume r.h5: the stored run differs in left.beta");
        QCOMPARE(loadResult(folder.path("r.h5")).sums.count, 100U);
    }

    void shardsMergeToTheSingleRun() {
        const Scratch folder;
        Program shards(folder,
                       run(1001) + "--shard 0/2 --out a.h5; " + run(1001) + "--shard 1/4 --out b.h5; " +
                           run(400) + "--shard 3/4 --out c.h5; " + run(1001) +
                           "--shard 3/4 --out c.h5 --resume; frontlab-cli merge c.h5 a.h5 b.h5 --out all.h5");
        QCOMPARE(shards.status(), 0);
        VERIFY_NEAR(distance(loadResult(folder.path("all.h5")), direct(1001)), 0, 1e-9);
        Program twice(folder, "frontlab-cli merge all.h5 b.h5 --out all.h5");
        QCOMPARE(twice.status(), 2);
        VERIFY_MENTIONS(twice.errors(), "overlap");
    }

    void ranksGiveTheSingleRun() {
        if (!hasMpi())
            QSKIP("Built without MPI");
        const Scratch folder;
        Program three(folder, mpirun(3) + flags(1001) + "--out r.h5 --csv - --table interface");
        QVERIFY2(three.status() == 0, qPrintable(three.errors()));
        const Result single = direct(1001);
        VERIFY_NEAR(distance(loadResult(folder.path("r.h5")), single), 0, 1e-9);
        VERIFY_NEAR(distance(three.table(), tableOf(single, "interface")), 0, 1e-9);
        Program bad(folder, mpirun(2) + "fig2 --set left.betta=1");
        QCOMPARE(bad.status(), 2);
        QCOMPARE(bad.errors().count("Did you mean left.beta?"), 1);
    }

    void ranksContinueAShardAndShareCostlySamples() {
        if (!hasMpi())
            QSKIP("Built without MPI");
        const Scratch folder;
        Program shard(folder, run(300) + "--out r.h5; " + mpirun(2) + flags(1001) +
                                  "--shard 1/2 --threads 2 --out r.h5 --resume; " + mpirun(2) + flags(1001) +
                                  "--shard 0/2 --out r.h5 --resume");
        QVERIFY2(shard.status() == 0, qPrintable(shard.errors()));
        const Result both = loadResult(folder.path("r.h5"));
        VERIFY_NEAR(distance(both, direct(1001)), 0, 1e-9);
        QCOMPARE(both.samples.ranges().size(), 1U);

        const QString quantum = "coherent --set observe.times=60 --set run.samples=7 --table front";
        VERIFY_NEAR(distance(Program(folder, mpirun(3) + quantum).table(),
                             Program(folder, "frontlab-cli run " + quantum).table()),
                    0, 1e-9);
    }

    void aRankThatIsBoundToOneCoreIsToldTheFlag() {
        if (!hasMpi() || availableCores() < 2)
            QSKIP("Needs MPI and two cores");
        const Scratch folder;
        const auto errorsWith = [&](const QString& binding) {
            return Program(folder, mpirun(1).replace(" -n ", " --bind-to " + binding + " -n ") + flags(10))
                .errors();
        };
        VERIFY_MENTIONS(errorsWith("hwthread"), "mpirun --bind-to none");
        QVERIFY(!errorsWith("none").contains("bound"));
    }

    void threadsStayWithinTheLimitsOfTheShell() {
        if (programIsForeign())
            QSKIP("The limit would be that of the emulator");
        const Scratch folder;
        const QString limited = "ulimit -v 900000; ";
        if (Program(folder, "ldd '" FRONTLAB_BIN_DIR "/frontlab-cli'").output().contains("san.so"))
            QSKIP("A sanitized program cannot start under such a limit");
        // OpenBLAS alone would want more than this for two cores.
        const QString tight = "ulimit -v 300000; OMP_NUM_THREADS=2 OPENBLAS_NUM_THREADS=2 timeout 100 ";
        QCOMPARE(Program(folder, tight + run(10)).status(), 0);
        const QString loader =
            "$(ldd '" FRONTLAB_BIN_DIR "/frontlab-cli' | grep -o '/[^ ]*/ld-linux[^ ]*' | tail -1) ";
        QCOMPARE(Program(folder, tight + loader + "'" FRONTLAB_BIN_DIR "'/" + run(10)).status(), 0);
        Program program(folder, limited + run(20000) + "--threads 400 --out r.h5");
        QVERIFY2(program.status() == 0, qPrintable(program.errors()));
        VERIFY_MENTIONS(program.errors(), " of 400 threads");
        QCOMPARE(distance(loadResult(folder.path("r.h5")), direct(20000)), 0.0);
    }

    void ranksCheckpointAndResumeOnOtherRanks() {
        if (!hasMpi())
            QSKIP("Built without MPI");
        const Scratch folder;
        Program program(folder, "exec " + mpirun(3) + flags(1e12) + "--out r.h5 --checkpoint 0.2");
        QVERIFY(appears(folder.path("r.h5")));
        program.signal(SIGTERM);
        QVERIFY(program.status() != 0);
        QVERIFY(loadResult(folder.path("r.h5")).sums.count > 0);
        VERIFY_NEAR(distanceAfterResuming(folder, mpirun(2)), 0, 1e-9);
    }
};

FRONTLAB_SUITE(long_runs, LongRunsTest)

} // namespace frontlab::test

#include "long_runs_test.moc"
