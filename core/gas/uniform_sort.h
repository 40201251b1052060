#pragma once

#include "core/base/grid.h"

#include <cstdint>
#include <span>
#include <vector>

namespace frontlab {

/// Sorts what is spread about evenly, as the times of crossings and the positions of lines are. Two counting
/// passes over the top bits leave few neighbours in the wrong order, and insertion mends those. What is too
/// uneven for that goes to `std::sort`. Highway 1.0's quicksort is no help: it makes a system call each time.
class UniformSort {
public:
    /// Fastest for keys that fill all 64 bits.
    void byValue(std::span<std::uint64_t> keys);
    /// `positions` is looked up by line number.
    void byPosition(std::span<std::uint64_t> lineNumbers, std::span<const double> positions);
    /// The same for lines that are still in the order of a short while ago.
    void byPositionAgain(std::span<std::uint64_t> lineNumbers, std::span<const double> positions);

private:
    void byTopBits(std::span<std::uint64_t> keys);
    /// One counting pass, after which each line is ranked among its neighbours with no branch. Returns false,
    /// and changes nothing, where a bucket is too full for that.
    bool byBuckets(std::span<std::uint64_t> lineNumbers, std::span<const double> values, Interval range);
    /// Room for the values of the lines in `halfway_`, none of which is far from its place.
    std::span<double> roomForRough(std::size_t count);
    void rankRough(std::span<std::uint64_t> lineNumbers, std::span<const double> values, std::size_t reach);

    std::vector<double> values_;
    std::vector<double> roughValues_;
    std::vector<std::int32_t> buckets_;
    std::vector<std::uint32_t> places_;
    std::vector<std::int64_t> ranks_;
    std::vector<std::uint64_t> halfway_;
    std::vector<std::uint32_t> starts_;
};

} // namespace frontlab
