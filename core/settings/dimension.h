#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace frontlab {

/// The physical dimension of a key, a column or an axis, as powers: a diffusion constant is
/// {.length = 2, .time = -1}. Natural units have ħ = k_B = 1 and Δ = c = 1.
struct Dimension {
    double energy = 0;
    double length = 0;
    double time = 0;
    double temperature = 0;

    /// Symbols, each with its power.
    using Factors = std::vector<std::pair<std::string_view, double>>;
    Factors naturalFactors() const;
    Factors laboratoryFactors() const;

    std::string name() const;       ///< For messages: "a time".
    std::string natural() const;    ///< Its natural unit: "ħ/Δ".
    std::string laboratory() const; ///< In meV, K, ps and nm. `Units` names what a scenario shows.

    constexpr bool isPureNumber() const { return *this == Dimension{}; }
    constexpr Dimension times(const Dimension& other, double power = 1) const {
        return {energy + power * other.energy, length + power * other.length, time + power * other.time,
                temperature + power * other.temperature};
    }
    bool operator==(const Dimension&) const = default;
};

/// "nm^2/ps"
std::string quotientOf(const Dimension::Factors& factors, std::string_view between);

namespace dimensions {
inline constexpr Dimension none{};
inline constexpr Dimension energy{.energy = 1};
inline constexpr Dimension temperature{.temperature = 1};
inline constexpr Dimension inverseTemperature{.temperature = -1};
inline constexpr Dimension time{.time = 1};
inline constexpr Dimension length{.length = 1};
inline constexpr Dimension velocity{.length = 1, .time = -1};
inline constexpr Dimension density{.length = -1};
inline constexpr Dimension rate{.time = -1};
inline constexpr Dimension diffusivity{.length = 2, .time = -1};
inline constexpr Dimension mass{.energy = 1, .length = -2, .time = 2};
inline constexpr Dimension energyDensity{.energy = 1, .length = -1};
inline constexpr Dimension energyCurrent{.energy = 1, .time = -1};
} // namespace dimensions

} // namespace frontlab
