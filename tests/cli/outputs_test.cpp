#include "core/io/result_file.h"
#include "tests/cli/program.h"

#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

namespace frontlab::test {

/// Outputs that are not plain new files: pipes, links, and files that others have touched.
class OutputsTest : public QObject {
    Q_OBJECT

    static QString run(const QString& samples = "200") {
        return "frontlab-cli run fig2 --threads 1 --set observe.times=10 --set observe.bins=4 --set "
               "run.samples=" +
               samples + " ";
    }

    static bool appears(const std::string& path) {
        return QTest::qWaitFor([&] { return std::filesystem::exists(path); }, 120'000);
    }

private slots:
    void aPipeGetsTheFinishedRunOnce() {
        if (programIsForWindows())
            QSKIP("Windows has no such pipes");
        const Scratch folder;
        QCOMPARE(Program(folder, run("30000") + "--checkpoint 0 --out /dev/stdout | cat > piped.h5").status(),
                 0);
        QCOMPARE(loadResult(folder.path("piped.h5")).sums.count, 30'000U);
        QCOMPARE(Program(folder, "mkfifo pipe; cat pipe > named.h5 & " + run("30000") +
                                     "--checkpoint 0 --out pipe; wait")
                     .status(),
                 0);
        QCOMPARE(loadResult(folder.path("named.h5")).sums.count, 30'000U);
        VERIFY_MENTIONS(Program(folder, run() + "--out pipe --resume").errors(), "is a pipe or a device");
        VERIFY_MENTIONS(Program(folder, run() + "--out /dev/stdout --csv -").errors(), "both");
    }

    void aPipeThatNobodyReadsDoesNotOutlastASignal() {
        if (programIsForWindows())
            QSKIP("Windows has no such pipes");
        const Scratch folder;
        Program program(folder, "mkfifo pipe; exec " + run("1e12") + "--out pipe --csv r.csv 2> log");
        QVERIFY(appears(folder.path("log")));
        QVERIFY(QTest::qWaitFor([&] { return !readBytes(folder.path("log"), 1000).empty(); }, 120'000));
        QTest::qWait(500);
        program.signal(SIGTERM);
        QCOMPARE(program.status(), 1);
        VERIFY_MENTIONS(readBytes(folder.path("log"), 10'000).c_str(),
                        "Cannot write pipe: nothing is reading it");
    }

    void theLastSaveOutlivesTheReaderOfTheMessages() {
        const Scratch folder;
        QCOMPARE(Program(folder, run("100") + "--out r.h5").status(), 0);
        // "Replacing r.h5" is said into a pipe that has been closed.
        Program(folder, "(until [ -e closed ]; do sleep 0.01; done; exec " + run() +
                            "--out r.h5) 2>&1 | (exec <&-; touch closed)")
            .status();
        QCOMPARE(loadResult(folder.path("r.h5")).sums.count, 200U);
        QCOMPARE(Program(folder, "frontlab-cli theory fig2 | head -c 1").errors(), "");
    }

    void aSaveFollowsLinksAndKeepsWhoMayRead() {
        if (programIsForWindows())
            QSKIP("Windows has no such links and groups");
        const Scratch folder;
        QCOMPARE(
            Program(folder, "mkdir a b; ln -s ../b/next a/link; ln -s r.h5 b/next; " + run() + "--out a/link")
                .status(),
            0);
        QVERIFY(std::filesystem::is_symlink(folder.path("a/link")));
        const std::string file = folder.path("b/r.h5");
        QCOMPARE(loadResult(file).sums.count, 200U);

        std::vector<gid_t> groups(1000);
        groups.resize(std::max(0, getgroups(static_cast<int>(groups.size()), groups.data())));
        std::erase(groups, getegid());
        const gid_t ownOther = groups.empty() ? getegid() : groups.front();
        const gid_t group = geteuid() == 0 ? 4242 : ownOther;
        QVERIFY(chown(file.c_str(), geteuid(), group) == 0 && chmod(file.c_str(), 0660) == 0);
        QCOMPARE(Program(folder, run("300") + "--out a/link --resume").status(), 0);
        struct stat saved{};
        QCOMPARE(stat(file.c_str(), &saved), 0);
        QCOMPARE(saved.st_gid, group);
        QCOMPARE(saved.st_mode & 0777, 0660U);
    }

    void namesBeyondAsciiAreWrittenReplacedAndSaid() {
        const Scratch folder;
        const QString out = "--out 'Zaránd 自旋/β.h5' ";
        Program program(folder,
                        "mkdir 'Zaránd 自旋'; " + run("100") + out + "; " + run() + out + "; ls -A Z*");
        QCOMPARE(program.output(), "β.h5\n");
        VERIFY_MENTIONS(program.errors(), "Replacing Zaránd 自旋/β.h5");
        QCOMPARE(loadResult(folder.path("Zaránd 自旋/β.h5")).sums.count, 200U);
    }

    void aFlagIsNotTakenForAFileName() {
        const Scratch folder;
        for (const QString flags : {"--out --resume", "--csv --resume", "--out r.h5 --table --resume"}) {
            Program program(folder, run() + flags);
            QCOMPARE(program.status(), 2);
            VERIFY_MENTIONS(program.errors(), "its value is missing before --resume");
        }
        QCOMPARE(Program(folder, "ls -A").output(), "");
    }

    void aRunThatCannotBeSavedIsKeptElsewhere() {
        if (programIsForWindows())
            QSKIP("Windows has no full device");
        for (const QString output : {"--out /dev/full", "--csv /dev/full"}) {
            const Scratch folder;
            Program program(folder, run() + output);
            QCOMPARE(program.status(), 2);
            const QString kept = program.errors().section("The run is kept in ", 1).section(".\n", 0, 0);
            QCOMPARE(loadResult(kept.toStdString()).sums.count, 200U);
        }
    }

    void anotherUsersFileInAStickyFolderIsRefusedAtOnce() {
        const Scratch folder;
        const std::string file = folder.write("r.h5", "theirs");
        QVERIFY(chmod(folder.path("").c_str(), 01777) == 0 && chmod(file.c_str(), 0666) == 0);
        if (geteuid() != 0 || seteuid(4242) != 0)
            QSKIP("Only root can act as another user");
        const QString refusal = refusalOf([&] { checkWritable(file); });
        QCOMPARE(seteuid(0), 0);
        VERIFY_MENTIONS(refusal, "only its owner may replace it");
    }

    void anInputIsNotReplacedUnderAnotherName() {
        if (programIsForWindows())
            QSKIP("Windows has no such links");
        const Scratch folder;
        folder.write("mine.csv", "1,2\n");
        for (const QString name : {"mine.csv", "./here/mine.csv", "link.csv"})
            VERIFY_MENTIONS(Program(folder, "ln -sfn . here; ln -sf mine.csv link.csv; " + run() +
                                                "--set data.mine.file=mine.csv --csv " + name)
                                .errors(),
                            "would replace a file that this command uses");
        QCOMPARE(readBytes(folder.path("mine.csv")), "1,2\n");
    }

    void openMpBindsNoThread() {
        if (programIsForeign() || !std::filesystem::exists("/proc/self/status"))
            QSKIP("Reads /proc");
        const Scratch folder;
        Program program(folder,
                        "OMP_PROC_BIND=true OMP_PLACES=threads " + run("1e12") +
                            "--out r.h5 --checkpoint 0 & until [ -e r.h5 ]; do sleep 0.01; done; "
                            "grep -h Cpus_allowed_list /proc/$$/status /proc/$!/task/*/status | sort -u; "
                            "kill $!; wait");
        QCOMPARE(program.output().count(u'\n'), 1);
    }

    void mergeSaysWhatItReplaces() {
        const Scratch folder;
        const QString merge = "frontlab-cli merge a.h5 --out all.h5";
        QVERIFY(!Program(folder, run() + "--out a.h5; " + merge).errors().contains("Replacing"));
        VERIFY_MENTIONS(Program(folder, merge).errors(), "Replacing all.h5");
    }

    void aResultWithAUsersNotesStillOpens() {
        const Scratch folder;
        const QString python = pythonWithH5py(folder);
        if (python.isEmpty())
            QSKIP("No Python with h5py and pandas");
        folder.write("note.py", R"(import sys, h5py, numpy
with h5py.File(sys.argv[1], "r+") as file:
    assert file.attrs["program"] == "Frontlab" and "[model]" in file.attrs["scenario"]
    for words in ("a first note", "a longer note " * 500):
        file.attrs["note"] = file["sums/stripes"].attrs["note"] = words
    file.create_dataset("mine", data=numpy.arange(9000.0), chunks=(10,), compression="gzip")
    del file["front"]
)");
        folder.write("old.h5", readBytes(dataFile("format-1/plain/result.h5"), 1 << 20));
        QCOMPARE(Program(folder, run() + "--out new.h5").status(), 0);
        for (const std::string name : {"old.h5", "new.h5"}) {
            const Result before = loadResult(folder.path(name));
            Program annotate(folder, python + " note.py " + name.c_str());
            QVERIFY2(annotate.status() == 0, qPrintable(annotate.errors()));
            QCOMPARE(distance(loadResult(folder.path(name)), before), 0.0);
        }
    }
};

FRONTLAB_SUITE(outputs, OutputsTest)

} // namespace frontlab::test

#include "outputs_test.moc"
