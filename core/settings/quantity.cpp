#include "core/settings/quantity.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace frontlab {
namespace {

/// So many of meV^energy ps^time nm^length. A temperature counts as the energy k_B·T.
struct Unit {
    double size = 1;
    double energy = 0;
    double time = 0;
    double length = 0;

    Unit times(const Unit& other, double power) const {
        return {size * std::pow(other.size, power), energy + power * other.energy, time + power * other.time,
                length + power * other.length};
    }
    bool measuresAs(const Unit& other) const {
        return energy == other.energy && time == other.time && length == other.length;
    }
};

constexpr double planckInMeVPs = 2 * std::numbers::pi * hbarInMeVPs;
constexpr double lightInNmPerPs = 299'792.458;

using Symbol = std::pair<std::string_view, Unit>;
// Each way to encode μ and Å is in use.
// clang-format off
constexpr std::array unitSymbols{
    Symbol{"eV", {1e3, 1}}, Symbol{"meV", {1, 1}}, Symbol{"ueV", {1e-3, 1}}, Symbol{"\u03BCeV", {1e-3, 1}},
    Symbol{"\u00B5eV", {1e-3, 1}},
    Symbol{"K", {boltzmannInMeVPerK, 1}}, Symbol{"mK", {1e-3 * boltzmannInMeVPerK, 1}},
    Symbol{"uK", {1e-6 * boltzmannInMeVPerK, 1}}, Symbol{"\u03BCK", {1e-6 * boltzmannInMeVPerK, 1}},
    Symbol{"\u00B5K", {1e-6 * boltzmannInMeVPerK, 1}}, Symbol{"nK", {1e-9 * boltzmannInMeVPerK, 1}},
    Symbol{"THz", {planckInMeVPs, 1}}, Symbol{"GHz", {1e-3 * planckInMeVPs, 1}},
    Symbol{"MHz", {1e-6 * planckInMeVPs, 1}}, Symbol{"kHz", {1e-9 * planckInMeVPs, 1}},
    Symbol{"Hz", {1e-12 * planckInMeVPs, 1}},
    Symbol{"fs", {1e-3, 0, 1}}, Symbol{"ps", {1, 0, 1}}, Symbol{"ns", {1e3, 0, 1}}, Symbol{"us", {1e6, 0, 1}},
    Symbol{"\u03BCs", {1e6, 0, 1}}, Symbol{"\u00B5s", {1e6, 0, 1}}, Symbol{"ms", {1e9, 0, 1}},
    Symbol{"s", {1e12, 0, 1}},
    Symbol{"pm", {1e-3, 0, 0, 1}}, Symbol{"A", {0.1, 0, 0, 1}}, Symbol{"\u00C5", {0.1, 0, 0, 1}},
    Symbol{"A\u030A", {0.1, 0, 0, 1}}, Symbol{"angstrom", {0.1, 0, 0, 1}}, Symbol{"Angstrom", {0.1, 0, 0, 1}},
    Symbol{"\u212B", {0.1, 0, 0, 1}}, Symbol{"nm", {1, 0, 0, 1}}, Symbol{"um", {1e3, 0, 0, 1}},
    Symbol{"\u03BCm", {1e3, 0, 0, 1}}, Symbol{"\u00B5m", {1e3, 0, 0, 1}}, Symbol{"mm", {1e6, 0, 0, 1}},
    Symbol{"cm", {1e7, 0, 0, 1}}, Symbol{"m", {1e9, 0, 0, 1}}, Symbol{"km", {1e12, 0, 0, 1}}};
// clang-format on

Unit laboratoryUnitOf(const Dimension& dimension) {
    return {std::pow(boltzmannInMeVPerK, dimension.temperature), dimension.energy + dimension.temperature,
            dimension.time, dimension.length};
}

std::string adviceFor(const Dimension& wanted) {
    return wanted.isPureNumber() ? "Give a number with no unit."
                                 : "Give " + std::string(wanted.name) + " in " + someUnitsOf(wanted) + ".";
}

Unit unitCalled(const std::string& symbol, const Dimension& wanted) {
    if (const auto* const found = std::ranges::find(unitSymbols, symbol, &Symbol::first);
        found != unitSymbols.end())
        return found->second;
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
    for (const auto& [from, to] : {Change{"·", " "}, Change{"⋅", " "}, Change{"**", "^"}, Change{"*", " "},
                                   Change{"⁻", "-"}, Change{"¹", "1"}, Change{"²", "2"}, Change{"/", " / "}})
        for (auto place = text.find(from); place != std::string::npos;
             place = text.find(from, place + to.size()))
            text.replace(place, from.size(), to);
    return text;
}

/// A product such as "meV Å", "m/s", "1/nm" or "nm^-1".
Unit unitIn(std::string_view text, const Dimension& wanted) {
    Unit product;
    double sign = 1;
    for (const std::string& factor : split(spacedFactors(std::string(text)), ' ')) {
        sign = factor == "/" ? -1 : sign;
        if (factor.empty() || factor == "/" || factor == "1")
            continue;
        const auto end = std::min(factor.find_first_of("^-0123456789"), factor.size());
        const auto power =
            end == factor.size() ? 1 : numberIn(factor.substr(end + (factor[end] == '^' ? 1 : 0)));
        product = product.times(unitCalled(power && end > 0 ? factor.substr(0, end) : factor, wanted),
                                sign * power.value_or(1));
    }
    return product;
}

/// The laboratory units of the dimension that one such unit makes.
double sizeOf(std::string_view text, const Dimension& wanted) {
    Unit unit = unitIn(text, wanted);
    const Unit target = laboratoryUnitOf(wanted);
    if (wanted == dimensions::velocity && unit.measuresAs({1, 1, 0, 1}))
        unit = unit.times({hbarInMeVPs, 1, 1, 0}, -1);
    // Spectroscopy gives an energy as the wave number of its light.
    if (wanted == dimensions::energy && unit.measuresAs({1, 0, 0, -1}) &&
        text.find("cm") != std::string_view::npos)
        unit = unit.times({planckInMeVPs * lightInNmPerPs, 1, 0, 1}, 1);
    if (unit.measuresAs(target) && !wanted.isPureNumber())
        return unit.size / target.size;
    std::string measured = "something else";
    for (const Dimension& known :
         {dimensions::energy, dimensions::inverseTemperature, dimensions::time, dimensions::length,
          dimensions::velocity, dimensions::density, dimensions::rate})
        if (unit.measuresAs(laboratoryUnitOf(known)))
            measured = known == dimensions::energy && text.ends_with('K') ? dimensions::temperature.name
                                                                          : known.name;
    throw BadInput(std::string(text.substr(0, 40)) + " is the unit of " + measured + ". " +
                   adviceFor(wanted));
}

/// A number, a fraction, or a multiple of π such as 2pi/3.
std::optional<double> typedNumberIn(const std::string& text) {
    const std::string lower = lowerCase(text);
    const auto pi = std::min(lower.find("pi"), lower.find("π"));
    if (pi == std::string::npos)
        return fractionIn(text);
    std::string factor(trimmed(lower.substr(0, pi)));
    if (factor.ends_with('*'))
        factor.pop_back();
    else if (factor.empty() || factor == "-")
        factor += '1';
    const std::string divisor(trimmed(lower.substr(pi + 2))); // Both spellings take two bytes.
    const auto multiple =
        divisor.empty() || divisor.starts_with('/') ? fractionIn(factor + divisor) : std::nullopt;
    return multiple ? std::optional(*multiple * std::numbers::pi) : std::nullopt;
}

} // namespace

