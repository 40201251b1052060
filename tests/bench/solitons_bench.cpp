#include "core/initial/line_source.h"
#include "core/measure/observer.h"
#include "core/theory/theory.h"
#include "tests/bench/bench.h"
#include "tests/support/physics.h"

#include <cstdio>
#include <numeric>

namespace frontlab::test {
namespace {

double secondsForSampleOf(const Scenario& scenario, std::span<const std::uint64_t> samples) {
    const auto plan = Plan::make(scenario);
    Observer observer(*plan);
    Sums sums = plan->emptySums();
    observer.observe(samples.back(), sums);
    return cpuSecondsOf([&] { observer.observe(samples, sums); }) / samples.size();
}

void printCostOfSolitons(const char* name, const QString& gas, double c, std::size_t sampleCount) {
    // No spin of this gas is certain, so every crossing is followed for points too.
    const QString spins = " model.scattering=o3 left.populations=0.5,0.3,0.2 right.populations=0.2,0.3,0.5 ";
    const Scenario solitons = scenarioWith(gas + spins + QString("model.phase_shift=%1").arg(c));
    const Interval window = solitons.gridAt(solitons.times.back()).span;
    const Scenario points = scenarioWith(gas + spins +
                                         QString("left.density=%1 right.density=%2 observe.window=%3,%4")
                                             .arg(solitons.initial.left().particleDensity)
                                             .arg(solitons.initial.right().particleDensity)
                                             .arg(window.low)
                                             .arg(window.high));
    std::vector<std::uint64_t> samples(sampleCount);
    std::iota(samples.begin(), samples.end(), 0);
    // Shared cores change their pace, so the two are timed in turn.
    std::array<double, 3> ratios{};
    for (double& ratio : ratios)
        ratio = secondsForSampleOf(solitons, samples) / secondsForSampleOf(points, samples);
    std::ranges::sort(ratios);

    const auto plan = Plan::make(solitons);
    const double t = solitons.times.back();
    Lines lines;
    double placing = 0;
    double crossing = 0;
    double crossings = 0;
    for (const std::uint64_t sample : samples) {
        placing += cpuSecondsOf(
            [&] { solitons.motion->draw(plan->source(), {1, sample}, plan->needs().stretch, t, lines, {}); });
        crossing += cpuSecondsOf([&] {
            const auto all = solitons.motion->crossings(lines);
            std::array<Crossing, 256> batch{};
            while (const std::size_t count = all->list(t, batch))
                crossings += static_cast<double>(count);
        });
    }
    const double theory = cpuSecondsOf([&] { theoryOf(validate(solitons.settings))->eulerAt(0, 1); });
    std::printf("%-28s %8zu %8.2f %10.2f %10.0f %10.0f %9.0f\n", name, lines.size(), ratios[1],
                placing / crossing, 1e9 * placing / static_cast<double>(sampleCount * lines.size()),
                1e9 * crossing / crossings, 1e3 * theory);
}

void measureSolitons() {
    std::puts(
        "A sample of solitons over one of points of the same densities, under o3 (limit 5), and placing the\n"
        "lines over their crossings (limit 1)");
    std::printf("%-28s %8s %8s %10s %10s %10s %9s\n", "", "lines", "ratio", "placing", "ns a line",
                "a crossing", "theory ms");
    const QString hot = "left.beta=0.75 right.beta=1.5 left.weight=2 right.weight=3 observe.times=";
    const QString galilean = "model.dispersion=galilean left.weight=2 right.weight=3 observe.times=";
    printCostOfSolitons("c = pi, t = 60", hot + "60", 3.14, 200);
    printCostOfSolitons("c = pi, t = 700", hot + "700", 3.14, 4);
    printCostOfSolitons("c = -pi, t = 700", hot + "700", -3.14, 10);
    printCostOfSolitons("Galilean, c = 1.5, t = 30", galilean + "30", 1.5, 200);
    printCostOfSolitons("Galilean, c = 1.5, t = 300", galilean + "300", 1.5, 4);
    printCostOfSolitons("c = pi, t = 60, wide", hot + "60 observe.window=-5e4,5e4", 3.14, 1);
}

const BenchPart solitonsPart("solitons", measureSolitons);

} // namespace
} // namespace frontlab::test
