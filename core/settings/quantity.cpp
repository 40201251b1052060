#include "core/settings/quantity.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace frontlab {
namespace {

/// So many of a dimension's laboratory unit. A temperature counts as the energy k_B·T.
struct Multiple {
    double size = 1;
    Dimension of{};

    Multiple times(const Multiple& other, double power) const {
        return {size * std::pow(other.size, power), of.times(other.of, power)};
    }
};

constexpr double planckInMeVPs = 2 * std::numbers::pi * hbarInMeVPs;
constexpr double lightInNmPerPs = 299'792.458;
constexpr double daltonInKg = 1.66053906660e-27;
constexpr double kilogram = 1 / 1.602176634e-28; ///< In meV ps²/nm².

using Symbol = std::pair<std::string_view, Multiple>;
// Each way to encode μ and Å is in use.
constexpr std::array unitSymbols{Symbol{"eV", {1e3, dimensions::energy}},
                                 Symbol{"meV", {1, dimensions::energy}},
                                 Symbol{"ueV", {1e-3, dimensions::energy}},
                                 Symbol{"\u03BCeV", {1e-3, dimensions::energy}},
                                 Symbol{"\u00B5eV", {1e-3, dimensions::energy}},
                                 Symbol{"K", {boltzmannInMeVPerK, dimensions::energy}},
                                 Symbol{"mK", {1e-3 * boltzmannInMeVPerK, dimensions::energy}},
                                 Symbol{"uK", {1e-6 * boltzmannInMeVPerK, dimensions::energy}},
                                 Symbol{"\u03BCK", {1e-6 * boltzmannInMeVPerK, dimensions::energy}},
                                 Symbol{"\u00B5K", {1e-6 * boltzmannInMeVPerK, dimensions::energy}},
                                 Symbol{"nK", {1e-9 * boltzmannInMeVPerK, dimensions::energy}},
                                 Symbol{"THz", {planckInMeVPs, dimensions::energy}},
                                 Symbol{"GHz", {1e-3 * planckInMeVPs, dimensions::energy}},
                                 Symbol{"MHz", {1e-6 * planckInMeVPs, dimensions::energy}},
                                 Symbol{"kHz", {1e-9 * planckInMeVPs, dimensions::energy}},
                                 Symbol{"Hz", {1e-12 * planckInMeVPs, dimensions::energy}},
                                 Symbol{"fs", {1e-3, dimensions::time}},
                                 Symbol{"ps", {1, dimensions::time}},
                                 Symbol{"ns", {1e3, dimensions::time}},
                                 Symbol{"us", {1e6, dimensions::time}},
                                 Symbol{"\u03BCs", {1e6, dimensions::time}},
                                 Symbol{"\u00B5s", {1e6, dimensions::time}},
                                 Symbol{"ms", {1e9, dimensions::time}},
                                 Symbol{"s", {1e12, dimensions::time}},
                                 Symbol{"pm", {1e-3, dimensions::length}},
                                 Symbol{"A", {0.1, dimensions::length}},
                                 Symbol{"\u00C5", {0.1, dimensions::length}},
                                 Symbol{"A\u030A", {0.1, dimensions::length}},
                                 Symbol{"angstrom", {0.1, dimensions::length}},
                                 Symbol{"Angstrom", {0.1, dimensions::length}},
                                 Symbol{"\u212B", {0.1, dimensions::length}},
                                 Symbol{"nm", {1, dimensions::length}},
                                 Symbol{"um", {1e3, dimensions::length}},
                                 Symbol{"\u03BCm", {1e3, dimensions::length}},
                                 Symbol{"\u00B5m", {1e3, dimensions::length}},
                                 Symbol{"mm", {1e6, dimensions::length}},
                                 Symbol{"cm", {1e7, dimensions::length}},
                                 Symbol{"m", {1e9, dimensions::length}},
                                 Symbol{"km", {1e12, dimensions::length}},
                                 Symbol{"bohr", {0.0529177210903, dimensions::length}},
                                 Symbol{"u", {daltonInKg * kilogram, dimensions::mass}},
                                 Symbol{"amu", {daltonInKg * kilogram, dimensions::mass}},
                                 Symbol{"Da", {daltonInKg * kilogram, dimensions::mass}},
                                 Symbol{"kg", {kilogram, dimensions::mass}}};

Multiple laboratoryUnitOf(const Dimension& dimension) {
    return {std::pow(boltzmannInMeVPerK, dimension.temperature),
            {dimension.energy + dimension.temperature, dimension.length, dimension.time}};
}

std::string adviceFor(const Dimension& wanted) {
    return wanted.isPureNumber() ? "Give a number with no unit."
                                 : "Give " + wanted.name() + " in " + someUnitsOf(wanted) + ".";
}

/// Also two symbols that are written together, as in meVÅ. A single letter never comes first, since it
/// may be a prefix.
std::optional<Multiple> unitCalled(std::string_view symbol) {
    for (const auto& [name, unit] : unitSymbols)
        if (symbol == name)
            return unit;
    for (const auto& [name, unit] : unitSymbols)
        if (name.size() > 1 && symbol.starts_with(name))
            if (const auto* const second =
                    std::ranges::find(unitSymbols, symbol.substr(name.size()), &Symbol::first);
                second != unitSymbols.end() && second->second.of != unit.of && second->first != "s" &&
                second->first != "u")
                return unit.times(second->second, 1);
    return std::nullopt;
}

[[noreturn]] void rejectUnit(const std::string& symbol, const Dimension& wanted) {
    // MeV is not meV, so letter case is never guessed.
    const auto* const likely = std::ranges::find(unitSymbols, lowerCase(symbol),
                                                 [](const Symbol& known) { return lowerCase(known.first); });
    throw BadInput(symbol.substr(0, 40) + " is not a unit that Frontlab knows. " +
                   (likely == unitSymbols.end() ? "" : "Did you mean " + std::string(likely->first) + "? ") +
                   adviceFor(wanted));
}

/// With spaces between the factors and before each stroke, and plain digits for powers.
std::string spacedFactors(std::string text) {
    using Change = std::pair<std::string_view, std::string_view>;
    for (const auto& [from, to] :
         {Change{"·", " "}, Change{"⋅", " "}, Change{"**", "^"}, Change{"*", " "}, Change{"⁻", "-"},
          Change{"¹", "1"}, Change{"²", "2"}, Change{"×", " "}, Change{"{", ""}, Change{"}", ""},
          Change{"$", ""}, Change{"\\AA", "Å"}, Change{"/", " / "}})
        for (auto place = text.find(from); place != std::string::npos;
             place = text.find(from, place + to.size()))
            text.replace(place, from.size(), to);
    return text;
}

/// Each symbol of a product such as "meV Å", "m/s", "1/nm" or "nm^-1", with its power.
std::vector<std::pair<std::string, double>> powersIn(std::string_view text) {
    std::vector<std::pair<std::string, double>> powers;
    double sign = 1;
    for (const std::string& factor : split(spacedFactors(std::string(text)), ' ')) {
        sign = factor == "/" ? -1 : sign;
        if (factor.empty() || factor == "/" || factor == "1")
            continue;
        const auto end = std::min(factor.find_first_of("^-0123456789"), factor.size());
        const auto power =
            end == factor.size() ? 1 : numberIn(factor.substr(end + (factor[end] == '^' ? 1 : 0)));
        powers.emplace_back(power && end > 0 ? factor.substr(0, end) : factor, sign * power.value_or(1));
    }
    return powers;
}

Multiple unitIn(std::string_view text, const Dimension& wanted) {
    Multiple product;
    // These two are not among the known units, since a table's header may mean something else by them.
    const bool bohr = text == "a0" || text == "a_0" || text == "a₀";
    for (const auto& [symbol, power] : powersIn(bohr ? "bohr" : text)) {
        const auto unit = symbol == "rad" ? Multiple{} : unitCalled(symbol);
        if (!unit)
            rejectUnit(symbol, wanted);
        product = product.times(*unit, power);
    }
    // A frequency stands for the energy hν, but in a velocity or a rate it is so many a second.
    if (wanted.time < 0 && wanted.energy == 0 && text.find("Hz") != std::string_view::npos)
        return product.times({planckInMeVPs, {.energy = 1, .time = 1}}, -product.of.energy);
    return product;
}

/// A number, a fraction, or a multiple of π such as 2pi/3.
std::optional<double> typedNumberIn(const std::string& text) {
    const std::string lower = lowerCase(text);
    const auto pi = std::min(lower.find("pi"), lower.find("π"));
    if (pi == std::string::npos)
        return realIn(text);
    std::string factor(trimmed(lower.substr(0, pi)));
    if (factor.ends_with('*'))
        factor.pop_back();
    else if (factor.empty() || factor == "-")
        factor += '1';
    const std::string divisor(trimmed(lower.substr(pi + 2))); // Both spellings take two bytes.
    const auto multiple =
        divisor.empty() || divisor.starts_with('/') ? realIn(factor + divisor) : std::nullopt;
    return multiple ? std::optional(*multiple * std::numbers::pi) : std::nullopt;
}

/// The value is the number as it stands.
std::optional<Quantity> numberAndUnitIn(std::string_view text) {
    const std::string plain(trimmed(withPlainSigns(text)));
    // The number is the longest start that reads as one, so "1/3 meV" and "2/nm" both come apart rightly.
    for (std::size_t end = std::min<std::size_t>(plain.size(), 100); end > 0; --end) {
        const auto number = typedNumberIn(plain.substr(0, end));
        if (!number)
            continue;
        const std::string_view unit = trimmed(std::string_view(plain).substr(end));
        // Before a unit, the comma of 8,6 meV is a decimal mark. Without one, it may part two numbers.
        if (unit.empty())
            return plain.find(',') == std::string::npos ? std::optional(Quantity{*number, false})
                                                        : std::nullopt;
        if (commaMayGroup(trimmed(plain.substr(0, end))))
            throw BadInput("The comma could mark decimals or thousands. Use a decimal point, and no "
                           "thousands separator.");
        if (unit.find_first_not_of("0123456789.,+-/ ") == std::string_view::npos || unit.starts_with(',') ||
            unit.starts_with('.'))
            return std::nullopt;
        return Quantity{*number, true, {}, (unit.starts_with('/') ? "1" : "") + std::string(unit)};
    }
    return std::nullopt;
}

} // namespace

