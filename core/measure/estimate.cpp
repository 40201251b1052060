#include "core/measure/estimate.h"

namespace frontlab {

Estimate meanOf(double sum, double square, std::uint64_t count, double eventSize) {
    const auto samples = static_cast<double>(count);
    const double mean = sum / samples;
    if (count < 2)
        return {mean, notANumber};
    // For a certain value, the sums hold nothing but rounding.
    const double scatter = eventSize > 0 ? std::max(square - mean * sum, eventSize * eventSize) : 0;
    return {mean, std::sqrt(scatter / (samples * (samples - 1)))};
}

Estimate Replicas::estimate(std::size_t which) const {
    if (without.size() < 2)
        return {whole[which], notANumber};
    // Each block's pseudo-value, measured from the whole.
    const auto pseudoValue = [&](std::size_t block) {
        return (1 / blockShares[block] - 1) * (whole[which] - without[block][which]);
    };
    double centre = 0;
    for (std::size_t block = 0; block < without.size(); ++block)
        centre += blockShares[block] * pseudoValue(block);
    double variance = 0;
    for (std::size_t block = 0; block < without.size(); ++block)
        variance += std::pow(pseudoValue(block) - centre, 2) / (1 / blockShares[block] - 1);
    return {whole[which], std::sqrt(variance / without.size())};
}

std::vector<Estimate> Replicas::estimates() const {
    std::vector<Estimate> all(whole.size());
    for (std::size_t which = 0; which < all.size(); ++which)
        all[which] = estimate(which);
    return all;
}

Replicas replicasOf(const Sums& sums, const std::vector<std::string>& arrays, std::optional<std::size_t> row,
                    const BlockFunction& function) {
    const auto cellsOf = [&](std::size_t array, std::size_t block) {
        const BlockSums& own = sums.blockSums.at(arrays[array]);
        const std::span cells(own.blocks[block]);
        return row && !cells.empty() ? cells.subspan(*row * own.columns, own.columns) : cells;
    };
    BlockMeans totals;
    for (std::size_t array = 0; array < arrays.size(); ++array) {
        const BlockSums& own = sums.blockSums.at(arrays[array]);
        auto& total = totals.emplace_back(own.columns * (row ? 1 : own.rows));
        for (std::size_t block = 0; block < blockCount; ++block)
            std::ranges::transform(total, cellsOf(array, block), total.begin(), std::plus());
    }
    // Arrays that are read whole belong to probes that never skip a frame.
    const BlockCounts& blockCounts = row ? sums.blockCountsAt(*row) : sums.blockCounts;
    const std::uint64_t all = row ? sums.countAt(*row) : sums.count;
    BlockMeans means;
    const auto evaluateWithout = [&](std::optional<std::size_t> block) {
        means = totals;
        const auto rest = static_cast<double>(all - (block ? blockCounts[*block] : 0));
        for (std::size_t array = 0; array < arrays.size(); ++array) {
            if (block)
                std::ranges::transform(means[array], cellsOf(array, *block), means[array].begin(),
                                       std::minus());
            for (double& mean : means[array])
                mean /= rest;
        }
        return function(means);
    };
    Replicas replicas{evaluateWithout(std::nullopt), {}, {}};
    for (std::size_t block = 0; block < blockCount; ++block) {
        if (const std::uint64_t count = blockCounts[block]; count > 0 && count < all) {
            replicas.without.push_back(evaluateWithout(block));
            replicas.blockShares.push_back(static_cast<double>(count) / static_cast<double>(all));
        }
    }
    return replicas;
}

} // namespace frontlab
