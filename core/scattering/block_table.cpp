#include "core/scattering/block_table.h"

namespace frontlab {
namespace {

/// Newton and Schulz's iteration X ← X + (1 − XX†)X/2, which for nearly unitary blocks takes a step or two,
/// and keeps exact zeros. It raises a small singular value by half at each step.
bool makeBlockUnitary(std::complex<double>* x, std::size_t n, std::vector<std::complex<double>>& scratch) {
    constexpr int mostSteps = 40;
    scratch.resize(2 * n * n);
    std::complex<double>* const miss = scratch.data();
    std::complex<double>* const old = miss + n * n;
    for (int step = 0; step < mostSteps; ++step) {
        double squaredMiss = 0;
        for (std::size_t i = 0; i < n * n; ++i) {
            miss[i] = i / n == i % n ? 1 : 0;
            for (std::size_t k = 0; k < n; ++k)
                miss[i] -= x[i / n * n + k] * std::conj(x[i % n * n + k]);
            squaredMiss += std::norm(miss[i]);
        }
        std::copy_n(x, n * n, old);
        for (std::size_t i = 0; i < n * n; ++i)
            for (std::size_t k = 0; k < n; ++k)
                x[i] += 0.5 * miss[i / n * n + k] * old[k * n + i % n];
        // The step just taken has squared the miss.
        if (squaredMiss < 1e-16)
            return true;
    }
    return false;
}

std::vector<double> squaredAt(const AmplitudeTable& table, double theta) {
    std::vector<double> squares;
    squares.reserve(table.width());
    for (const std::complex<double> amplitude : unitaryAt(table, theta))
        squares.push_back(std::norm(amplitude));
    return squares;
}

} // namespace

bool makeUnitary(std::span<const PairBlock> blocks, std::span<std::complex<double>> values) {
    std::vector<std::complex<double>> scratch;
    return std::ranges::all_of(blocks, [&](const PairBlock& block) {
        return makeBlockUnitary(&values[block.start], block.size(), scratch);
    });
}

std::vector<std::complex<double>> unitaryAt(const AmplitudeTable& table, double theta) {
    std::vector<std::complex<double>> values = table.at(theta);
    makeUnitary(table.blocks, values);
    return values;
}

ProbabilityTable probabilitiesOf(const AmplitudeTable& table) {
    const auto straightEnough = [&](double low, double high, double fraction) {
        const auto first = squaredAt(table, low);
        const auto last = squaredAt(table, high);
        const auto between = squaredAt(table, std::lerp(low, high, fraction));
        for (std::size_t i = 0; i < between.size(); ++i)
            if (std::abs(std::lerp(first[i], last[i], fraction) - between[i]) > 0.9e-5)
                return false;
        return true;
    };
    const int mostHalvings = static_cast<int>(std::bit_width(mostTableValues / table.values.size())) - 1;
    ProbabilityTable squares{table.species,
                             table.blocks,
                             ThetaGrid(refinedThetas(table.grid.thetas(), mostHalvings, straightEnough)),
                             {}};
    for (const double theta : squares.grid.thetas())
        std::ranges::copy(squaredAt(table, theta), std::back_inserter(squares.values));
    return squares;
}

} // namespace frontlab
