#pragma once

#include "core/base/grid.h"

#include <cstdint>
#include <span>

/// The loops that fill histograms. Each is compiled for several instruction sets and chosen at run time, and
/// all give the same bits.
namespace frontlab::kernels {

/// Lines that count in no bin take turns among this many slots, so that none has to wait for the one before.
inline constexpr std::size_t spareSlots = 4;

/// The slots are the spare ones, and then one for each of the given bins of the grid. Each holds `width`
/// totals, and is given by the number of its first.
void slotsOf(std::span<const double> centres, const Grid& grid, BinRange bins, std::size_t width,
             std::int32_t* slots);
/// Adds each row of `width` values to the totals of its slot.
void addRows(std::span<const std::int32_t> slots, const double* rows, std::size_t width, double* totals);
/// Adds each value to its sum and its square to its sum of squares, and sets it to zero.
void fold(std::span<double> values, double* sum, double* square);
/// Adds each value to its sum and to that of its jackknife block, and its square to its sum of squares.
void addWithBlock(std::span<const double> values, double* sum, double* square, double* block);

} // namespace frontlab::kernels
