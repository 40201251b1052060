#pragma once

#include "core/scattering/scattering.h"
#include "core/scattering/theta_grid.h"

namespace frontlab {

/// The species of two neighbouring particles. A reflection leaves it as it is.
struct SpeciesPair {
    std::uint8_t left = 0;
    std::uint8_t right = 0;
};

/// Pairs that crossings turn into each other, and into no others.
struct PairBlock {
    std::vector<SpeciesPair> pairs;
    /// Where its square matrix begins among the values of one θ. It has a row for each incoming pair.
    std::size_t start = 0;

    std::size_t size() const { return pairs.size(); }
    std::size_t placeOf(std::size_t in, std::size_t out) const { return start + in * size() + out; }
};

/// Probabilities or amplitudes against θ, as blocks on the diagonal of the S-matrix.
template <class T>
struct BlockTable {
    std::size_t species = 0;
    std::vector<PairBlock> blocks; ///< Every pair is in one.
    ThetaGrid grid;
    std::vector<T> values; ///< `width()` for each θ of the grid.

    std::size_t width() const { return blocks.back().placeOf(blocks.back().size(), 0); }
    std::span<const T> atNode(std::size_t node) const { return {&values[node * width()], width()}; }

    /// Linear between the nodes, and constant beyond them.
    std::vector<T> at(double theta) const {
        const auto [node, fraction] = grid.locate(theta);
        const T* const low = atNode(node).data();
        std::vector<T> between(width());
        for (std::size_t i = 0; i < between.size(); ++i)
            between[i] = (1 - fraction) * low[i] + fraction * low[between.size() + i];
        return between;
    }

    /// The values of one θ as a whole matrix.
    PairMatrix<T> spread(std::span<const T> blockValues) const {
        PairMatrix<T> matrix(species);
        const T* value = blockValues.data();
        for (const PairBlock& block : blocks)
            for (const SpeciesPair in : block.pairs)
                for (const SpeciesPair out : block.pairs)
                    matrix(in.left, in.right, out.right, out.left) = *value++;
        return matrix;
    }
};

using ProbabilityTable = BlockTable<double>;
using AmplitudeTable = BlockTable<std::complex<double>>;

/// Replaces each block by the unitary matrix nearest to it. Returns false if one is so close to singular
/// that this has no meaning.
bool makeUnitary(std::span<const PairBlock> blocks, std::span<std::complex<double>> values);

/// The amplitudes between the nodes, made unitary again.
std::vector<std::complex<double>> unitaryAt(const AmplitudeTable& table, double theta);

/// |S|² of `unitaryAt`, on a grid so fine that straight lines follow it to 10⁻⁵.
ProbabilityTable probabilitiesOf(const AmplitudeTable& table);

/// The most values that a table may hold.
inline constexpr std::size_t mostTableValues = 20'000'000;

} // namespace frontlab
