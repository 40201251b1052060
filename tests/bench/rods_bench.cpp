#include "core/measure/observer.h"
#include "core/theory/rod_theory.h"
#include "tests/bench/bench.h"
#include "tests/support/physics.h"

#include <cstdio>
#include <numeric>

namespace frontlab::test {
namespace {

/// The same points at each length, so that añ of the left gas is what the columns say.
constexpr std::array rodPackings{-0.5, -0.2, 0.2, 1.0, 8.9};

Scenario packedRods(const QString& gas, double packing) {
    const double length = packing / scenarioWith(gas).initial.left().density() * (1 - 1e-9);
    return scenarioWith(gas + QString(" model.rod_length=%1").arg(length, 0, 'g', 17));
}

void printCostOfRods(const char* name, const QString& gas, std::size_t sampleCount) {
    std::vector<std::uint64_t> samples(sampleCount);
    std::iota(samples.begin(), samples.end(), 0);
    const auto secondsAt = [&](double packing) {
        const auto plan = Plan::make(packedRods(gas, packing));
        Observer observer(*plan);
        Sums sums = plan->emptySums();
        observer.observe(samples.back(), sums);
        return cpuSecondsOf([&] { observer.observe(samples, sums); }) / sampleCount;
    };
    std::printf("%-32s %9.1f", name, 1e6 * secondsAt(0));
    for (const double packing : rodPackings) {
        // Shared cores change their pace, so the two are timed in turn.
        std::array<double, 3> ratios{};
        for (double& ratio : ratios)
            ratio = secondsAt(packing) / secondsAt(0);
        std::ranges::sort(ratios);
        std::printf(" %6.2f", ratios[1]);
    }
    std::puts("");
}

void printCostOfRodTheory(double t) {
    const Scenario scenario = packedRods(QString("observe.times=%1").arg(t), 1);
    const RodTheory theory(scenario);
    const Snapshot when = chooseLayout(scenario, theory).snapshots.front();
    std::printf("t = %-8g", t);
    for (const Grid& grid : {when.window, when.front}) {
        const Grid fine{grid.span, 400};
        const auto curve = [&] {
            for (std::size_t point = 0; point < fine.bins; ++point)
                theory.at(fine.centre(point), t);
        };
        std::printf(" %10.1f %10.1f", 1e3 * cpuSecondsOf(curve, 3),
                    1e3 * cpuSecondsOf([&] { theory.averagesOn(grid, t, 0); }, 3));
    }
    std::puts("");
}

void measureRods() {
    std::printf("A sample of rods over one of their points, in the default window (limit 2)\n%-32s %9s",
                "a·density of the left points", "points us");
    for (const double packing : rodPackings)
        std::printf(" %6.1f", packing);
    std::puts("");
    printCostOfRods("reflective", "", 1500);
    printCostOfRods("reflective, 60 frames", "observe.frames=60", 150);
    printCostOfRods("reflective, t = 30", "observe.times=30", 8000);
    printCostOfRods("reflective, Galilean", "model.dispersion=galilean", 300);
    printCostOfRods("o3, polarized", "model.scattering=o3 left.polarization=1", 400);
    printCostOfRods("o3", "model.scattering=o3", 60);

    const Scenario scenario = packedRods("", 1);
    std::printf(
        "\nThe theory of rods takes %.1f ms to set up. In ms:\n%-12s %21s %21s\n%-12s %10s %10s %10s %10s\n",
        1e3 * cpuSecondsOf([&] { const RodTheory theory(scenario); }, 10), "", "window", "front", "",
        "400 points", "200 bins", "400 points", "61 bins");
    for (const double t : {10.0, 700.0, 1e5, 1e8})
        printCostOfRodTheory(t);
}

const BenchPart rodsPart("rods", measureRods);

} // namespace
} // namespace frontlab::test
