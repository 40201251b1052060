#pragma once

#include "core/measure/plan.h"

#include <functional>

namespace frontlab {

/// A measured value with one standard error. Either is nan while there are too few samples.
struct Estimate {
    double value = notANumber;
    double error = notANumber;

    /// An error that is not known stays so.
    Estimate withErrorOfAtLeast(double floor) const { return {value, error < floor ? floor : error}; }
};

/// The mean of `count` values from their sum and the sum of their squares. The scatter counts as no less than
/// that of a single configuration that differs by `eventSize`, since events rarer than one in `count` have
/// left no trace yet. Pass 0 for a certain value.
Estimate meanOf(double sum, double square, std::uint64_t count, double eventSize);

inline Estimate meanOf(const Accumulator& cells, std::size_t row, std::size_t column, std::uint64_t count,
                       double eventSize) {
    const std::size_t cell = row * cells.columns + column;
    return meanOf(cells.sum[cell], cells.square[cell], count, eventSize);
}

/// The same for a cell of the named sums, which have a row for each snapshot.
inline Estimate meanOf(const Measurement& measurement, const std::string& sums, std::size_t snapshot,
                       std::size_t column, double eventSize) {
    return meanOf(measurement.sums.accumulators.at(sums), snapshot, column,
                  measurement.sums.countAt(snapshot), eventSize);
}

/// The means of some arrays of block sums, in the order in which they were named.
using BlockMeans = std::vector<std::vector<double>>;
using BlockFunction = std::function<std::vector<double>(const BlockMeans& means)>;

/// A function of all samples, and of all but each block in turn.
struct Replicas {
    std::vector<double> whole;
    std::vector<std::vector<double>> without;
    std::vector<double> blockShares;

    /// The jackknife, weighted for blocks of unequal size.
    Estimate estimate(std::size_t which) const;
    std::vector<Estimate> estimates() const;
};

/// The function sees one row of each named array, or with no row, all of them.
Replicas replicasOf(const Sums& sums, const std::vector<std::string>& arrays, std::optional<std::size_t> row,
                    const BlockFunction& function);

} // namespace frontlab
