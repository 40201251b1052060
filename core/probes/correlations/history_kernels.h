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

void addCharges(const HistoryCharges& charges, PerHistory<std::int32_t>& totals);
/// Adds to the totals, and returns the lowest and the highest of them.
std::pair<std::int32_t, std::int32_t> addTotals(const PerHistory<std::int32_t>& more,
                                                PerHistory<std::int32_t>& totals);

/// The zeros that `addPairs` needs on each side of its shares.
inline constexpr std::size_t zerosAroundShares = 32;
/// For two independent draws from a law on 0, 1, 2, …, adds the law of their distance and that of their sum.
/// Shares of the histories, and all that is made of them here, are exact in single precision.
void addPairs(std::span<const float> shares, double* distances, double* sums);

/// Σ over histories of a times b.
double dot(const PerHistory<float>& a, const PerHistory<float>& b);

} // namespace frontlab::kernels
