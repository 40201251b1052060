#include "core/spins/quantum/site_pair.h"

#include "core/spins/quantum/mirror_basis.h"

#include <algorithm>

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

/// Turns the weights of the kept states into the Schmidt values of a state of norm 1, and returns their
/// total.
double normaliseSectors(std::span<const BondNeighbourhood::Factors> sectors, const SiteType& type) {
    double total = 0;
    for (const auto& factors : sectors) {
        const auto copies = static_cast<double>(copiesOf(type.imageAt(factors.rows->charge)));
        for (double& weight : factors.schmidt) {
            total += weight;
            weight = std::sqrt(weight / copies);
        }
    }
    const double scale = 1 / std::sqrt(total);
    for (const auto& factors : sectors) {
        vectorOf(factors.schmidt) *= scale;
        matrixOf(factors.before) *= scale;
    }
    return total;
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

void SitePair::project(const WeightedBlock& block, Block states, BondNeighbourhood::Factors& factors) {
    factors.before = algebra::product(block.matrix, states, workspace_, block.stateNumbers());
    factors.after = algebra::adjointOf(states, workspace_);
    factors.schmidt = workspace_.reals(states.columns);
    kernels::squaredNorms(factors.before, block.rowWeights.data(), factors.schmidt.data());
}

double SitePair::split(Truncation limits) {
    auto blocks = workspace_.list<WeightedBlock>(matrices_.size());
    auto sectors = workspace_.list<BondNeighbourhood::Factors>(matrices_.size());
    for (std::size_t group = 0; group < matrices_.size(); ++group) {
        if (matrices_[group].rows == 0)
            continue;
        const FusedIndex::Group& rows = sites_.rows().groups()[group];
        blocks.push_back(sites_.weighted(rows, matrices_[group]));
        sectors.push_back({&rows, sites_.columns().groupWith(rows.charge), {}, {}});
    }

    const MirrorBasis mirror(type_, sites_.columns());
    mirror.enter(sectors, blocks);
    const LeadingStates states = leadingStates(blocks, limits.maxBond, limits.weight, workspace_);
    for (std::size_t i = 0; i < blocks.size(); ++i)
        if (states.blocks[i].vectors.columns > 0)
            project(blocks[i], states.blocks[i].vectors, sectors[i]);
    std::erase_if(sectors, [](const auto& factors) { return factors.schmidt.empty(); });
    mirror.leave(sectors);

    const double kept = normaliseSectors(sectors, type_);
    sites_.store(sectors);
    return std::clamp(states.total - kept, 0.0, states.dropped) / states.total;
}

} // namespace frontlab
