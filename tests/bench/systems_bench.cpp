#include "core/measure/observer.h"
#include "tests/bench/bench.h"
#include "tests/support/physics.h"

#include <cstdio>
#include <numbers>
#include <numeric>

namespace frontlab::test {
namespace {

/// Shared cores change their pace, so the two are timed in turn.
template <class Own, class Other>
double medianRatioOf(Own own, Other other) {
    std::array<double, 7> ratios{};
    for (double& ratio : ratios)
        ratio = own() / other();
    std::ranges::sort(ratios);
    return ratios[ratios.size() / 2];
}

/// To list one crossing and to draw its 64 outcomes, among about a hundred lines for a confined gas.
double secondsPerCrossing(const QString& gas) {
    const Scenario scenario = scenarioWith("model.scattering=o3 both.beta=1 both.polarization=0 " + gas);
    const double t = scenario.times.back();
    const auto spins = spinsWithHistories(scenario);
    const auto now = scenario.motion->arrangement(true);
    double seconds = 0;
    double crossings = 0;
    for (std::uint64_t sample = 0; sample < 6; ++sample) {
        Lines lines = linesOf(scenario, sample, t);
        lines.drawn = {-infinity, infinity}; // So that no crossing is left out.
        for (const auto all = scenario.motion->crossings(lines); all->next(t);)
            ++crossings;
        seconds += cpuSecondsOf([&] {
            now->start(lines);
            spins->start(lines, t);
            for (auto batch = now->crossUntil(t); !batch.empty(); batch = now->crossUntil(t))
                spins->follow(batch);
            spins->advance(t, *now, {});
        });
    }
    return seconds / crossings;
}

double secondsPerConfiguration(const QString& gas, std::size_t count) {
    std::vector<std::uint64_t> samples(count);
    std::iota(samples.begin(), samples.end(), 0);
    const auto plan = Plan::make(scenarioWith(gas));
    Observer observer(*plan);
    Sums sums = plan->emptySums();
    observer.observe(samples.back(), sums);
    return cpuSecondsOf([&] { observer.observe(samples, sums); }) / static_cast<double>(count);
}

void printCostOfCrossings() {
    const QString open = "model.dispersion=atoms both.density=0.2 observe.times=300";
    std::printf("A crossing of atoms on the open line takes %.0f ns. Others, over that:\n",
                1e9 * secondsPerCrossing(open));
    for (const auto& [name, gas] :
         {std::pair("hopping (limit 1.2)", "model.dispersion=hopping both.density=0.2 observe.times=600"),
          std::pair("ising (limit 1.2)", "model.dispersion=ising both.density=0.2 observe.times=1000"),
          std::pair("box (limit 2)",
                    "model.dispersion=atoms both.density=0.2 model.box=-250,250 observe.times=10000"),
          std::pair(
              "trap (limit 2)",
              "model.dispersion=atoms both.density=0.2 model.trap_frequency=0.005 observe.times=12566")})
        std::printf("%-32s %6.2f\n", name,
                    medianRatioOf([keys = gas] { return secondsPerCrossing(keys); },
                                  [&] { return secondsPerCrossing(open); }));
}

void printCostOfPairs() {
    std::puts("\nA configuration of pairs over one of independent lines (limit 1.3)");
    // Independent spins have exact means under sine-Gordon scattering, and opposite ones do not.
    for (const QString rule : {"reflective", "o3", "sine-gordon", "sine-gordon run.estimator=plain"}) {
        for (const QString pairs : {"independent", "opposite"}) {
            const QString gas = "both.polarization=0 observe.times=300 model.scattering=" + rule;
            std::printf(
                "%-44s %6.2f\n", qPrintable(rule + ", " + pairs),
                medianRatioOf([&] { return secondsPerConfiguration(gas + " initial.pairs=" + pairs, 150); },
                              [&] { return secondsPerConfiguration(gas, 150); }));
        }
    }
}

void printCostOfATrap() {
    const QString gas =
        "model.dispersion=atoms both.beta=1 both.density=0.2 left.drift=1 model.trap_frequency=0.005 ";
    const auto after = [&](double periods) {
        return gas + QString("observe.times=%1").arg(periods * 400 * std::numbers::pi + 300);
    };
    std::printf("\n100 atoms in a trap\nReflecting, after 10,000 periods over after 10: %.2f\n",
                medianRatioOf([&] { return secondsPerConfiguration(after(1e4), 2000); },
                              [&] { return secondsPerConfiguration(after(10), 2000); }));
    for (const QString statistics : {"boltzmann", "fermi"}) {
        const QString keys = after(10) + " model.scattering=yang model.statistics=" + statistics;
        const auto curve = [&] {
            const Scenario scenario = scenarioWith(keys);
            const auto theory = theoryOf(scenario);
            const Grid grid{scenario.gridAt(0).span, 400};
            for (std::size_t point = 0; point < grid.bins; ++point)
                theory->at(grid.centre(point), scenario.times.back());
        };
        const auto firstSamples = [&] {
            tableOf(simulate(scenarioWith(keys + " run.samples=16")), "profile");
        };
        std::printf("%-10s a curve of 400 points %5.1f ms (limit 50), 16 samples of ten periods %5.1f ms "
                    "(limit 150)\n",
                    qPrintable(statistics), 1e3 * cpuSecondsOf(curve, 3),
                    1e3 * cpuSecondsOf(firstSamples, 3));
    }
}

void measureSystems() {
    printCostOfCrossings();
    printCostOfPairs();
    printCostOfATrap();
}

const BenchPart systemsPart("systems", measureSystems);

} // namespace
} // namespace frontlab::test
