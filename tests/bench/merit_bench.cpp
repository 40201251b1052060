#include "tests/bench/bench.h"
#include "tests/bench/timed_run.h"
#include "tests/support/paper_method.h"
#include "tests/support/physics.h"

#include <sched.h>

#include <cstdio>

namespace frontlab::test {
namespace {

void compareMerit(const PaperMethod& gas, int baselineSamples, int samples) {
    const char* rule = std::array{"reflective", "o3", "sine-gordon"}[static_cast<std::size_t>(gas.rule)];
    PaperMethod::Outcome baseline;
    const double baselineSeconds = cpuSecondsOf([&] { baseline = gas.run(baselineSamples, 1); });
    const QString command =
        QString("frontlab-cli run fig2 --threads 1 --set observe.times=700 --set model.scattering=%1 --set "
                "left.beta=%2 --set right.beta=%3 --set left.polarization=%4 --set right.polarization=%5")
            .arg(rule)
            .arg(gas.betaLeft)
            .arg(gas.betaRight)
            .arg(gas.polarizationLeft)
            .arg(gas.polarizationRight);
    const TimedRun reduced = timedRun(command + QString(" --set run.samples=%1").arg(samples));
    const int plainSamples = samples / 8;
    const TimedRun plain =
        timedRun(command + QString(" --set run.estimator=plain --set run.samples=%1").arg(plainSamples));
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
    std::printf("%-11s %4g %4g %5g %5g %11.2f %10.1f %11.0f %10.0f %6.0f\n", rule, gas.betaLeft,
                gas.betaRight, gas.polarizationLeft, gas.polarizationRight, 1e3 * each,
                1e6 * reduced.cpuSeconds / samples, theirs / ours, worst,
                each * plainSamples / plain.cpuSeconds);
}

void merit() {
    // Virtual cores can differ in speed, so both sides of a ratio get the same one.
    cpu_set_t all;
    cpu_set_t one;
    sched_getaffinity(0, sizeof all, &all);
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    sched_setaffinity(0, sizeof one, &one);
    std::printf(
        "Merit over the paper's method, at t = 700 on one thread\n%-11s %9s %11s %11s %10s %11s %10s %6s\n",
        "rule", "beta", "spins", "baseline ms", "reduced us", "merit ratio", "worst bin", "plain");
    using enum PaperMethod::Rule;
    const auto wall = [](double polarization, PaperMethod::Rule rule) {
        return PaperMethod{
            .polarizationLeft = polarization, .polarizationRight = -polarization, .rule = rule};
    };
    compareMerit({.betaLeft = 0.75, .betaRight = 1.5, .polarizationLeft = 1, .rule = O3}, 300, 40000);
    compareMerit({.rule = O3}, 500, 8000);
    compareMerit(wall(0.05, O3), 500, 8000);
    for (const double polarization : {1.0, 0.8, 0.05})
        compareMerit(wall(polarization, SineGordon), 500, 40000);
    compareMerit({}, 500, 400000);
    sched_setaffinity(0, sizeof all, &all);
}

const BenchPart meritPart("merit", merit);

} // namespace
} // namespace frontlab::test
