#include "core/chains/elimination.h"
#include "core/chains/hubbard.h"
#include "core/chains/ising.h"
#include "core/run/each_index.h"
#include "core/spins/quantum/linear_algebra.h"
#include "tests/bench/bench.h"

#include <sys/resource.h>

#include <cmath>
#include <cstdio>

namespace frontlab::test {
namespace {

void timeHubbard(const char* name, const HubbardChain& chain, double t) {
    const double seconds = cpuSecondsOf([&] { hubbardProfile(chain, t, {-3 * t, 3 * t}); });
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::printf("Hubbard chain, %s, %.0f sites at t = %g: %.3f CPU s, and %.0f MB at most so far\n", name,
                sitesNeeded(chain, t), t, seconds, static_cast<double>(usage.ru_maxrss) / 1024);
}

void compareEliminationWithZgemm(Eigen::Index size) {
    const auto count = static_cast<double>(size);
    const Eigen::MatrixXcd matrix =
        Eigen::MatrixXcd::Identity(size, size + 1) + Eigen::MatrixXcd::Random(size, size + 1) / count;
    const int repeats = 1 + static_cast<int>(1e9 / std::pow(count, 3));
    const double gigaflops = 8e-9 * std::pow(count, 3);
    const double product =
        gigaflops /
        cpuSecondsOf([&] { algebra::product(matrix.leftCols(size), matrix.leftCols(size)); }, repeats);
    Eigen::MatrixXcd copy = matrix;
    const double elimination =
        gigaflops / 3 / cpuSecondsOf([&] { eliminateInOrder((copy = matrix).leftCols(size)); }, repeats);
    std::printf("Elimination of %.0f rows: %.1f GFlop/s, which is %.0f%% of ZGEMM's %.1f\n", count,
                elimination, 100 * elimination / product, product);
}

void chainsBench() {
    const HubbardChain figure2{{0.5, -1, 0.8}, {1, -2, -1}};
    const HubbardChain balanced{{0.2, 0.4, 1}, {0.2, 0.4, -1}};
    for (const double t : {75.0, 465.0}) {
        const double half = t < 100 ? 200 : 1000;
        timeHubbard("the occupations of figure 2", figure2, t);
        timeHubbard("hot and half filled", balanced, t);
        timeHubbard("in a box", {balanced.left, balanced.right, Interval{-half, half}}, 10 * t);
    }
    for (const std::size_t distances : {100, 1000})
        std::printf("Ising chain, %zu distances at t = 40: %.3f CPU s\n", distances,
                    cpuSecondsOf([&] { isingCorrelator({0, 0.3}, 40, distances); }));
    onOwnThread([] {
        for (const Eigen::Index size : {250, 1200})
            compareEliminationWithZgemm(size);
    });
}

const BenchPart chainsPart("chains", chainsBench);

} // namespace
} // namespace frontlab::test
