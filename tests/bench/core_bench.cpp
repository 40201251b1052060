#include "core/io/result_file.h"
#include "core/theory/point_theory.h"
#include "tests/bench/bench.h"
#include "tests/bench/timed_run.h"
#include "tests/support/physics.h"

#include <cstdio>

namespace frontlab::test {
namespace {

constexpr const char* o3Wall = " fig6 --set observe.times=700";

QString runOf(const char* gas, double samples, int threads = 1) {
    return QString("frontlab-cli run%1 --set run.samples=%2 --threads %3")
        .arg(gas)
        .arg(samples, 0, 'f', 0)
        .arg(threads);
}

void frames() {
    const Scratch scratch;
    for (const auto& [preset, samples] : {std::pair(" fig2", 40000), std::pair(" fig6", 10000)}) {
        const QString run = runOf(preset, samples) + " --out " + scratch.path("run.h5").c_str();
        const auto microseconds = [&, count = samples](const char* settings) {
            return 1e6 * timedRun(run + settings).cpuSeconds / count;
        };
        std::printf(
            "%s into a result file: %.1f us a configuration, %.1f with 60 frames, %.1f at frame stride 4\n",
            preset + 1, microseconds(""), microseconds(" --set observe.frames=60"),
            microseconds(" --set observe.frames=60 --set run.frame_stride=4"));
    }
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
    printGainOfTwo("threads", [](int threads) { return timedRun(runOf(o3Wall, 1e5, threads)).wallSeconds; });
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
                        o3Wall + QString(" --threads 1 --set run.samples=%1").arg(samples))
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
        const Front front = PointTheory(scenario).front();
        const double reach = 5 * std::sqrt(2 * front.diffusion * t);
        // Over the cone at early times, and over the front, where the points cost most, at late ones.
        const Grid grid{
            t < 1e4 ? Interval{-t, t} : Interval{front.speed * t - reach, front.speed * t + reach}, 400};
        std::vector<Densities> curve(grid.bins);
        const double seconds = cpuSecondsOf(
            [&] {
                const PointTheory fresh(scenario);
                for (std::size_t point = 0; point < grid.bins; ++point)
                    curve[point] = fresh.at(grid.centre(point), t);
            },
            100);
        std::printf("400 exact points at t = %g, set-up included: %.2f ms (limit %d)\n", t, 1e3 * seconds,
                    t < 1e4 ? 2 : 20);
    }
}

const BenchPart framesPart("frames", frames);
const BenchPart parallelPart("parallel", parallel);
const BenchPart scalePart("scale", scale);
const BenchPart theoryPart("theory", theory);

} // namespace
} // namespace frontlab::test
