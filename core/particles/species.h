#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

namespace frontlab {

inline constexpr std::size_t mostSpecies = 10;

/// Something for each species, in the order of `model.charges`. The places beyond the last species hold zero.
template <class T>
using PerSpecies = std::array<T, mostSpecies>;
using Populations = PerSpecies<double>;

/// The places of the default charges, for the code that has checked `Species::isSpinOne`.
inline constexpr std::size_t speciesPlus = 0;
inline constexpr std::size_t speciesZero = 1;
inline constexpr std::size_t speciesMinus = 2;

/// The kinds of particle. Each carries a whole or half-integer charge μ, its spin, whose total is conserved.
class Species {
public:
    explicit Species(std::vector<double> charges = {1, 0, -1});

    std::size_t count() const { return charges_.size(); }
    double charge(std::size_t species) const { return charges_[species]; }
    const std::vector<double>& charges() const { return charges_; }
    /// Whether the charges are the default ones: +1, 0 and −1, in this order.
    bool isSpinOne() const { return charges_ == std::vector<double>{1, 0, -1}; }

    /// Every sum of charges is a multiple of this: 1 or ½.
    double step() const { return step_; }
    int chargeInSteps(std::size_t species) const {
        return static_cast<int>(charges_[species] * (step_ == 1 ? 1 : 2));
    }

    /// What follows "n_" and "p_" in the names of columns: "plus", "zero" and "minus", or "1", "2" and so on.
    std::string name(std::size_t species) const;
    double meanCharge(const Populations& populations) const;
    /// The species with the opposite charge, if there is one. Several of one charge are paired off in order.
    std::optional<std::size_t> opposite(std::size_t species) const;

    bool operator==(const Species&) const = default;

private:
    std::vector<double> charges_;
    double step_ = 1;
};

constexpr Populations purely(std::size_t species) {
    Populations populations{};
    populations[species] = 1;
    return populations;
}

Populations normalised(Populations amounts);

/// Calls `loop` with the number of species, as a constant for the usual three so that short loops unroll.
template <class Loop>
void withSpeciesCount(std::size_t count, Loop loop) {
    if (count == 3)
        loop(std::integral_constant<std::size_t, 3>());
    else
        loop(count);
}

} // namespace frontlab