bool isKnownUnit(std::string_view text) {
    const auto powers = powersIn(text);
    return !powers.empty() && std::ranges::all_of(powers, [](const auto& factor) {
        return unitCalled(factor.first).has_value();
    });
}

double sizeOfUnit(std::string_view text, const Dimension& wanted) {
    Multiple unit = unitIn(text, wanted);
    const Multiple target = laboratoryUnitOf(wanted);
    if (wanted == dimensions::velocity && unit.of == Dimension{.energy = 1, .length = 1})
        unit = unit.times({hbarInMeVPs, {.energy = 1, .time = 1}}, -1);
    // Spectroscopy gives an energy as the wave number of its light.
    if (wanted == dimensions::energy && unit.of == dimensions::density &&
        text.find("cm") != std::string_view::npos)
        unit = unit.times({planckInMeVPs * lightInNmPerPs, {.energy = 1, .length = 1}}, 1);
    if (unit.of == target.of && !wanted.isPureNumber())
        return unit.size / target.size;
    std::string measured = "something else";
    for (const Dimension& known :
         {dimensions::energy, dimensions::inverseTemperature, dimensions::time, dimensions::length,
          dimensions::velocity, dimensions::density, dimensions::rate, dimensions::mass})
        if (unit.of == laboratoryUnitOf(known).of)
            measured = known == dimensions::energy && text.ends_with('K') ? dimensions::temperature.name()
                                                                          : known.name();
    throw BadInput(std::string(text.substr(0, 40)) + " is the unit of " + measured + ". " +
                   adviceFor(wanted));
}

