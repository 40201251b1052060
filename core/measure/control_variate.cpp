#include "core/measure/control_variate.h"

#include "core/base/buffers.h"
#include "core/measure/plan.h"

namespace frontlab {

MeanSpins ControlVariate::subtractedFrom(MeanSpins spins, const Lines& lines, const Arrangement& now,
                                         std::size_t snapshot) {
    if (!plan_.layout().controlVariate)
        return spins;
    const std::span differences = roomIn(differences_, spins.shares.size());
    if (plan_.scenario().initial.isJunction())
        subtractSmearedJunction(spins, now, snapshot);
    else
        subtractGasesInOrder(spins, lines, now);
    return {spins.lines, differences};
}

void ControlVariate::subtractGasesInOrder(MeanSpins spins, const Lines& lines, const Arrangement& now) {
    const auto gases = plan_.scenario().initial.gases();
    gasOfParticle_.resize(lines.size());
    for (std::size_t number = 0, first = 0; number < gases.size(); ++number) {
        const std::size_t end = number + 1 < gases.size() ? lines.countsAtWalls[number] : lines.size();
        std::fill(gasOfParticle_.data() + first, gasOfParticle_.data() + end, &gases[number].populations);
        first = end;
    }
    withSpeciesCount(plan_.scenario().species.count(), [&](auto species) {
        for (std::size_t i = 0; i < spins.lines.size(); ++i) {
            const Populations& own = *gasOfParticle_[now.placeOf(spins.lines[i])];
            for (std::size_t s = 0; s < species; ++s)
                differences_[i * species + s] = spins.shares[i * species + s] - own[s];
        }
    });
}

void ControlVariate::subtractSmearedJunction(MeanSpins spins, const Arrangement& now, std::size_t snapshot) {
    leftShareOnLine_.resize(now.positions().size());
    static constexpr std::array shareOfSide{0.0, 1.0}; // A branch here would be mispredicted.
    for (const std::uint64_t line : spins.lines)
        leftShareOnLine_[line] = shareOfSide[static_cast<std::size_t>(now.leftOfInterface(line))];
    const std::vector<double>& shares = plan_.averages().leftShares(snapshot);
    const auto near = now.nearInterface();
    for (std::size_t i = 0; i < near.size(); ++i)
        if (const std::size_t particle = i + shares.size() / 2 - now.nearOnTheLeft();
            particle < shares.size())
            leftShareOnLine_[near[i]] = shares[particle];

    const Populations left = plan_.scenario().initial.left().populations;
    const Populations right = plan_.scenario().initial.right().populations;
    withSpeciesCount(plan_.scenario().species.count(), [&](auto species) {
        for (std::size_t i = 0; i < spins.lines.size(); ++i) {
            const double share = leftShareOnLine_[spins.lines[i]];
            for (std::size_t s = 0; s < species; ++s)
                differences_[i * species + s] =
                    spins.shares[i * species + s] - (share * left[s] + (1 - share) * right[s]);
        }
    });
}

} // namespace frontlab