std::optional<Quantity> quantityIn(std::string_view text, const Dimension& wanted) {
    const std::string plain(trimmed(withPlainSigns(text)));
    // The number is the longest start that reads as one, so "1/3 meV" and "2/nm" both come apart rightly.
    for (std::size_t end = std::min<std::size_t>(plain.size(), 100); end > 0; --end) {
        const auto number = typedNumberIn(plain.substr(0, end));
        if (!number)
            continue;
        const std::string_view unit = trimmed(std::string_view(plain).substr(end));
        if (unit.empty())
            return Quantity{*number, false};
        if (unit.find_first_not_of("0123456789.,+-/ ") == std::string_view::npos || unit.starts_with(',') ||
            unit.starts_with('.'))
            return std::nullopt;
        return Quantity{*number * sizeOf(unit, wanted), true};
    }
    return std::nullopt;
}

std::string someUnitsOf(const Dimension& dimension) {
    using Examples = std::pair<Dimension, std::string_view>;
    for (const auto& [known, units] :
         {Examples{dimensions::energy, "meV, K, THz or cm^-1"}, Examples{dimensions::temperature, "K or meV"},
          Examples{dimensions::inverseTemperature, "1/K or 1/meV"},
          Examples{dimensions::time, "fs, ps or ns"}, Examples{dimensions::length, "Å, nm or μm"},
          Examples{dimensions::velocity, "m/s, nm/ps or meV Å"},
          Examples{dimensions::density, "1/Å, 1/nm or 1/μm"}})
        if (known == dimension)
            return std::string(units);
    return std::string(dimension.laboratory);
}

} // namespace frontlab
