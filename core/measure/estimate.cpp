#include "core/measure/estimate.h"

namespace frontlab {

Estimate meanOf(const Accumulator& accumulator, std::size_t cell, std::uint64_t count, double unseenStep) {
    const auto samples = static_cast<double>(count);
    const double mean = accumulator.sum[cell] / samples;
    if (count < 2)
        return {mean, notANumber};
    // For a certain value, the sums hold nothing but rounding.
    const double scatter = unseenStep > 0 ? std::max(accumulator.square[cell] - mean * accumulator.sum[cell],
                                                     unseenStep * unseenStep)
                                          : 0;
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

Replicas replicasOf(const Measurement& measurement, std::size_t snapshot, const BlockFunction& function) {
    const Sums& sums = measurement.sums;
    const std::size_t cells = BlockCells(*measurement.plan).perSnapshot;
    std::vector<double> total(cells);
    for (const Block& block : sums.blocks)
        for (std::size_t cell = 0; block.count > 0 && cell < cells; ++cell)
            total[cell] += block.sum[snapshot * cells + cell];

    std::vector<double> means(cells);
    const auto evaluateWithout = [&](const Block& block) {
        for (std::size_t cell = 0; cell < cells; ++cell)
            means[cell] = (total[cell] - (block.count > 0 ? block.sum[snapshot * cells + cell] : 0)) /
                          static_cast<double>(sums.count - block.count);
        return function(means);
    };
    Replicas replicas{evaluateWithout({}), {}, {}};
    for (const Block& block : sums.blocks) {
        if (block.count > 0 && block.count < sums.count) {
            replicas.without.push_back(evaluateWithout(block));
            replicas.blockShares.push_back(static_cast<double>(block.count) /
                                           static_cast<double>(sums.count));
        }
    }
    return replicas;
}

} // namespace frontlab
