#pragma once

#include "core/spins/spins.h"

#include <bit>

namespace frontlab {

/// The spin that one line carries in each of 64 histories, a bit for each. With neither bit set it is 0.
struct Lanes {
    std::uint64_t plus = 0;
    std::uint64_t minus = 0;

    static Lanes all(std::size_t species) {
        return {species == speciesPlus ? ~std::uint64_t{0} : 0,
                species == speciesMinus ? ~std::uint64_t{0} : 0};
    }
    int spinIn(int lane) const {
        return static_cast<int>(plus >> lane & 1) - static_cast<int>(minus >> lane & 1);
    }
    std::size_t speciesIn(int lane) const { return static_cast<std::size_t>(1 - spinIn(lane)); }
    std::uint64_t with(std::size_t species) const {
        return std::array{plus, ~(plus | minus), minus}[species];
    }
    /// The first history, in all lanes.
    Lanes first() const { return {-(plus & 1), -(minus & 1)}; }
    bool operator==(const Lanes&) const = default;
};

/// The same for any species: each has the bits of the histories in which the line carries it.
struct SpeciesLanes {
    PerSpecies<std::uint64_t> masks{};

    static SpeciesLanes all(std::size_t species) {
        SpeciesLanes lanes;
        lanes.masks[species] = ~std::uint64_t{0};
        return lanes;
    }
    std::size_t speciesIn(int lane) const {
        std::size_t species = 0;
        while ((masks[species] >> lane & 1) == 0)
            ++species;
        return species;
    }
    std::uint64_t with(std::size_t species) const { return masks[species]; }
    SpeciesLanes first() const { return all(speciesIn(0)); }
    bool operator==(const SpeciesLanes&) const = default;
};

/// Spin 1 with a second estimate of its mean, which scatters less than that of the 64 histories.
struct LanesWithMean {
    /// The mean is a whole number of steps, so that it can become exactly ±1 again, as the histories can.
    static constexpr std::int64_t stepsInOne = 256;

    Lanes lanes;
    std::int64_t mean = 0;

    static LanesWithMean all(std::size_t species) {
        return {Lanes::all(species), Lanes::all(species).spinIn(0) * stepsInOne};
    }
    std::size_t speciesIn(int lane) const { return lanes.speciesIn(lane); }
    std::uint64_t with(std::size_t species) const { return lanes.with(species); }
    LanesWithMean first() const { return all(speciesIn(0)); }
    bool operator==(const LanesWithMean&) const = default;
};

/// For each eight bits, eight bytes that are all ones where the bit is set.
inline constexpr auto bytesOfBits = [] {
    std::array<std::uint64_t, 256> table{};
    for (std::size_t bits = 0; bits < table.size(); ++bits) {
        std::array<std::uint8_t, 8> bytes{};
        for (std::size_t bit = 0; bit < bytes.size(); ++bit)
            bytes[bit] = (bits >> bit & 1) != 0 ? 0xff : 0;
        table[bits] = std::bit_cast<std::uint64_t>(bytes);
    }
    return table;
}();

template <class AnyLanes>
HistoryCharges chargesIn(const AnyLanes& spin, const Species& species) {
    std::array<std::uint64_t, laneCount / 8> words{};
    const std::size_t count = std::is_same_v<AnyLanes, SpeciesLanes> ? species.count() : 3;
#pragma GCC unroll 3
    for (std::size_t s = 0; s < count; ++s) {
        const std::uint64_t eightTimes =
            std::uint64_t{0x0101010101010101} * static_cast<std::uint8_t>(species.chargeInSteps(s));
        if (eightTimes == 0)
            continue;
        const std::uint64_t lanes = spin.with(s);
        for (std::size_t word = 0; word < words.size(); ++word)
            words[word] |= bytesOfBits[lanes >> 8 * word & 0xff] & eightTimes;
    }
    return std::bit_cast<HistoryCharges>(words);
}

/// A uniform number for each lane, from one random word. The lanes take the 64 equal parts of [0, 1) in a
/// random order, so each history alone has the exact law, while their mean scatters less than that of
/// independent ones.
class LaneDice {
public:
    LaneDice() = default;
    explicit LaneDice(std::uint64_t bits)
        : prefixes_(orders[(bits >> 6) % orders.size()].data()), turn_(static_cast<int>(bits % laneCount)),
          offset_(static_cast<double>(static_cast<std::int64_t>(bits >> 24)) * 0x1p-40) {}

