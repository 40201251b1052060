#pragma once

#include "core/base/grid.h"

#include <cstdint>
#include <span>
#include <vector>

/// The vector loops, each compiled for several instruction sets and chosen at run time. All give the same
/// bits, but for the last one of a logarithm.
namespace frontlab::kernels {

/// Spare elements that a kernel may write past its results, or read past its input where it says so.
inline constexpr std::size_t padding = 32;

void relativisticKinematics(std::span<const double> p, std::span<double> v, std::span<double> energy);
void positionsAt(double t, std::span<const double> x, std::span<const double> v, std::span<double> positions);
std::size_t countBelow(std::span<const double> values, double limit);
Interval extremes(std::span<const double> values);

/// Lists the indices, from `first` on, of the values in the interval, and returns their number.
std::size_t indicesIn(std::span<const double> values, std::size_t first, Interval interval,
                      std::uint64_t* chosen);
/// For each of a few keys, none of them negative, the number of smaller ones. Reads `padding` past them.
void ranks(std::span<const std::int32_t> keys, std::int32_t* ranks);
/// The place of each value in a stable sort, if no two that are out of order lie more than `reach` apart.
/// Needs `reach` of −∞ before the values, and `reach + padding` of +∞ after them.
void ranksNearby(std::span<const double> values, std::size_t reach, std::int64_t* ranks);
/// Turns random words, a multiple of eight of them, into exponential numbers.
void exponentials(std::span<const std::uint64_t> words, double mean, double* values);
/// Adds each value to its sum and its square to its sum of squares, and sets it to zero.
void fold(std::span<double> values, double* sum, double* square);

/// Where a line must be at one time.
struct Passage {
    double t;
    Interval open;
};

/// Lists the lines from `first` to before `end` that make both passages, and returns their number.
std::size_t linesThrough(const double* x, const double* v, std::size_t first, std::size_t end, Passage early,
                         Passage late, std::uint64_t* chosen);

/// Lines in their order at the start of a time slab. The arrays have `padding` more, with infinite positions.
struct Slab {
    const double* start;
    const double* end;
    const double* velocity;
    std::size_t count;
    double duration;
    double slowest;
    int lineBits;
    int offsetBits;
};

/// Packs each crossing in the slab into a key: from the top, its time, its left line, and how many places
/// further the right line is. Grows `keys` as needed, and returns the number of crossings.
std::size_t listCrossings(const Slab& slab, std::vector<std::uint64_t>& keys);

} // namespace frontlab::kernels
