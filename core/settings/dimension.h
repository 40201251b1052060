#pragma once

#include <string_view>

namespace frontlab {

/// The physical dimension of a key, a column or an axis. Natural units have ħ = k_B = 1 and Δ = c = 1.
struct Dimension {
    std::string_view name{};       ///< For messages: "a time".
    std::string_view natural{};    ///< Its natural unit: "ħ/Δ".
    std::string_view laboratory{}; ///< Its unit in the laboratory: "ps".
    // The powers of meV, K, ps and nm in that unit.
    double energy = 0;
    double temperature = 0;
    double time = 0;
    double length = 0;

    bool isPureNumber() const { return laboratory.empty(); }
    bool operator==(const Dimension&) const = default;
};

// clang-format off
namespace dimensions {
inline constexpr Dimension none{"a pure number"};
inline constexpr Dimension energy{"an energy", "Δ", "meV", 1, 0, 0, 0};
inline constexpr Dimension temperature{"a temperature", "Δ", "K", 0, 1, 0, 0};
inline constexpr Dimension inverseTemperature{"an inverse temperature", "1/Δ", "1/K", 0, -1, 0, 0};
inline constexpr Dimension time{"a time", "ħ/Δ", "ps", 0, 0, 1, 0};
inline constexpr Dimension length{"a length", "ħc/Δ", "nm", 0, 0, 0, 1};
inline constexpr Dimension velocity{"a velocity", "c", "nm/ps", 0, 0, -1, 1};
inline constexpr Dimension density{"a density", "Δ/ħc", "1/nm", 0, 0, 0, -1};
inline constexpr Dimension rate{"a rate", "Δ/ħ", "1/ps", 0, 0, -1, 0};
inline constexpr Dimension diffusivity{"a diffusion constant", "ħc²/Δ", "nm^2/ps", 0, 0, -1, 2};
inline constexpr Dimension energyDensity{"an energy density", "Δ²/ħc", "meV/nm", 1, 0, 0, -1};
inline constexpr Dimension energyCurrent{"an energy current", "Δ²/ħ", "meV/ps", 1, 0, -1, 0};
} // namespace dimensions
// clang-format on

} // namespace frontlab
