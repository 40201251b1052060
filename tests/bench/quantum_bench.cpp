#include "tests/bench/bench.h"
#include "tests/bench/timed_run.h"
#include "tests/support/physics.h"

#include <cstdio>

namespace frontlab::test {
namespace {

TimedRun timedOnOneThread(const QString& program, const QString& run, const QString& assignments) {
    return timedRun(program + " run " + run + " --threads 1 --set " +
                    assignments.split(u' ').join(" --set "));
}

double timePureWall(const QString& program, double t, int samples) {
    const TimedRun run =
        timedOnOneThread(program, "coherent --table coherence",
                         QString("model.max_bond=1024 observe.times=%1 run.samples=%2").arg(t).arg(samples));
    const DataTable table = parseCsv(run.output);
    std::printf("Pure O(3) wall, %s, %d configurations to t = %g: %.2f CPU s, %.0f MB, mean bond %.0f, "
                "discarded weight %.1e\n",
                qPrintable(program), samples, t, run.cpuSeconds, run.megabytes, table.at(0, "bond"),
                table.at(0, "discarded_weight"));
    return run.cpuSeconds;
}

void timeMixedWall(double t, int bond, int samples) {
    const TimedRun run =
        timedOnOneThread("frontlab-cli", "superdiffusion --table mixing",
                         QString("observe.frames=0 observe.times=%1 model.max_bond=%2 run.samples=%3")
                             .arg(t)
                             .arg(bond)
                             .arg(samples));
    const DataTable table = parseCsv(run.output);
    std::printf("Weak O(3) wall, %d configurations to t = %g at bond %d: %.1f CPU s, %.0f MB, passed %.4f, "
                "%.1f%% from half the bond\n",
                samples, t, bond, run.cpuSeconds, run.megabytes, table.at(0, "passed"),
                100 * table.at(0, "passed_trunc") / table.at(0, "passed"));
}

/// FRONTLAB_BASELINE may name another build's frontlab-cli, to be timed on the same pure states.
void quantumSpinsBench() {
    const QString baseline = qEnvironmentVariable("FRONTLAB_BASELINE");
    for (const auto& [t, samples] : {std::pair{200.0, 200}, {900.0, 6}}) {
        const double seconds = timePureWall("frontlab-cli", t, samples);
        if (!baseline.isEmpty())
            std::printf("  That takes %.1f times as long.\n", timePureWall(baseline, t, samples) / seconds);
    }
    timeMixedWall(400, 32, 4);
    timeMixedWall(400, 64, 4);
    timeMixedWall(1000, 64, 2);
}

const BenchPart quantumPart("coherent", quantumSpinsBench);

} // namespace
} // namespace frontlab::test
