#include "tests/bench/bench.h"
#include "tests/bench/timed_run.h"
#include "tests/support/physics.h"

#include <cstdio>

namespace frontlab::test {
namespace {

TimedRun timeUniformGas(const QString& table, const QString& assignments, int threads = 1) {
    QString command = QString("frontlab-cli run fig7 --table %1 --threads %2").arg(table).arg(threads);
    const QString gas = "model.scattering=o3 both.beta=1 both.field=0 observe.times=300 observe.bins=100 ";
    for (const QString& assignment : (gas + assignments).split(u' ', Qt::SkipEmptyParts))
        command += " --set " + assignment;
    return timedRun(command);
}

/// The largest error of a column, as a share of its largest value.
double errorOverPeak(const DataTable& table, const std::string& column) {
    double error = 0;
    double peak = 0;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        error = std::max(error, table.at(row, column + "_err"));
        peak = std::max(peak, table.at(row, column));
    }
    return error / peak;
}

void timeToOnePercent() {
    // The density is that of weight 1, or of weight 3 for a gas of triplets.
    for (const auto& [density, samples] : {std::pair(0.1916, 1500), std::pair(0.5748, 1000)}) {
        const TimedRun run = timeUniformGas(
            "correlation", QString("both.density=%1 run.samples=%2").arg(density).arg(samples), 2);
        std::printf("C_m of O(3) at t = 300, n = %.2f: %.2f%% of its peak (limit 1) in %.2f s on two threads "
                    "(limit 2), %.2f s of CPU, %.0f MB\n",
                    density, 100 * errorOverPeak(parseCsv(run.output), "C_m"), run.wallSeconds,
                    run.cpuSeconds, run.megabytes);
    }
}

/// The crossings of a configuration grow as t². Its pairs do so only until a bin holds a few dozen origins.
void timeGrowth() {
    std::printf("%-22s %8s %12s %12s %12s %6s\n", "ms a configuration", "t", "profile", "correlation", "kubo",
                "MB");
    for (const char* rule : {"o3", "reflective run.estimator=plain"}) {
        for (const auto& [t, samples] : {std::pair(300, 1000), std::pair(3000, 30), std::pair(30000, 2)}) {
            // The window is as wide as the stretch of gas that a correlation is averaged over.
            const QString gas =
                QString("model.scattering=%1 both.density=0.1916 observe.times=%2 run.samples=%3")
                    .arg(rule)
                    .arg(t)
                    .arg(samples);
            const TimedRun profile =
                timeUniformGas("profile", gas + QString(" observe.window=[-%1,%1]").arg(2 * t));
            const TimedRun correlation = timeUniformGas("correlation", gas);
            const TimedRun kubo = timeUniformGas("kubo", gas);
            std::printf("%-22.10s %8d %12.2f %12.2f %12.2f %6.0f\n", rule, t,
                        1e3 * profile.cpuSeconds / samples, 1e3 * correlation.cpuSeconds / samples,
                        1e3 * kubo.cpuSeconds / samples, std::max(correlation.megabytes, kubo.megabytes));
        }
    }
}

void timeOtherTables() {
    for (const auto& [table, column] :
         {std::pair("kubo", "D"), {"conductivity", "sigma"}, {"spectrum", "S"}, {"vertex", "G_re"}}) {
        const TimedRun run = timeUniformGas(table, "both.density=0.1916 run.samples=1000");
        std::printf("%-12s 1000 configurations: %s to %.2f%% of its peak in %.2f s of CPU, %.0f MB\n", table,
                    column, 100 * errorOverPeak(parseCsv(run.output), column), run.cpuSeconds, run.megabytes);
    }
}

void timeCovariance() {
    const TimedRun run = timedRun("frontlab-cli run fig2 --table covariance --threads 2 --set "
                                  "observe.bins=100 --set run.samples=20000");
    // The first times have narrower bins, and so larger errors.
    DataTable last = parseCsv(run.output);
    last.cells.erase(last.cells.begin(), last.cells.end() - std::ssize(last.columns) * 100 * 100);
    std::printf("covariance of fig2 at t = 700: %.2f%% of its peak (limit 3) in %.2f s on two threads (limit "
                "5), %.2f s of CPU\n",
                100 * errorOverPeak(last, "C_m"), run.wallSeconds, run.cpuSeconds);
}

const BenchPart correlationsPart("correlations", [] {
    timeToOnePercent();
    timeCovariance();
    timeOtherTables();
    timeGrowth();
});

} // namespace
} // namespace frontlab::test
