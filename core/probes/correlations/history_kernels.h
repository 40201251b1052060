#pragma once

#include "core/spins/spins.h"

/// The loops over all 64 histories that the correlation functions spend their time in. Each is compiled for
/// several instruction sets and chosen at run time, and all give the same bits.
namespace frontlab::kernels {

template <class T>
using PerHistory = std::array<T, laneCount>;

/// Σ over histories of `one` times each of the `others`.
void overlaps(const PerHistory<std::int16_t>& one, std::span<const PerHistory<std::int16_t>> others,
              std::int32_t* sums);

/// What the lines in one cell of space carry, in each history.
struct CellMoments {
    PerHistory<std::int32_t> charge{};
    PerHistory<float> dipole{};  ///< Of charge − mean.
    PerHistory<float> current{}; ///< Likewise.
};
void addToCell(const HistoryCharges& charges, float mean, float offset, float velocity, CellMoments& cell);

/// Adds (charges[line] − mean)·weights[line][k] to sums[k].
void addWeighted(std::span<const HistoryCharges> charges, float mean, const float* weights,
                 std::span<PerHistory<float>> sums);

/// Adds the chosen ones of the charges to the totals.
void addCharges(std::span<const HistoryCharges> charges, std::span<const std::uint32_t> chosen,
                PerHistory<std::int32_t>& totals);

/// How many histories have each value, and how many ordered pairs of them each difference and each sum.
struct Tally {
    static constexpr std::size_t mostValues = 32;

    std::int32_t lowest = 0;
    std::int32_t step = 1; ///< 2 if all values have one parity.
    std::size_t size = 0;
    std::array<std::int16_t, mostValues> counts{};
    std::array<std::int16_t, mostValues> differences{}; ///< From 0 upwards.
    std::array<std::int16_t, 2 * mostValues> sums{};
};
/// Returns false if the values lie too far apart.
bool tally(const PerHistory<std::int32_t>& values, Tally& result);

/// Σ over histories of a times b.
double dot(const PerHistory<float>& a, const PerHistory<float>& b);

} // namespace frontlab::kernels
