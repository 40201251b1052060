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

struct OriginsOfTarget {
    std::size_t first;
    std::uint32_t target;
    std::size_t end;
};
/// Σ over histories and targets of a target's charge times that of its origins, and of its charge alone.
std::array<double, 2> overlapWithOrigins(std::span<const OriginsOfTarget> all, const HistoryCharges* targets,
                                         const PerHistory<std::int16_t>* chargeBefore);

/// What the lines in one cell of space carry, in each history.
struct alignas(64) CellMoments {
    PerHistory<std::int32_t> charge{};
    PerHistory<float> dipole{};  ///< Of charge − mean.
    PerHistory<float> current{}; ///< Likewise.
};
void addToCell(const HistoryCharges& charges, float mean, float offset, float velocity, CellMoments& cell);
/// Σ over histories of the origins' current, `end` − `first`, times the cell's current, and times the charge
/// that has passed it. `passed` less `mean` is that of its right edge, and is moved on to its left edge.
std::array<double, 2> passCell(const CellMoments& now, const CellMoments& then,
                               const PerHistory<float>& first, const PerHistory<float>& end, float mean,
                               PerHistory<std::int32_t>& passed);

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
