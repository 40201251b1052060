#include "core/spins/quantum/site_type.h"

#include <algorithm>
#include <cmath>

namespace frontlab {

SiteType::SiteType(const Scenario& scenario) : mixed_(scenario.spins == SpinKind::CoherentMixed) {
    constexpr std::size_t bitsPerNumber = 64 / mostSpecies;
    // A pair of opposite spins is a superposition of different numbers of each species.
    const bool transmutes = scenario.scattering->transmutes() || haveOppositeSpins(scenario.initial.pairs());
    std::vector<std::size_t> present;
    for (std::size_t s = 0; s < scenario.species.count(); ++s) {
        speciesCharges_.push_back(
            {scenario.species.chargeInSteps(s), transmutes ? 0 : std::uint64_t{1} << (bitsPerNumber * s)});
        const bool populated = scenario.initial.holds(s);
        if (scenario.scattering->admits(s) && (!mixed_ || transmutes || populated))
            present.push_back(s);
    }
    for (const std::size_t ket : present) {
        if (!mixed_)
            states_.push_back({ket, ket, speciesCharges_[ket]});
        else
            for (const std::size_t bra : present)
                states_.push_back({ket, bra, speciesCharges_[ket] - speciesCharges_[bra]});
    }
    std::ranges::sort(states_, {}, [](const State& state) {
        return std::tuple(state.ket > state.bra, state.ket, state.bra);
    });
    for (State& state : states_)
        state.image = std::ranges::find(states_, std::pair(state.bra, state.ket),
                                        [](const State& other) { return std::pair(other.ket, other.bra); }) -
                      states_.begin();
    if (haveOppositeSpins(scenario.initial.pairs()))
        findPartners(scenario);
    for (std::size_t first = 0; first < size(); ++first)
        for (std::size_t second = 0; second < size(); ++second)
            pairBlocks_[charge(first) + charge(second)].pairs.emplace_back(first, second);
    for (auto& [total, block] : pairBlocks_)
        addTerms(block);
}

void SiteType::findPartners(const Scenario& scenario) {
    for (State& state : states_) {
        const std::size_t opposite = scenario.species.opposite(state.ket).value_or(state.ket);
        state.partner = std::ranges::find(states_, opposite, &State::ket) - states_.begin();
        const auto earlier = std::ranges::count_if(states_, [&](const State& other) {
            return std::pair(-other.charge.spin, other.ket) < std::pair(-state.charge.spin, state.ket);
        });
        state.signInPair = scenario.initial.pairs() == Pairs::Singlet && earlier % 2 == 1 ? -1 : 1;
    }
}

void SiteType::addTerms(PairBlock& block) const {
    for (std::size_t to = 0; to < block.pairs.size(); ++to) {
        // The line that came from the right now carries the first of the two spins.
        const State& bAfter = states_[block.pairs[to].first];
        const State& aAfter = states_[block.pairs[to].second];
        for (std::size_t from = 0; from < block.pairs.size(); ++from) {
            const State& a = states_[block.pairs[from].first];
            const State& b = states_[block.pairs[from].second];
            const auto termOn = [&](std::size_t State::* side) {
                return Term{static_cast<std::uint16_t>(from),        static_cast<std::uint16_t>(to),
                            static_cast<std::uint8_t>(a.*side),      static_cast<std::uint8_t>(b.*side),
                            static_cast<std::uint8_t>(aAfter.*side), static_cast<std::uint8_t>(bAfter.*side)};
            };
            if (!mixed_ || (a.bra == bAfter.bra && b.bra == aAfter.bra))
                block.onKets.push_back(termOn(&State::ket));
            if (mixed_ && a.ket == bAfter.ket && b.ket == aAfter.ket)
                block.onBras.push_back(termOn(&State::bra));
        }
    }
}

double SiteType::amplitude(std::size_t state, const Populations& populations) const {
    const State& own = states_[state];
    return own.ket == own.bra ? std::sqrt(populations[own.ket]) : 0;
}

Charge SiteType::charge(const Populations& populations) const {
    return mixed_ ? Charge() : speciesCharges_[std::ranges::max_element(populations) - populations.begin()];
}

const SiteType::PairBlock* SiteType::pairsWith(Charge total) const {
    const auto found = pairBlocks_.find(total);
    return found == pairBlocks_.end() ? nullptr : &found->second;
}

bool SiteType::commutesWithCrossings(const Populations& populations, double tolerance) const {
    // √ρ of the two must be the same number on all the pairs that a crossing can turn into each other.
    std::map<Charge, Interval> amplitudes;
    for (std::size_t a = 0; a < speciesCharges_.size(); ++a) {
        for (std::size_t b = 0; b < speciesCharges_.size(); ++b) {
            const double both = std::sqrt(populations[a] * populations[b]);
            Interval& range =
                amplitudes.try_emplace(speciesCharges_[a] + speciesCharges_[b], Interval{both, both})
                    .first->second;
            range = hull(range, {both, both});
        }
    }
    constexpr double rounding = 1e-14;
    return std::ranges::all_of(amplitudes, [&](const auto& entry) {
        return entry.second.width() <= std::sqrt(tolerance) + rounding;
    });
}

} // namespace frontlab
