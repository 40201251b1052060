#pragma once

#include "core/measure/plan.h"

#include <map>

namespace frontlab {

/// For each of some numbers that a configuration gives, their sum over configurations and that of their
/// squares.
struct Accumulator {
    std::vector<double> sum;
    std::vector<double> square;

    void add(std::size_t cell, double value) {
        sum[cell] += value;
        square[cell] += value * value;
    }
};

/// What the cells of each accumulator hold, for one snapshot. All snapshots follow each other in one array.
enum class Counted {
    Window,              ///< [bin][observable], as totals over the bin.
    Front,               ///< The same on the front's grid.
    Interface,           ///< [particle][species]
    Population,          ///< In the window: N₊, N₀, N₋, then each times N, then N.
    Coherence,           ///< Entropy, discarded weight, bond dimension.
    FrontDifference,     ///< As Front, for coherent minus classical spins on the same lines.
    InterfaceDifference, ///< As Interface, likewise.
};
inline constexpr std::array<std::string_view, 7> countedNames{
    "window", "front", "interface", "populations", "coherence", "front_difference", "interface_difference"};

/// The cells of an accumulator for one snapshot; none if the plan does not measure it.
std::size_t cellsPerSnapshot(const Plan& plan, Counted counted);

/// Configurations are dealt into blocks by their index, for the jackknife errors of fits and ratios.
inline constexpr std::size_t blockCount = 32;
constexpr std::size_t blockOf(std::uint64_t sample) {
    return sample / 4 % blockCount;
}

/// Where each part starts among a block's sums for one snapshot. Each part is [bin or particle][species].
struct BlockCells {
    explicit BlockCells(const Plan& plan);

    std::size_t front = 0;
    std::size_t interface = 0;
    std::size_t frontDifference = 0;
    std::size_t perSnapshot = 0;
};

struct Block {
    std::uint64_t count = 0;
    std::vector<double> sum; ///< Empty while `count` is 0.
};

/// All that is kept of a set of configurations. The sums of two sets add up to those of their union.
struct Sums {
    explicit Sums(const Plan& plan);

    Accumulator& operator[](Counted counted) { return accumulators[static_cast<std::size_t>(counted)]; }
    const Accumulator& operator[](Counted counted) const {
        return accumulators[static_cast<std::size_t>(counted)];
    }
    void add(const Sums& other);
    /// Keeps the memory.
    void clear();

    std::uint64_t count = 0;
    std::array<Accumulator, countedNames.size()> accumulators;
    std::array<Block, blockCount> blocks;
    /// For each snapshot, how often each transferred spin was seen.
    std::vector<std::map<std::int64_t, std::uint64_t>> transfers;
    /// For each snapshot, the most weight that any one configuration has discarded.
    std::vector<double> worstDiscarded;
};

/// Sums together with the plan that gives them meaning.
struct Measurement {
    explicit Measurement(std::shared_ptr<const Plan> planned) : plan(std::move(planned)), sums(*plan) {}

    std::shared_ptr<const Plan> plan;
    Sums sums;
};

} // namespace frontlab