    /// The lanes whose number is below the probability.
    std::uint64_t below(double probability) const {
        return std::rotl(prefix(static_cast<int>(probability * laneCount + offset_)), turn_);
    }

    /// Up or down to a whole number, so that the mean is the value. It must be above −2²⁰.
    std::int64_t rounded(double value) const {
        constexpr std::int64_t positive = 1 << 20;
        return static_cast<std::int64_t>(value + (positive + std::min(offset_, 1 - 0x1p-30))) - positive;
    }

    // The parts of `below`, for a kernel that needs it for many probabilities.
    double offset() const { return offset_; }
    std::uint64_t prefix(int lanes) const { return prefixes_[lanes]; }
    int turn() const { return turn_; }

private:
    /// For each of a few shuffles of the lanes, the masks of its first 0 to 64 lanes.
    using Orders = std::array<std::array<std::uint64_t, laneCount + 1>, 16>;
    static Orders shuffles() noexcept;
    static const Orders orders;

    const std::uint64_t* prefixes_;
    int turn_;
    double offset_;
};

/// What a crossing does to the spins of its two lines; `a` came from the left.
inline void scatter(Lanes& a, Lanes& b, const OutcomeProbabilities& outcomes, const LaneDice& dice) {
    const std::uint64_t reflect = ~dice.below(outcomes.transmit);
    const std::uint64_t opposite = (a.plus & b.minus) | (a.minus & b.plus);
    const std::uint64_t keep = ~(opposite & reflect & dice.below(outcomes.transmit + outcomes.annihilate));
    const std::uint64_t zeros = ~(a.plus | a.minus | b.plus | b.minus);
    const std::uint64_t plusFirst = zeros & dice.below(outcomes.create);
    const std::uint64_t minusFirst = zeros & ~plusFirst & dice.below(2 * outcomes.create);
    const std::uint64_t movePlus = (a.plus ^ b.plus) & reflect;
    const std::uint64_t moveMinus = (a.minus ^ b.minus) & reflect;
    a = {((a.plus ^ movePlus) & keep) | plusFirst, ((a.minus ^ moveMinus) & keep) | minusFirst};
    b = {((b.plus ^ movePlus) & keep) | minusFirst, ((b.minus ^ moveMinus) & keep) | plusFirst};
}

/// The dice of a crossing, from the `Purpose::Crossing` words of its two lines. Their sum seeds SplitMix64,
/// which takes a step for each `Crossing::meeting`. That costs a fifth of a Philox block for each crossing.
inline LaneDice crossingDice(std::uint64_t leftWord, std::uint64_t rightWord, std::uint64_t meeting = 0) {
    std::uint64_t bits = leftWord + std::rotl(rightWord, 32) + meeting * 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return LaneDice(bits ^ bits >> 31);
}

/// The spins with which lines start. Lane 0 is "the" history wherever only one is followed.
class InitialSpins {
public:
    explicit InitialSpins(const Scenario& scenario);

    /// All but `SpeciesLanes` are for the charges of spin 1 only.
    template <class AnyLanes>
    void fill(const Lines& lines, std::vector<AnyLanes>& spins) const;
    /// In the first history.
    std::size_t speciesOf(const Lines& lines, std::size_t line) const;
    HistoryCharges chargesOf(const Lines& lines, std::size_t line) const;
    const Populations& populations(std::size_t gas) const { return gases_[gas].populations; }
    /// The species of a gas that has only one.
    std::optional<std::size_t> onlySpecies(std::size_t gas) const { return gases_[gas].only; }

private:
    struct SpinsOfGas {
        Populations populations;
        /// Their running sum: exactly 1 from the last species that occurs on, whatever the rounding.
        Populations upTo{};
        std::optional<std::size_t> only{};
    };

    SpeciesLanes lanesOf(const Lines& lines, std::size_t line) const;
    static void draw(const SpinsOfGas& gas, std::uint64_t word, Lanes& spin);
    static void draw(const SpinsOfGas& gas, std::uint64_t word, SpeciesLanes& spin);
    static void draw(const SpinsOfGas& gas, std::uint64_t word, LanesWithMean& spin);
    static Lanes opposite(const Lanes& spin) { return {spin.minus, spin.plus}; }
    static LanesWithMean opposite(const LanesWithMean& spin) { return {opposite(spin.lanes), -spin.mean}; }
    SpeciesLanes opposite(const SpeciesLanes& spin) const;

    Species species_;
    PerSpecies<std::size_t> opposites_{}; ///< Of the species that have one.
    std::vector<SpinsOfGas> gases_;
};

} // namespace frontlab
