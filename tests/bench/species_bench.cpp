#include "tests/bench/bench.h"
#include "tests/support/scattering_tables.h"

#include <cstdio>

namespace frontlab::test {
namespace {

void compareRules(const char* name, const QString& spins, int samples) {
    const QString gas = QString("observe.times=700 run.samples=%1 ").arg(samples) + spins;
    const Scenario o3 = scenarioWith(gas + " model.scattering=o3");
    const auto random = [&](const QString& charges) {
        const Scenario scenario = scenarioWith(gas + " model.charges=" + charges);
        return withTable(scenario, randomTable(scenario.species));
    };
    const std::array scenarios{o3,
                               withTable(o3, tabulated(o3)),
                               random("1,0,-1"),
                               scenarioWith(gas + " model.scattering=yang model.charges=2,1,0,-1,-2"),
                               random("2,1,0,-1,-2"),
                               random("4,3,2,1,0,-1,-2,-3,-4,-5")};
    // Shared cores change their pace, so the rules take turns, and each keeps its best time.
    std::vector<double> seconds(scenarios.size(), infinity);
    for (int round = 0; round < 5; ++round) {
        for (std::size_t rule = 0; rule < scenarios.size(); ++rule) {
            const Result start(Plan::make(scenarios[rule]));
            seconds[rule] = std::min(seconds[rule], cpuSecondsOf([&] { simulate(start, {.threads = 1}); }));
        }
    }
    std::printf("%-16s %8.1f", name, 1e6 * seconds[0] / samples);
    for (std::size_t rule = 1; rule < scenarios.size(); ++rule)
        std::printf(" %9.2f", seconds[rule] / seconds[0]);
    std::puts("");
}

void timeSpecies() {
    std::printf("Time over that of o3, at t = 700 on one thread. A full table has every outcome that "
                "conserves the charge.\n"
                "%-16s %8s %9s %9s %9s %9s %9s\n%-16s %8s %9d %9d %9d %9d\n",
                "polarizations", "o3, us", "o3 table", "full, 3", "yang, 5", "full, 5", "full, 10", "(limit)",
                "", 2, 2, 4, 4);
    compareRules("1/-1", "left.polarization=1", 1500);
    compareRules("0.8/-1", "", 400);
    compareRules("0.05/-0.05", "left.polarization=0.05 right.polarization=-0.05", 400);
}

const BenchPart speciesPart("species", timeSpecies);

} // namespace
} // namespace frontlab::test
