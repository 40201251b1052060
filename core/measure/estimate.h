#pragma once

#include "core/measure/sums.h"

#include <functional>

namespace frontlab {

/// A measured value with one standard error. Either is nan while there are too few samples.
struct Estimate {
    double value = notANumber;
    double error = notANumber;
};

/// The mean of one cell. The scatter counts as no less than that of a single configuration that differs by
/// `unseenStep`, since events rarer than one in `count` have left no trace yet. Pass 0 for a certain value.
Estimate meanOf(const Accumulator& accumulator, std::size_t cell, std::uint64_t count, double unseenStep);

/// Any numbers computed from the means of a block's cells for one snapshot.
using BlockFunction = std::function<std::vector<double>(std::span<const double> means)>;

/// The function of all samples, and of all but each block in turn.
struct Replicas {
    std::vector<double> whole;
    std::vector<std::vector<double>> without;
    std::vector<double> blockShares;

    /// The jackknife, weighted for blocks of unequal size.
    Estimate estimate(std::size_t which) const;
};

Replicas replicasOf(const Measurement& measurement, std::size_t snapshot, const BlockFunction& function);

} // namespace frontlab
