#include "core/spins/lanes.h"

#include <numeric>

namespace frontlab {
namespace {

Lanes drawnLanes(const Populations& shares, std::uint64_t word) {
    const LaneDice dice(word);
    const std::uint64_t plus = dice.below(shares[speciesPlus]);
    const std::uint64_t notMinus =
        shares[speciesZero] > 0 ? plus | dice.below(1 - shares[speciesMinus]) : plus;
    return {plus, ~notMinus};
}

} // namespace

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

Lanes InitialSpins::lanesOf(const Lines& lines, std::size_t line) const {
    if (!lines.species.empty())
        return Lanes::all(lines.species[line]);
    const bool left = line < lines.leftCount;
    if (const auto species = onlySpecies(left))
        return Lanes::all(*species);
    return drawnLanes(populations(left), lines.random.word(Purpose::Spin, lines.identity(line)));
}

PerSpecies<std::uint64_t> InitialSpins::masksOf(const Lines& lines, std::size_t line) const {
    PerSpecies<std::uint64_t> masks{};
    const bool left = line < lines.leftCount;
    if (const auto species = lines.species.empty() ? onlySpecies(left) : lines.species[line]) {
        masks[*species] = ~std::uint64_t{0};
        return masks;
    }
    const LaneDice dice(lines.random.word(Purpose::Spin, lines.identity(line)));
    std::uint64_t taken = 0;
    double share = 0;
    std::size_t last = 0;
    for (std::size_t species = 0; species < species_.count(); ++species) {
        if (populations(left)[species] == 0)
            continue;
        share += populations(left)[species];
        masks[species] = dice.below(std::min(share, 1.0)) & ~taken;
        taken |= masks[species];
        last = species;
    }
    masks[last] |= ~taken;
    return masks;
}

std::size_t InitialSpins::speciesOf(const Lines& lines, std::size_t line) const {
    const auto masks = masksOf(lines, line);
    std::size_t found = 0;
    for (std::size_t species = 1; species < species_.count(); ++species)
        found += species * (masks[species] & 1);
    return found;
}

HistoryCharges InitialSpins::chargesOf(const Lines& lines, std::size_t line) const {
    const auto masks = masksOf(lines, line);
    HistoryCharges charges{};
    for (std::size_t species = 0; species < species_.count(); ++species)
        for (std::uint64_t rest = masks[species]; rest != 0; rest &= rest - 1)
            charges[std::countr_zero(rest)] = static_cast<std::int8_t>(species_.chargeInSteps(species));
    return charges;
}

void InitialSpins::fill(const Lines& lines, std::vector<Lanes>& spins) const {
    spins.resize(lines.size());
    for (std::size_t line = 0; line < lines.size();) {
        const bool left = line < lines.leftCount;
        const std::size_t end = left ? lines.leftCount : lines.size();
        if (!lines.species.empty()) {
            spins[line] = lanesOf(lines, line);
            ++line;
        } else if (const auto species = onlySpecies(left)) {
            std::fill(spins.data() + line, spins.data() + end, Lanes::all(*species));
            line = end;
        } else {
            const auto words = lines.random.bits(Purpose::Spin, lines.identity(line) / 4);
            for (std::size_t which = lines.identity(line) % 4; which < 4 && line < end; ++which)
                spins[line++] = drawnLanes(populations(left), words[which]);
        }
    }
}

std::optional<std::size_t> InitialSpins::soleSpecies(const Populations& populations) {
    for (std::size_t species = 0; species < mostSpecies; ++species)
        if (populations[species] == 1)
            return species;
    return std::nullopt;
}

} // namespace frontlab