std::optional<Quantity> quantityIn(std::string_view text, const Dimension& wanted) {
    std::optional<Quantity> quantity = numberAndUnitIn(text);
    if (quantity && quantity->hasUnit) {
        quantity->value *= sizeOfUnit(quantity->unit, wanted);
        quantity->dimension = wanted;
    }
    return quantity;
}

NumbersWithUnit inOneUnit(const std::vector<std::string>& texts) {
    NumbersWithUnit all;
    const std::string* bare = nullptr;
    for (const std::string& text : texts) {
        const auto quantity = numberAndUnitIn(text);
        if (!quantity)
            throw BadInput('"' + text.substr(0, 80) + "\" is not a number.");
        all.unit = all.unit.empty() ? quantity->unit : all.unit;
        bare = !quantity->hasUnit && quantity->value != 0 ? &text : bare;
        if (bare != nullptr && !all.unit.empty())
            throw BadInput(*bare + " has no unit, though others are in " + all.unit +
                           ". Give each its unit.");
        double ratio = 1;
        if (quantity->hasUnit && quantity->unit != all.unit) {
            const Dimension shared = unitIn(all.unit, dimensions::none).of;
            ratio = sizeOfUnit(quantity->unit, shared) / sizeOfUnit(all.unit, shared);
        }
        all.numbers.push_back(quantity->value * ratio);
    }
    return all;
}

std::string someUnitsOf(const Dimension& dimension) {
    using Examples = std::pair<Dimension, std::string_view>;
    for (const auto& [known, units] :
         {Examples{dimensions::energy, "meV, K, THz or cm^-1"},
          Examples{dimensions::temperature, "K, nK or meV"},
          Examples{dimensions::inverseTemperature, "1/K or 1/meV"},
          Examples{dimensions::time, "fs, ps, ns or ms"}, Examples{dimensions::length, "Å, nm or μm"},
          Examples{dimensions::velocity, "m/s, nm/ps or meV Å"},
          Examples{dimensions::density, "1/Å, 1/nm or 1/μm"}, Examples{dimensions::mass, "u or kg"},
          Examples{dimensions::rate, "Hz for ω/2π, or rad/s"}})
        if (known == dimension)
            return std::string(units);
    return dimension.laboratory();
}

} // namespace frontlab
