#include "core/run/machine.h"
#include "core/run/sampling_pool.h"
#include "core/spins/quantum/linear_algebra.h"
#include "tests/support/physics.h"

namespace frontlab::test {

class MachineTest : public QObject {
    Q_OBJECT

    static JobLimits limitsOf(const std::string& membership,
                              const std::map<std::string, std::string>& files) {
        const Scratch folder;
        for (const auto& [name, text] : files) {
            std::filesystem::create_directories(Path(folder.path(name)).parent_path());
            folder.write(name, text);
        }
        return jobLimits(folder.write("cgroup", membership), folder.path(""));
    }

private slots:
    void theTightestControlGroupCounts() {
        const JobLimits second = limitsOf("0::/job/step\n", {{"job/memory.max", "2000000\n"},
                                                             {"job/cpu.max", "max 100000\n"},
                                                             {"job/step/memory.max", "max\n"},
                                                             {"job/step/cpu.max", "250000 100000\n"},
                                                             {"other/memory.max", "1000\n"}});
        QCOMPARE(second.memory, 2e6);
        QCOMPARE(second.cores, 2.5);
        // A container sees its own group at the root, under a path that is the host's.
        const JobLimits first = limitsOf("4:memory:/docker/a1\n2:cpu,cpuacct:/docker/a1\n",
                                         {{"memory/memory.limit_in_bytes", "3000000\n"},
                                          {"cpu,cpuacct/cpu.cfs_quota_us", "50000\n"},
                                          {"cpu,cpuacct/cpu.cfs_period_us", "100000\n"}});
        QCOMPARE(first.memory, 3e6);
        QCOMPARE(first.cores, 0.5);
        for (const std::string folder : {"cpu,cpuacct", "cpu"})
            QCOMPARE(limitsOf("2:cpuacct,cpu:/job\n", {{folder + "/job/cpu.cfs_quota_us", "200000\n"},
                                                       {folder + "/job/cpu.cfs_period_us", "100000\n"}})
                         .cores,
                     2.0);
        const JobLimits none =
            limitsOf("1:cpu:/\n", {{"cpu/cpu.cfs_quota_us", "-1\n"}, {"cpu/cpu.cfs_period_us", "100000\n"}});
        QVERIFY(none.memory == infinity && none.cores == infinity);
    }

    void ranksDivideOnlyTheCoresOfTheirJob() {
        using Counts = std::vector<unsigned>;
        const CoreSet eight(0xff00);
        QCOMPARE(divideCores(std::vector{eight, eight, eight}), (Counts{3, 3, 2}));
        QCOMPARE(divideCores(std::vector{CoreSet(0x0f), CoreSet(0xf0), CoreSet(0x0f)}), (Counts{2, 4, 2}));
        QCOMPARE(divideCores(std::vector{CoreSet(1), CoreSet(1)}), (Counts{1, 1}));
    }

    void blasGetsItsThreadsBack() {
        auto* threads = reinterpret_cast<int (*)()>(platform::loadedFunction("openblas_get_num_threads"));
        auto* setThreads =
            reinterpret_cast<void (*)(int)>(platform::loadedFunction("openblas_set_num_threads"));
        if (threads == nullptr || setThreads == nullptr)
            QSKIP("Not linked to a shared OpenBLAS");
        setThreads(2);
        const int before = threads();
        int during = 0;
        startThreads(1, [&] {
            algebra::product(algebra::Matrix::Ones(3, 3), algebra::Matrix::Ones(3, 3));
            during = threads();
        });
        QCOMPARE(during, 1);
        QCOMPARE(threads(), before);
    }

    void lapacksBadInputIsNotCalledAFailureToConverge() {
        std::string message;
        try {
            algebra::Workspace workspace;
            algebra::singularVectors(algebra::Matrix::Constant(3, 3, std::nan("")), workspace);
        } catch (const std::runtime_error& failure) {
            message = failure.what();
        }
        VERIFY_MENTIONS(message.c_str(), "not a number");
    }

    void processesThatShareAMachineShareItsMemory() {
        const Result large(Plan::make(scenarioWith("observe.times=1e6")));
        const unsigned alone = threadsThatFit(large);
        QVERIFY(alone > 1 && alone * 200.0 * 3e5 < jobMemory());
        QVERIFY(threadsThatFit(large, 4) <= std::max(1U, alone / 4));
        QCOMPARE(threadsThatFit(large, 1'000'000), 1U);
    }
};

FRONTLAB_SUITE(machine, MachineTest)

} // namespace frontlab::test

#include "machine_test.moc"
