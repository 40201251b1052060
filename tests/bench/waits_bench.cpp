#include "tests/bench/bench.h"
#include "tests/bench/timed_run.h"
#include "tests/support/physics.h"

#include <cstdio>

namespace frontlab::test {
namespace {

/// `baseline` is empty, or the folder of another build's programs, which then takes turns with this one.
void printWait(const QString& name, const QString& command, const QString& baseline) {
    std::array<double, 5> seconds{};
    std::array<double, 5> gains{};
    for (std::size_t turn = 0; turn < seconds.size(); ++turn) {
        seconds[turn] = timedRun(command).cpuSeconds;
        gains[turn] = baseline.isEmpty() ? 0 : timedRun(baseline + '/' + command).cpuSeconds / seconds[turn];
    }
    std::ranges::sort(seconds);
    std::ranges::sort(gains);
    std::printf("%-32s %5.2f", qPrintable(name), seconds[2]);
    if (!baseline.isEmpty())
        std::printf("  The baseline takes %.2f times as long (%.2f to %.2f).", gains[2], gains.front(),
                    gains.back());
    std::puts("");
}

void longestWaits() {
    const Scratch scratch;
    const QString baseline = qEnvironmentVariable("FRONTLAB_BASELINE");
    const auto exportOf = [&](const QString& preset) {
        return "frontlab " + preset + " --export " + scratch.path("figure.csv").c_str();
    };
    std::puts("CPU seconds of an export, the median of five");
    for (const char* preset : {"superdiffusion", "drude", "crossover", "rotor", "sachdev-damle", "counting"})
        printWait(preset, exportOf(preset), baseline);
    // Older builds lack these.
    for (const char* preset : {"hubbard", "degenerate", "ising", "ising-quench", "kink-quench", "singlets",
                               "bouncing-clouds", "box", "potassium"})
        printWait(preset, exportOf(preset), {});
}

const BenchPart waitsPart("waits", longestWaits);

} // namespace
} // namespace frontlab::test
