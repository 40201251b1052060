#include "core/spins/scatterers.h"

namespace frontlab {
namespace {

/// Thresholds come in groups of this many, which the compiler makes into vectors.
constexpr std::size_t thresholdGroup = 8;

/// The species of the two particles at a crossing, with the lanes turned as the dice's are.
struct Neighbours {
    PerSpecies<std::uint64_t> left;
    PerSpecies<std::uint64_t> right;
};

/// Draws the outcomes within one block. `Size` is a constant for small blocks, so that the loops unroll.
template <std::size_t Most, class Size>
void scatterBlock(Size blockSize, const SpeciesPair* pairs, const std::int32_t* cuts, const LaneDice& dice,
                  const Neighbours& before, Neighbours& after) {
    const std::size_t size = blockSize;
    std::array<std::uint64_t, Most> incoming;
    std::uint64_t all = 0;
#pragma GCC unroll 5
    for (std::size_t in = 0; in < size; ++in) {
        incoming[in] = before.left[pairs[in].left] & before.right[pairs[in].right];
        all |= incoming[in];
    }
    // A large block is worth a branch.
    if (Most > 5 && all == 0)
        return;
    std::uint64_t earlier = 0;
#pragma GCC unroll 5
    for (std::size_t out = 0; out < size; ++out) {
        std::uint64_t soFar = all;
        if (out + 1 < size) {
            soFar = 0;
#pragma GCC unroll 5
            for (std::size_t in = 0; in < size; ++in)
                soFar |= incoming[in] & dice.prefix(*cuts++);
        }
        const std::uint64_t change = soFar ^ earlier ^ incoming[out];
        after.left[pairs[out].left] ^= change;
        after.right[pairs[out].right] ^= change;
        earlier = soFar;
    }
}

} // namespace

AnyScatterer::AnyScatterer(const Scenario& scenario)
    : scattering_(scenario.scattering), species_(scenario.species.count()),
      transmutes_(scattering_->transmutes()), table_(scattering_->outcomeTable()) {
    inert_ = (1U << species_) - 1;
    if (table_ != nullptr)
        tabulateThresholds();
    else if (transmutes_)
        inert_ &= ~(1U << speciesZero);
}

void AnyScatterer::tabulateThresholds() {
    std::vector<PairBlock> blocks = table_->blocks;
    std::erase_if(blocks, [](const PairBlock& block) { return block.size() == 1; });
    for (const PairBlock& block : blocks) {
        blockSizes_.push_back(block.size());
        cuts_.resize(cuts_.size() + block.size() * (block.size() - 1));
        for (const SpeciesPair pair : block.pairs) {
            pairs_.push_back(pair);
            if (pair.left == pair.right)
                inert_ &= ~(1U << pair.left);
        }
    }
    cuts_.resize((cuts_.size() / thresholdGroup + 1) * thresholdGroup);
    thresholds_.resize(table_->grid.size() * cuts_.size());
    for (std::size_t node = 0; node < table_->grid.size(); ++node) {
        float* threshold = &thresholds_[node * cuts_.size()];
        for (const PairBlock& block : blocks) {
            std::vector<double> soFar(block.size());
            for (std::size_t out = 0; out + 1 < block.size(); ++out) {
                for (std::size_t in = 0; in < block.size(); ++in) {
                    soFar[in] += table_->atNode(node)[block.placeOf(in, out)];
                    *threshold++ = static_cast<float>(laneCount * std::min(soFar[in], 1.0));
                }
            }
        }
    }
}

void AnyScatterer::prepare(std::span<const double> thetas) {
    if (table_ == nullptr)
        scattering_->outcomesAt(thetas, outcomes_.data());
    else
        std::ranges::transform(thetas, places_.begin(),
                               [&](double theta) { return table_->grid.locate(theta); });
}

void AnyScatterer::apply(std::size_t crossing, const LaneDice& dice, Spin& a, Spin& b) {
    if (table_ == nullptr)
        applyOutcomes(outcomes_[crossing], dice, a, b);
    else
        applyTable(places_[crossing], dice, a, b);
}

void AnyScatterer::applyOutcomes(const OutcomeProbabilities& outcomes, const LaneDice& dice, Spin& a,
                                 Spin& b) const {
    if (transmutes_) {
        Lanes left{a.masks[speciesPlus], a.masks[speciesMinus]};
        Lanes right{b.masks[speciesPlus], b.masks[speciesMinus]};
        scatter(left, right, outcomes, dice);
        for (const std::size_t species : {speciesPlus, speciesZero, speciesMinus}) {
            a.masks[species] = left.with(species);
            b.masks[species] = right.with(species);
        }
        return;
    }
    const std::uint64_t reflect = ~dice.below(outcomes.transmit);
    for (std::size_t species = 0; species < species_; ++species) {
        const std::uint64_t move = (a.masks[species] ^ b.masks[species]) & reflect;
        a.masks[species] ^= move;
        b.masks[species] ^= move;
    }
}

void AnyScatterer::applyTable(ThetaGrid::Place place, const LaneDice& dice, Spin& a, Spin& b) {
    // Rounding must not put thresholds out of order, nor move one off 0 or 64. So the weights are made to add
    // up to exactly 1, and the offset stays clear of 1.
    const float upper = (static_cast<float>(place.fraction) + 1) - 1;
    const float lower = 1 - upper;
    const float offset = std::min(static_cast<float>(dice.offset()), 1 - 0x1p-17F);
    const std::size_t width = cuts_.size();
    const float* const low = &thresholds_[place.node * width];
    const float* const high = low + width;
    std::int32_t* cuts = cuts_.data();
    for (std::size_t group = 0; group < width; group += thresholdGroup)
        for (std::size_t i = group; i < group + thresholdGroup; ++i)
            cuts[i] = static_cast<std::int32_t>(lower * low[i] + upper * high[i] + offset);

    // Turning the few masks back is cheaper than turning each of the dice's.
    const LaneDice own = dice; // Or each store might change it.
    const std::size_t species = species_;
    Neighbours before;
    Neighbours after;
    for (std::size_t s = 0; s < species; ++s) {
        after.left[s] = before.left[s] = std::rotr(a.masks[s], own.turn());
        after.right[s] = before.right[s] = std::rotr(b.masks[s], own.turn());
    }
    const SpeciesPair* pairs = pairs_.data();
    const auto scatterSmall = [&]<std::size_t Size>(std::integral_constant<std::size_t, Size> size) {
        scatterBlock<Size>(size, pairs, cuts, own, before, after);
    };
    for (const std::size_t size : blockSizes_) {
        if (size == 2)
            scatterSmall(std::integral_constant<std::size_t, 2>());
        else if (size == 3)
            scatterSmall(std::integral_constant<std::size_t, 3>());
        else if (size == 4)
            scatterSmall(std::integral_constant<std::size_t, 4>());
        else if (size == 5)
            scatterSmall(std::integral_constant<std::size_t, 5>());
        else
            scatterBlock<mostSpecies * mostSpecies>(size, pairs, cuts, own, before, after);
        pairs += size;
        cuts += size * (size - 1);
    }
    for (std::size_t s = 0; s < species; ++s) {
        a.masks[s] = std::rotl(after.right[s], own.turn());
        b.masks[s] = std::rotl(after.left[s], own.turn());
    }
}

} // namespace frontlab
