#pragma once

#include "core/base/integer_law.h"

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace frontlab {

/// Configurations are dealt into blocks by their index, for the jackknife errors of fits and ratios.
inline constexpr std::size_t blockCount = 32;
/// Each round of 128 fills the blocks equally. The rounds start at scrambled blocks, so that a shard of any
/// stride also spreads over all of them.
std::size_t blockOf(std::uint64_t sample);
inline constexpr std::size_t samplesInRound = 4 * blockCount;
using BlockCounts = std::array<std::uint64_t, blockCount>;

/// How the numbers of many configurations are put together.
enum class Pooling : std::uint8_t { SumAndSquare, SumByBlock, Counts, Maximum };

/// A named array that a probe fills. There is usually a row for each snapshot.
struct SumShape {
    std::string name; ///< In result files. Arrays of different pooling may share one.
    Pooling pooling = Pooling::SumAndSquare;
    std::size_t rows = 1;
    std::size_t columns = 1; ///< Not used for `Counts`.
};

/// For each cell, the sum over configurations of its value and of its square. Add to a cell once for each.
struct Accumulator {
    std::size_t columns = 1;
    std::vector<double> sum;
    std::vector<double> square;

    void add(std::size_t row, std::size_t column, double value) {
        sum[row * columns + column] += value;
        square[row * columns + column] += value * value;
    }
};

/// For each block and cell, the sum over the block's configurations.
struct BlockSums {
    std::size_t rows = 1;
    std::size_t columns = 1;
    std::array<std::vector<double>, blockCount> blocks; ///< Empty until a configuration falls into it.

    double* rowOf(std::size_t block, std::size_t row) {
        blocks[block].resize(rows * columns);
        return &blocks[block][row * columns];
    }
};

/// For each row, how often each integer was seen. A configuration may also add a whole law.
using Counts = std::vector<IntegerLaw>;

/// For each cell, the largest value of any configuration, or zero.
struct Maxima {
    std::size_t columns = 1;
    std::vector<double> values;
};

/// All that is kept of a set of configurations. The sums of two sets add up to those of their union.
struct Sums {
    template <class Array>
    using ByName = std::map<std::string, Array, std::less<>>;

    Sums() = default;
    Sums(const std::vector<SumShape>& shapes, std::size_t framesFrom, bool withHalfBond);

    /// `other` must hold every array that this one has.
    void add(const Sums& other);
    /// Keeps the memory.
    void clear();
    /// With every block in use.
    double bytes() const;

    /// The configurations that have gone into a snapshot's row, in all and by block.
    std::uint64_t countAt(std::size_t snapshot) const;
    const BlockCounts& blockCountsAt(std::size_t snapshot) const {
        return snapshot < firstFrame ? blockCounts : frameBlockCounts;
    }
    bool hasThinnedFrames() const { return frameBlockCounts != blockCounts; }

    std::uint64_t count = 0;
    BlockCounts blockCounts{};
    /// Those that were also observed at the frames; see `Plan::observesFrames`.
    BlockCounts frameBlockCounts{};
    std::size_t firstFrame = 0;
    ByName<Accumulator> accumulators;
    ByName<BlockSums> blockSums;
    ByName<Counts> counts;
    ByName<Maxima> maxima;
    /// None, or the same arrays once more for quantum spins at half the bond on the same lines.
    std::vector<Sums> halfBond;
};

} // namespace frontlab
