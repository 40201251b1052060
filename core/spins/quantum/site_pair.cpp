#include "core/spins/quantum/site_pair.h"

#include <algorithm>
#include <numbers>

namespace frontlab {
namespace {

using algebra::Block;
using algebra::Complex;
using algebra::Index;
using algebra::matrixOf;
using algebra::vectorOf;

/// Each column is one pair of states. The terms must be sorted by their target.
void applyTerms(std::span<const SiteType::Term> terms, const Amplitudes& amplitudes, bool onBras,
                Block before, Block after) {
    std::array<kernels::Summand, mostSpecies * mostSpecies> summands;
    auto term = terms.begin();
    for (Index pair = 0; pair < after.columns; ++pair) {
        std::size_t count = 0;
        for (; term != terms.end() && term->to == pair; ++term)
            if (const Complex amplitude = amplitudes(term->inA, term->inB, term->outA, term->outB);
                amplitude != 0.0)
                summands[count++] = {before.column(term->from), onBras ? std::conj(amplitude) : amplitude};
        kernels::combine({summands.data(), count}, {after.column(pair), after.column(pair + 1)});
    }
}

} // namespace

SitePair::SitePair(const ChainPart& chain, std::size_t place)
    : type_(chain.type), workspace_(chain.workspace), sites_(chain, place + 1),
      matrices_(workspace_.list<Block>(sites_.rows().groups().size())) {
    const auto sectors = sites_.read();
    auto factors = sectors.begin();
    for (const FusedIndex::Group& rows : sites_.rows().groups()) {
        Block& matrix = matrices_.emplace_back();
        if (factors != sectors.end() && factors->rows == &rows) {
            matrix = algebra::product(factors->before, factors->after, workspace_);
            ++factors;
        } else if (const auto* columns = sites_.columns().groupWith(rows.charge)) {
            matrix = workspace_.block(rows.leading, columns->size);
            matrixOf(matrix).setZero();
        }
    }
}

void SitePair::cross(const Amplitudes& amplitudes) {
    const Bond& left = sites_.left();
    const Bond& right = sites_.right();
    auto all = workspace_.list<OuterSectors>(left.size() * right.size());
    for (std::size_t first = 0; first < left.size(); ++first) {
        for (std::size_t last = 0; last < right.size(); ++last) {
            const Charge between = right[last].charge - left[first].charge;
            if (!type_.leads(type_.imageAt(between) == Image::Itself ? left[first].charge : between))
                continue;
            if (const auto* block = type_.pairsWith(between))
                all.push_back({block, first, last});
        }
    }
    // All that the same elements of the S-matrix act on goes into the same long columns.
    std::ranges::sort(all, {}, [](const OuterSectors& outer) { return std::pair(outer.block, outer.left); });
    for (auto first = all.begin(); first != all.end();) {
        const auto end = std::find_if(first, all.end(),
                                      [&](const OuterSectors& outer) { return outer.block != first->block; });
        crossBetween({first, end}, amplitudes);
        first = end;
    }
}

void SitePair::crossBetween(std::span<const OuterSectors> outer, const Amplitudes& amplitudes) {
    const SiteType::PairBlock& block = *outer.front().block;
    const auto sizeOf = [&](const OuterSectors& one) {
        return sites_.left()[one.left].schmidt.size() * sites_.right()[one.right].schmidt.size();
    };
    Index length = 0;
    for (const OuterSectors& one : outer)
        length += sizeOf(one);
    const Block flat = workspace_.block(length, std::ssize(block.pairs));
    const Block other = workspace_.block(length, flat.columns);
    const Block crossed = block.onBras.empty() ? other : flat;
    const Index blocks = std::ssize(outer) * flat.columns;
    const std::span there = workspace_.values<kernels::Copy>(blocks);
    const std::span back = workspace_.values<kernels::Copy>(2 * blocks);
    auto nextThere = there.begin();
    auto nextBack = back.begin();
    for (Index row = 0; const OuterSectors& one : outer) {
        const Index height = sites_.left()[one.left].schmidt.size();
        const Index width = sites_.right()[one.right].schmidt.size();
        for (Index pair = 0; pair < flat.columns; ++pair, ++nextThere) {
            // The matrices hold a block as its image, as itself, or as both.
            for (const bool image : {true, false}) {
                const auto place =
                    !image || type_.hasImages() ? find(one, pair, image) : kernels::Strided<Complex>();
                if (place.data == nullptr)
                    continue;
                *nextThere = {
                    {place.data, place.step}, {flat.column(pair) + row, height}, height, width, image};
                *nextBack++ = {{crossed.column(pair) + row, height}, place, height, width, image};
            }
        }
        row += height * width;
    }
    kernels::copy(there);
    applyTerms(block.onKets, amplitudes, false, flat, other);
    if (!block.onBras.empty())
        applyTerms(block.onBras, amplitudes, true, other, flat);
    kernels::copy({back.begin(), nextBack});
}

inline kernels::Strided<Complex> SitePair::find(const OuterSectors& outer, std::size_t pair,
                                                bool image) const {
    const auto placeIn = [&](const FusedIndex& index, std::size_t sector, std::size_t state) {
        return image ? index.placeOf(index.imageOf(sector), type_.imageOf(state))
                     : index.placeOf(sector, state);
    };
    const auto [first, second] = outer.block->pairs[pair];
    const auto [group, row] = placeIn(sites_.rows(), outer.left, first);
    const Block& matrix = matrices_[group];
    if (row >= matrix.rows)
        return {};
    return {matrix.column(placeIn(sites_.columns(), outer.right, second).start) + row, matrix.rows};
}

template <class Visit>
void SitePair::withImages(const FusedIndex::Group& columns, Visit visit) const {
    const FusedIndex& index = sites_.columns();
    for (const FusedIndex::Part& part : columns.parts)
        if (const std::size_t image = type_.imageOf(part.state); image > part.state)
            visit(part, index.placeOf(index.imageOf(part.sector), image).start);
}

double SitePair::split(Truncation limits) {
    constexpr double rootOfHalf = 1 / std::numbers::sqrt2;
    auto blocks = workspace_.list<WeightedBlock>(matrices_.size());
    auto sectors = workspace_.list<BondNeighbourhood::Factors>(matrices_.size());
    for (std::size_t group = 0; group < matrices_.size(); ++group) {
        const Block matrix = matrices_[group];
        if (matrix.rows == 0)
            continue;
        const FusedIndex::Group& rows = sites_.rows().groups()[group];
        blocks.push_back(sites_.weighted(rows, matrix));
        sectors.push_back({&rows, sites_.columns().groupWith(rows.charge), {}, {}});
        if (blocks.back().image != Image::Itself)
            continue;
        // The sum of a column and its image is its own image, and so is i times their difference.
        withImages(*sectors.back().columns, [&](const FusedIndex::Part& part, Index imageStart) {
            Complex* image = matrix.column(imageStart);
            for (Complex& own : std::span(matrix.column(part.start), matrix.column(part.start + part.size))) {
                const Complex difference = rootOfHalf * (own - *image);
                own = rootOfHalf * (own + *image);
                *image++ = {-difference.imag(), difference.real()};
            }
        });
    }
    const LeadingStates states = leadingStates(blocks, limits.maxBond, limits.weight, workspace_);

    // The first site takes what is left of the pair, so nothing is divided by a Schmidt value.
    double kept = 0;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        const Block vectors = states.blocks[i].vectors;
        if (vectors.columns == 0)
            continue;
        BondNeighbourhood::Factors& factors = sectors[i];
        factors.before = algebra::product(blocks[i].matrix, vectors, workspace_, blocks[i].stateNumbers());
        factors.schmidt = workspace_.reals(vectors.columns);
        kernels::squaredNorms(factors.before, blocks[i].rowWeights.data(), factors.schmidt.data());
        for (double& weight : factors.schmidt) {
            kept += weight;
            weight = std::sqrt(weight / static_cast<double>(copiesOf(blocks[i].image)));
        }
        const Block after = factors.after = algebra::adjointOf(vectors, workspace_);
        if (blocks[i].image != Image::Itself)
            continue;
        withImages(*factors.columns, [&](const FusedIndex::Part& part, Index imageStart) {
            Complex* image = after.column(imageStart);
            for (Complex& own : std::span(after.column(part.start), after.column(part.start + part.size))) {
                own = rootOfHalf * Complex(own.real(), -image->real());
                *image++ = std::conj(own);
            }
        });
    }
    std::erase_if(sectors, [](const auto& factors) { return factors.schmidt.empty(); });
    const double scale = 1 / std::sqrt(kept);
    for (const auto& factors : sectors) {
        vectorOf(factors.schmidt) *= scale;
        matrixOf(factors.before) *= scale;
    }
    sites_.store(sectors);
    return std::clamp(states.total - kept, 0.0, states.dropped) / states.total;
}

} // namespace frontlab
