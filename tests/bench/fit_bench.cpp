#include "tests/bench/bench.h"
#include "tests/support/fit_data.h"

#include <chrono>
#include <cstdio>

namespace frontlab::test {
namespace {

/// The data are a run of 500 single snapshots, and every key starts off by a factor of two.
void timeFit(const char* name, const QString& rule, const QString& camera) {
    const QString gas = "observe.times=300 observe.bins=200 right.polarization=-0.6 model.scattering=" + rule;
    const Scenario truth = scenarioWith(gas + " run.estimator=plain run.samples=500 run.seed=7");
    const Scenario start = withProfile(
        scenarioWith(gas + " left.beta=2 right.beta=1 left.polarization=0.4 right.polarization=-0.3"), "a",
        profileIn(tableOf(simulateFor(truth, "profile"), "profile"), "m"), camera);
    Fit fit;
    const auto began = std::chrono::steady_clock::now();
    const double seconds = cpuSecondsOf([&] {
        fit = fitData(start, {"left.beta", "right.beta", "left.polarization", "right.polarization"});
    });
    const std::chrono::duration<double> waited = std::chrono::steady_clock::now() - began;
    std::printf("Fit of 4 keys to 200 points, %s: %.2f s, %.2f CPU s, left.beta %.3f ± %.3f%s\n", name,
                waited.count(), seconds, fit.values[0], fit.errors[0],
                fit.converged ? "" : ", not converged");
}

void fitBench() {
    timeFit("exact, by their scatter", "reflective", "");
    timeFit("exact, with shots", "reflective", "data.a.shots=500");
    timeFit("exact, with shots and a blur", "reflective", "data.a.shots=500 data.a.resolution=3");
    timeFit("O(3) by 10,000 samples, with shots", "o3", "data.a.shots=500");
}

const BenchPart fitPart("fit", fitBench);

} // namespace
} // namespace frontlab::test
