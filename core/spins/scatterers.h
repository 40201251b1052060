#pragma once

#include "core/scattering/block_table.h"
#include "core/spins/lanes.h"

namespace frontlab {

// A scatterer applies crossings to 64 histories at once. It is told the θ of a batch of crossings, and then
// applies them one by one, to the spin `a` of the line from the left and the spin `b` of the other.

inline constexpr std::size_t crossingsInBatch = 64;

/// For the three species of spin 1 under a rule that fits `OutcomeProbabilities`, with two words for a line.
class SpinOneScatterer {
public:
    using Spin = Lanes;

    static bool handles(const Scenario& scenario) {
        return scenario.species.isSpinOne() && scenario.scattering->hasSimpleOutcomes();
    }
    explicit SpinOneScatterer(const Scenario& scenario) : scattering_(scenario.scattering) {}

    /// Whether two of this species always leave their crossing as they came.
    bool isInert(std::size_t species) const { return species != speciesZero || !scattering_->transmutes(); }
    /// A bit for an inert species that the line carries in every history. Lines that share one cross for
    /// nothing.
    static std::uint32_t certainty(const Spin& spin) {
        return (~spin.plus == 0 ? 1 : 0) | (~spin.minus == 0 ? 2 : 0);
    }

    void prepare(std::span<const double> thetas) { scattering_->outcomesAt(thetas, outcomes_.data()); }
    void apply(std::size_t crossing, const LaneDice& dice, Spin& a, Spin& b) const {
        // Copies, which the compiler knows not to overlap.
        Lanes left = a;
        Lanes right = b;
        scatter(left, right, outcomes_[crossing], dice);
        a = left;
        b = right;
    }

    const OutcomeProbabilities& outcomes(std::size_t crossing) const { return outcomes_[crossing]; }

private:
    std::shared_ptr<const SMatrix> scattering_;
    std::array<OutcomeProbabilities, crossingsInBatch> outcomes_;
};

/// The same histories, and beside them a mean spin that is nearly free of their dice.
///
/// On average, a crossing leaves line a with μb + T(μa − μb), and with A(μa − μb)/2 more if the two spins are
/// opposite. All of that is linear but for the condition. So the lines' means follow the linear rule with
/// T + λA/2, and the histories supply only what it misses. That is unbiased for any λ, and its noise is of
/// the order of A, which is small.
class LinearControlScatterer : public SpinOneScatterer {
public:
    using Spin = LanesWithMean;
    using SpinOneScatterer::SpinOneScatterer;

    static std::uint32_t certainty(const Spin& spin) {
        return (~spin.lanes.plus == 0 && spin.mean == Spin::stepsInOne ? 1 : 0) |
               (~spin.lanes.minus == 0 && spin.mean == -Spin::stepsInOne ? 2 : 0);
    }

    [[gnu::always_inline]] void apply(std::size_t crossing, const LaneDice& dice, Spin& a, Spin& b) const {
        const Lanes left = a.lanes;
        const Lanes right = b.lanes;
        const std::uint64_t plusMinus = left.plus & right.minus;
        const std::uint64_t minusPlus = left.minus & right.plus;
        const std::uint64_t higher = (left.plus & ~right.plus) | (right.minus & ~left.minus);
        const std::uint64_t lower = (right.plus & ~left.plus) | (left.minus & ~right.minus);
        // With λ = ½, the rule misses A/2 of a pair of opposite spins, and adds A/4 to a pair with one zero.
        const int missed = 3 * (std::popcount(plusMinus) - std::popcount(minusPlus)) -
                           (std::popcount(higher) - std::popcount(lower));
        const std::int64_t step = a.mean - b.mean;
        const OutcomeProbabilities& own = outcomes(crossing);
        constexpr std::int64_t stepsInLane = Spin::stepsInOne / laneCount;
        const std::int64_t kept =
            dice.rounded(own.transmit * static_cast<double>(step) +
                         own.annihilate / 4 * static_cast<double>(step + missed * stepsInLane));
        a.mean += kept - step;
        b.mean -= kept - step;
        SpinOneScatterer::apply(crossing, dice, a.lanes, b.lanes);
    }
};

/// For any species under any rule. Where both apply, it gives the same histories as `SpinOneScatterer`.
class AnyScatterer {
public:
    using Spin = SpeciesLanes;

    explicit AnyScatterer(const Scenario& scenario);

    bool isInert(std::size_t species) const { return (inert_ >> species & 1) != 0; }
    std::uint32_t certainty(const Spin& spin) const {
        const std::size_t species = spin.speciesIn(0);
        return ~spin.masks[species] == 0 ? inert_ & 1U << species : 0;
    }

    void prepare(std::span<const double> thetas);
    void apply(std::size_t crossing, const LaneDice& dice, Spin& a, Spin& b);

private:
    void tabulateThresholds();
    void applyOutcomes(const OutcomeProbabilities& outcomes, const LaneDice& dice, Spin& a, Spin& b) const;
    void applyTable(ThetaGrid::Place place, const LaneDice& dice, Spin& a, Spin& b);

    std::shared_ptr<const SMatrix> scattering_;
    std::size_t species_;
    std::uint32_t inert_ = 0;
    bool transmutes_;
    std::array<OutcomeProbabilities, crossingsInBatch> outcomes_;

    const ProbabilityTable* table_;
    std::array<ThetaGrid::Place, crossingsInBatch> places_{};
    /// The blocks of more than one pair: their sizes, and their pairs one after another.
    std::vector<std::size_t> blockSizes_;
    std::vector<SpeciesPair> pairs_;
    /// By node, block, outcome and incoming pair: 64 times the probability of this outcome or an earlier one.
    /// The last outcome needs none.
    std::vector<float> thresholds_;
    std::vector<std::int32_t> cuts_; ///< The same for one crossing, in whole lanes.
};

} // namespace frontlab
