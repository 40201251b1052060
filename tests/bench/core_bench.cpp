#include "core/io/result_file.h"
#include "tests/bench/bench.h"
#include "tests/bench/timed_run.h"
#include "tests/support/paper_method.h"
#include "tests/support/physics.h"

#include <sched.h>

#include <cstdio>

namespace frontlab::test {
namespace {

constexpr PaperMethod o3Wall{.betaLeft = 0.75, .betaRight = 1.5, .polarizationLeft = 1, .o3 = true};

QString flagsFor(const PaperMethod& gas) {
    return QString(" fig2 --set model.scattering=%1 --set left.beta=%2 --set right.beta=%3 --set "
                   "left.polarization=%4 --set observe.times=700")
        .arg(gas.o3 ? "o3" : "reflective")
        .arg(gas.betaLeft)
        .arg(gas.betaRight)
        .arg(gas.polarizationLeft);
}

QString runOf(const PaperMethod& gas, double samples, int threads = 1) {
    return "frontlab-cli run" + flagsFor(gas) +
           QString(" --set run.samples=%1 --threads %2").arg(samples, 0, 'f', 0).arg(threads);
}

void compareMerit(const char* name, const PaperMethod& gas, int baselineSamples, double samples, int floor) {
    PaperMethod::Outcome baseline;
    const double baselineSeconds = cpuSecondsOf([&] { baseline = gas.run(baselineSamples, 1); });
    const TimedRun reduced = timedRun(runOf(gas, samples));
    const TimedRun plain = timedRun(runOf(gas, samples / 2) + " --set run.estimator=plain");
    const DataTable table = parseCsv(reduced.output);
    double theirs = 0;
    double ours = 0;
    double worst = infinity;
    for (std::size_t bin = 0; bin < table.rows(); ++bin) {
        const double theirCost = baselineSeconds * std::pow(baseline.error[bin], 2);
        const double ourCost = reduced.cpuSeconds * std::pow(table.at(bin, "m_err"), 2);
        theirs += theirCost;
        ours += ourCost;
        worst = std::min(worst, theirCost / ourCost);
    }
    const double each = baselineSeconds / baselineSamples;
    std::printf("%-26s %7.2f %7.0f %9.1f %9.0f %7d %9.0f %9.0f %7.0f\n", name, 1e3 * each,
                1e9 * baselineSeconds / static_cast<double>(baseline.crossings),
                1e6 * reduced.cpuSeconds / samples, theirs / ours, floor, worst,
                samples / 2 / plain.cpuSeconds, each * samples / 2 / plain.cpuSeconds);
}

void merit() {
    // Virtual cores can differ in speed, so both sides of a ratio get the same one.
    cpu_set_t all;
    cpu_set_t one;
    sched_getaffinity(0, sizeof all, &all);
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    sched_setaffinity(0, sizeof one, &one);
    std::printf("Merit over the paper's method, at t = 700 on one thread\n"
                "%-26s %15s %9s %27s %17s\n%-26s %7s %7s %9s %9s %7s %9s %9s %7s\n",
                "", "baseline", "reduced", "merit ratio", "plain", "case", "ms", "ns/cross", "us", "mean",
                "floor", "worst bin", "per s", "ratio");
    compareMerit("o3, 0.75/1.5, 1/-1", o3Wall, 400, 50000, 2000);
    compareMerit("o3, 1/2, 0.8/-1", {.o3 = true}, 800, 10000, 1000);
    compareMerit("reflective, 1/2, 0.8/-1", {}, 800, 400000, 500);
    sched_setaffinity(0, sizeof all, &all);
}

/// Shared cores change their pace from second to second, so the two are timed in turn, several times.
template <class SecondsOn>
void printGainOfTwo(const char* workers, SecondsOn secondsOn) {
    std::array<double, 5> gains{};
    for (double& gain : gains)
        gain = secondsOn(1) / secondsOn(2);
    std::ranges::sort(gains);
    std::printf("Two %s over one: %.2f, the median of five from %.2f to %.2f\n", workers, gains[2],
                gains.front(), gains.back());
}

void parallel() {
    printGainOfTwo("threads (floor 1.8)",
                   [](int threads) { return timedRun(runOf(o3Wall, 1e5, threads)).wallSeconds; });
    const Result result = simulate(scenarioWith("model.scattering=o3 run.samples=200"));
    const std::string bytes = packResult(result);
    const double merging =
        cpuSecondsOf([&] { unpackResult(packResult(result), "").sums.add(result.sums); }, 50);
    std::printf("Packing, unpacking and adding a result of %.0f kB: %.1f ms\n", bytes.size() / 1e3,
                1e3 * merging);
    if (!std::filesystem::exists(FRONTLAB_BIN_DIR "/frontlab-mpi"))
        return;
    const auto onRanks = [](int ranks, int samples) {
        return timedRun(QString("mpirun --allow-run-as-root --oversubscribe -n %1 frontlab-mpi").arg(ranks) +
                        flagsFor(o3Wall) + QString(" --threads 1 --set run.samples=%1").arg(samples))
            .wallSeconds;
    };
    const double overhead = onRanks(2, 2);
    std::printf("Starting and ending an MPI run: %.2f s, which the next line leaves out\n", overhead);
    printGainOfTwo("MPI ranks", [&](int ranks) { return onRanks(ranks, 100000) - overhead; });
}

void scale() {
    for (const auto& [t, samples] :
         {std::pair(700, 20000), std::pair(7000, 1000), std::pair(70000, 40), std::pair(100000, 20)}) {
        const TimedRun run = timedRun(runOf(o3Wall, samples) + QString(" --set observe.times=%1").arg(t));
        std::printf("t = %6d: %8.3f ms a configuration, %4.0f MB\n", t, 1e3 * run.cpuSeconds / samples,
                    run.megabytes);
    }
    for (const char* gas : {"", " --set left.polarization=0"}) {
        const TimedRun run = timedRun(runOf(o3Wall, 1e6, 2) + " --set observe.times=1e5" + gas, 1.5);
        std::printf("Ctrl-C at t = 1e5%s: over in %.3f s (limit 0.2), %.0f MB (limit 500)\n", gas,
                    run.secondsToStop, run.megabytes);
    }
}

void theory() {
    for (const double t : {10.0, 100.0, 1e3, 1e8}) {
        const Scenario scenario = scenarioWith("");
        const Front front = Theory(scenario).front();
        const double reach = 5 * std::sqrt(2 * front.diffusion * t);
        // Over the cone at early times, and over the front, where the points cost most, at late ones.
        const Grid grid{
            t < 1e4 ? Interval{-t, t} : Interval{front.speed * t - reach, front.speed * t + reach}, 400};
        std::vector<Densities> curve(grid.bins);
        const double seconds = cpuSecondsOf(
            [&] {
                const Theory fresh(scenario);
                for (std::size_t point = 0; point < grid.bins; ++point)
                    curve[point] = fresh.at(grid.centre(point), t);
            },
            100);
        std::printf("400 exact points at t = %g, set-up included: %.2f ms (limit %d)\n", t, 1e3 * seconds,
                    t < 1e4 ? 2 : 20);
    }
}

void timeCoherent(double t, const QString& changes = {}) {
    const TimedRun run = timedRun(
        QString(
            "frontlab-cli run fig7 --table coherence --set model.scattering=o3 --set model.spins=coherent "
            "--set run.samples=200 --threads 2 --set observe.times=%1")
            .arg(t) +
        changes);
    const DataTable table = parseCsv(run.output);
    std::printf("Coherent fig7 gas, 200 configurations to t = %g: %.1f s, %.0f MB, mean bond %.0f, discarded "
                "weight %.1e on average and %.1e at most\n",
                t, run.wallSeconds, run.megabytes, table.at(0, "bond"), table.at(0, "discarded_weight"),
                table.at(0, "discarded_weight_max"));
}

void coherent() {
    timeCoherent(100);
    timeCoherent(200);
}

const BenchPart meritPart("merit", merit);
const BenchPart parallelPart("parallel", parallel);
const BenchPart scalePart("scale", scale);
const BenchPart theoryPart("theory", theory);
const BenchPart coherentPart("coherent", coherent);

} // namespace
} // namespace frontlab::test
