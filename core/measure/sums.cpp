#include "core/measure/sums.h"

#include <algorithm>
#include <numeric>

namespace frontlab {
namespace {

void addTo(std::vector<double>& total, const std::vector<double>& part) {
    if (total.empty())
        total = part;
    else
        std::ranges::transform(part, total, total.begin(), std::plus());
}

} // namespace

std::size_t blockOf(std::uint64_t sample) {
    // SplitMix64's output function.
    std::uint64_t round = sample / samplesInRound;
    round = (round ^ round >> 30) * 0xbf58476d1ce4e5b9;
    round = (round ^ round >> 27) * 0x94d049bb133111eb;
    return (sample / 4 + (round >> 32)) % blockCount;
}

Sums::Sums(const std::vector<SumShape>& shapes, std::size_t framesFrom, bool withHalfBond)
    : firstFrame(framesFrom) {
    for (const auto& [name, pooling, rows, columns] : shapes) {
        switch (pooling) {
        case Pooling::SumAndSquare:
            accumulators[name] = {columns, std::vector<double>(rows * columns),
                                  std::vector<double>(rows * columns)};
            break;
        case Pooling::SumByBlock:
            blockSums[name] = {rows, columns, {}};
            break;
        case Pooling::Counts:
            counts[name].resize(rows);
            break;
        case Pooling::Maximum:
            maxima[name] = {columns, std::vector<double>(rows * columns)};
        }
    }
    if (withHalfBond)
        halfBond.emplace_back(shapes, firstFrame, false);
}

void Sums::add(const Sums& other) {
    count += other.count;
    std::ranges::transform(blockCounts, other.blockCounts, blockCounts.begin(), std::plus());
    std::ranges::transform(frameBlockCounts, other.frameBlockCounts, frameBlockCounts.begin(), std::plus());
    for (auto& [name, own] : accumulators) {
        addTo(own.sum, other.accumulators.at(name).sum);
        addTo(own.square, other.accumulators.at(name).square);
    }
    for (auto& [name, own] : blockSums)
        for (std::size_t block = 0; block < blockCount; ++block)
            addTo(own.blocks[block], other.blockSums.at(name).blocks[block]);
    for (auto& [name, own] : counts)
        for (std::size_t row = 0; row < own.size(); ++row)
            own[row].add(other.counts.at(name)[row]);
    for (auto& [name, own] : maxima)
        std::ranges::transform(own.values, other.maxima.at(name).values, own.values.begin(),
                               std::ranges::max);
    for (Sums& twin : halfBond)
        twin.add(other.halfBond.at(0));
}

void Sums::clear() {
    count = 0;
    blockCounts = frameBlockCounts = {};
    for (auto& [name, own] : accumulators) {
        std::ranges::fill(own.sum, 0);
        std::ranges::fill(own.square, 0);
    }
    for (auto& [name, own] : blockSums)
        for (auto& block : own.blocks)
            block.clear();
    // A law keeps its range, which it would only have to grow into again.
    for (auto& [name, own] : counts)
        for (auto& row : own)
            std::ranges::fill(row.probabilities, 0);
    for (auto& [name, own] : maxima)
        std::ranges::fill(own.values, 0);
    for (Sums& twin : halfBond)
        twin.clear();
}

std::uint64_t Sums::countAt(std::size_t snapshot) const {
    return snapshot < firstFrame ? count : std::reduce(frameBlockCounts.begin(), frameBlockCounts.end());
}

double Sums::bytes() const {
    std::size_t cells = 0;
    for (const auto& [name, own] : accumulators)
        cells += 2 * own.sum.size();
    for (const auto& [name, own] : blockSums)
        cells += blockCount * own.rows * own.columns;
    for (const auto& [name, own] : counts)
        cells += 32 * own.size(); // A guess, as they grow with what is seen.
    return static_cast<double>((1 + halfBond.size()) * cells * sizeof(double));
}

} // namespace frontlab
