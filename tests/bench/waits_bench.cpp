#include "tests/bench/bench.h"
#include "tests/bench/timed_run.h"
#include "tests/support/physics.h"

#include <cstdio>

namespace frontlab::test {
namespace {

/// The runs for which users wait longest. FRONTLAB_BASELINE may name another build's frontlab-cli, which then
/// takes turns with this one.
void longestWaits() {
    const Scratch scratch;
    const QString withFrames = QString(" --set observe.frames=60 --out ") + scratch.path("run.h5").c_str();
    const QString baseline = qEnvironmentVariable("FRONTLAB_BASELINE");
    for (const QString& run :
         {QString("superdiffusion --table mixing --set run.samples=40"),
          QString("superdiffusion --table mixing --set run.samples=1 --set observe.times=1000 "
                  "--set observe.frames=0 --set model.max_bond=64"),
          QString("ballistic-kinks --table mixing"), "vertex --table vertex" + withFrames,
          "fig2 --set run.samples=20000" + withFrames, "fig6 --set run.samples=10000" + withFrames}) {
        const auto secondsOf = [&](const QString& program) {
            return timedRun(program + " run " + run + " --threads 1").cpuSeconds;
        };
        std::array<double, 3> seconds{};
        std::array<double, 3> gains{};
        for (std::size_t turn = 0; turn < seconds.size(); ++turn) {
            seconds[turn] = secondsOf("frontlab-cli");
            gains[turn] = baseline.isEmpty() ? 0 : secondsOf(baseline) / seconds[turn];
        }
        std::ranges::sort(seconds);
        std::ranges::sort(gains);
        std::printf("%s: %.1f CPU s\n", qPrintable(run.section(" --out", 0, 0)), seconds[1]);
        if (!baseline.isEmpty())
            std::printf("  The baseline takes %.2f times as long (%.2f to %.2f).\n", gains[1], gains[0],
                        gains[2]);
    }
}

const BenchPart waitsPart("waits", longestWaits);

} // namespace
} // namespace frontlab::test
