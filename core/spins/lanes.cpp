#include "core/spins/lanes.h"

#include <numeric>

namespace frontlab {

LaneDice::Orders LaneDice::shuffles() noexcept {
    Orders all{};
    for (std::uint32_t order = 0; order < all.size(); ++order) {
        std::array<int, laneCount> lanes{};
        std::iota(lanes.begin(), lanes.end(), 0);
        for (std::uint32_t place = 0; place < laneCount; ++place) {
            const std::uint64_t bits = RandomStream{}.bits(Purpose::LaneOrder, order, place)[0];
            std::swap(lanes[place], lanes[place + bits % (laneCount - place)]);
            all[order][place + 1] = all[order][place] | std::uint64_t{1} << lanes[place];
        }
    }
    return all;
}

const LaneDice::Orders LaneDice::orders = shuffles();

InitialSpins::InitialSpins(const Scenario& scenario) : species_(scenario.species) {
    for (std::size_t species = 0; species < species_.count(); ++species)
        opposites_[species] = species_.opposite(species).value_or(species);
    for (const Gas& gas : scenario.initial.gases()) {
        SpinsOfGas own{gas.populations};
        std::partial_sum(own.populations.begin(), own.populations.end(), own.upTo.begin());
        const double total = own.upTo.back();
        for (std::size_t species = 0; species < mostSpecies; ++species) {
            own.upTo[species] = own.upTo[species] == total ? 1 : std::min(own.upTo[species], 1.0);
            if (own.populations[species] == 1)
                own.only = species;
        }
        gases_.push_back(own);
    }
}

void InitialSpins::draw(const SpinsOfGas& gas, std::uint64_t word, Lanes& spin) {
    const Populations& shares = gas.populations;
    const LaneDice dice(word);
    const std::uint64_t plus = dice.below(shares[speciesPlus]);
    const std::uint64_t notMinus =
        shares[speciesZero] > 0 ? plus | dice.below(1 - shares[speciesMinus]) : plus;
    spin = {plus, ~notMinus};
}

void InitialSpins::draw(const SpinsOfGas& gas, std::uint64_t word, SpeciesLanes& spin) {
    const LaneDice dice(word);
    spin = {};
    std::uint64_t taken = 0;
    for (std::size_t species = 0; ~taken != 0; ++species) {
        spin.masks[species] = dice.below(gas.upTo[species]) & ~taken;
        taken |= spin.masks[species];
    }
}

void InitialSpins::draw(const SpinsOfGas& gas, std::uint64_t word, LanesWithMean& spin) {
    draw(gas, word, spin.lanes);
    const Populations& shares = gas.populations;
    spin.mean =
        LaneDice(word).rounded((shares[speciesPlus] - shares[speciesMinus]) * LanesWithMean::stepsInOne);
}

SpeciesLanes InitialSpins::opposite(const SpeciesLanes& spin) const {
    SpeciesLanes turned;
    for (std::size_t species = 0; species < species_.count(); ++species)
        turned.masks[opposites_[species]] = spin.masks[species];
    return turned;
}

SpeciesLanes InitialSpins::lanesOf(const Lines& lines, std::size_t line) const {
    if (lines.opposesPrevious(line))
        return opposite(lanesOf(lines, line - 1));
    const SpinsOfGas& gas = gases_[lines.gasOf(line)];
    if (const auto species = lines.species.empty() ? gas.only : lines.species[line])
        return SpeciesLanes::all(*species);
    SpeciesLanes spin;
    draw(gas, lines.random.word(Purpose::Spin, lines.identity(line)), spin);
    return spin;
}

std::size_t InitialSpins::speciesOf(const Lines& lines, std::size_t line) const {
    if (lines.opposesPrevious(line))
        return opposites_[speciesOf(lines, line - 1)];
    const SpinsOfGas& gas = gases_[lines.gasOf(line)];
    if (const auto species = lines.species.empty() ? gas.only : lines.species[line])
        return *species;
    // The first lane of `draw`, which is far cheaper alone.
    const LaneDice dice(lines.random.word(Purpose::Spin, lines.identity(line)));
    std::size_t species = 0;
    while ((dice.below(gas.upTo[species]) & 1) == 0)
        ++species;
    return species;
}

HistoryCharges InitialSpins::chargesOf(const Lines& lines, std::size_t line) const {
    return chargesIn(lanesOf(lines, line), species_);
}

template <class AnyLanes>
void InitialSpins::fill(const Lines& lines, std::vector<AnyLanes>& spins) const {
    spins.resize(lines.size());
    for (std::size_t line = 0; line < lines.size();) {
        const std::size_t number = lines.gasOf(line);
        const SpinsOfGas& gas = gases_[number];
        const std::size_t end =
            number < lines.countsAtWalls.size() ? lines.countsAtWalls[number] : lines.size();
        if (!lines.species.empty()) {
            spins[line] = AnyLanes::all(lines.species[line]);
            ++line;
        } else if (const auto species = gas.only) {
            std::fill(spins.data() + line, spins.data() + end, AnyLanes::all(*species));
            line = end;
        } else {
            const auto words = lines.random.bits(Purpose::Spin, lines.identity(line) / 4);
            for (std::size_t which = lines.identity(line) % 4; which < 4 && line < end; ++which)
                draw(gas, words[which], spins[line++]);
        }
    }
    for (std::size_t line = 1; line < lines.size() && lines.opposesPrevious(line); line += 2)
        spins[line] = opposite(spins[line - 1]);
}

template void InitialSpins::fill(const Lines&, std::vector<Lanes>&) const;
template void InitialSpins::fill(const Lines&, std::vector<LanesWithMean>&) const;
template void InitialSpins::fill(const Lines&, std::vector<SpeciesLanes>&) const;

} // namespace frontlab
