#include "core/io/thinned_frames.h"

#include <cmath>
#include <numeric>
#include <ranges>

namespace frontlab {
namespace {

void rescaleFrames(Sums& sums, const BlockCounts& blocksFrom, const BlockCounts& blocksTo) {
    const auto from = static_cast<double>(std::reduce(blocksFrom.begin(), blocksFrom.end()));
    const auto to = static_cast<double>(std::reduce(blocksTo.begin(), blocksTo.end()));
    if (blocksFrom == blocksTo || std::min(from, to) < 2)
        return;
    for (auto& [name, own] : sums.accumulators) {
        for (std::size_t cell = sums.firstFrame * own.columns; cell < own.sum.size(); ++cell) {
            const double mean = own.sum[cell] / from;
            const double squaredError = (own.square[cell] - from * mean * mean) / (from * (from - 1));
            own.sum[cell] = to * mean;
            own.square[cell] = to * mean * mean + to * (to - 1) * squaredError;
        }
    }
    for (auto& [name, own] : sums.blockSums)
        for (std::size_t block = 0; block < blockCount; ++block)
            for (double& sum : own.blocks[block] | std::views::drop(sums.firstFrame * own.columns))
                sum *= blocksFrom[block] > 0 ? static_cast<double>(blocksTo[block]) / blocksFrom[block] : 0;
    for (auto& [name, own] : sums.counts)
        for (IntegerLaw& row : own | std::views::drop(sums.firstFrame))
            for (double& count : row.probabilities)
                count = to < from ? std::round(count * to / from) : count * to / from;
}

} // namespace

Sums withFramesScaledUp(Sums sums) {
    rescaleFrames(sums, sums.frameBlockCounts, sums.blockCounts);
    return sums;
}

Sums withFramesScaledBack(Sums sums) {
    rescaleFrames(sums, sums.blockCounts, sums.frameBlockCounts);
    return sums;
}

} // namespace frontlab
