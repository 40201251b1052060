#include "core/settings/units.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/particles/band.h"

#include <algorithm>

namespace frontlab {
namespace {

constexpr double micrometreInNm = 1e3;
constexpr double microElectronvoltInMeV = 1e-3;

/// In meV, K, ps and nm. It takes only the scales that the dimension needs.
double sizeOfNaturalUnit(const Units& units, const Dimension& dimension) {
    const double ofEnergy = dimension.energy + dimension.temperature - dimension.time;
    const double kelvins = std::pow(boltzmannInMeVPerK, -dimension.temperature);
    if (!std::isnan(units.length))
        return std::pow(units.energy, ofEnergy) * std::pow(units.length, dimension.length) *
               std::pow(hbarInMeVPs, dimension.time) * kelvins;
    return std::pow(units.energy, ofEnergy - dimension.length) * std::pow(units.velocity, dimension.length) *
           std::pow(hbarInMeVPs, dimension.time + dimension.length) * kelvins;
}

/// Whether the key is one of those that give the units of this band.
bool givesUnitsOf(std::string_view key, const std::string& dispersion) {
    return std::ranges::count(keyNamed(key).onlyWith.value().values, dispersion) > 0;
}

Key::Condition withBandsOf(std::initializer_list<NaturalUnits::Scales> scales) {
    Key::Condition condition{"model.dispersion", {}};
    for (const BandKind* band : bands())
        if (std::ranges::count(scales, band->units.scales) > 0)
            condition.values.emplace_back(band->name);
    return condition;
}

} // namespace

double Units::factor(const Dimension& dimension) const {
    const double size = sizeOfNaturalUnit(*this, dimension);
    if (!cold)
        return size;
    return size * std::pow(1e-9 * boltzmannInMeVPerK, -dimension.energy) *
           std::pow(1e9, dimension.temperature) /
           (std::pow(micrometreInNm, dimension.length) * std::pow(1e9, dimension.time));
}

Dimension::Factors Units::symbols(const Dimension& dimension) const {
    if (!cold)
        return dimension.laboratoryFactors();
    return {
        {"nK", dimension.energy + dimension.temperature}, {"μm", dimension.length}, {"ms", dimension.time}};
}

std::string Units::name(const Dimension& dimension) const {
    return quotientOf(symbols(dimension), " ");
}

double Units::naturalValueOf(const Quantity& quantity) const {
    if (const std::string missing = unitKeysMissing(*this, quantity.dimension); !missing.empty())
        throw BadInput("That needs " + missing + ".");
    return quantity.value / sizeOfNaturalUnit(*this, quantity.dimension);
}

Units givenUnits(const Settings& settings) {
    Units units{.dispersion = settings.get<std::string>("model.dispersion")};
    const auto given = [&](std::string_view key, double otherwise = notANumber) {
        return settings.isSet(key) && givesUnitsOf(key, units.dispersion)
                   ? quantityFor(keyNamed(key), settings.get<std::string>(key)).value().value
                   : otherwise;
    };
    if (givesUnitsOf("units.mass", units.dispersion)) {
        units.length = given("units.length", micrometreInNm);
        units.energy = std::pow(hbarInMeVPs / units.length, 2) / given("units.mass");
        units.cold = true;
    } else {
        units.length = given("units.length");
        units.velocity = given("units.velocity");
        units.energy = given("units.gap", given("units.energy"));
        units.cold = given("units.energy") < microElectronvoltInMeV;
    }
    return units;
}

std::optional<Units> unitsOf(const Settings& settings) {
    const Units units = givenUnits(settings);
    return std::isnan(units.factor(dimensions::time) + units.factor(dimensions::length))
               ? std::nullopt
               : std::optional(units);
}

std::string unitKeysMissing(const Units& units, const Dimension& dimension) {
    if (!std::isnan(units.factor(dimension)))
        return {};
    const bool ownLength = givesUnitsOf("units.length", units.dispersion);
    const auto lacks = [&](double energy, double other) {
        return std::isnan(Units{energy, other, ownLength ? other : notANumber}.factor(dimension));
    };
    const bool noEnergy = lacks(units.energy, 1);
    const bool noLength = lacks(1, ownLength ? units.length : units.velocity);
    std::vector<std::string> missing;
    for (const auto& [key, example, needed] :
         {std::tuple("units.gap", "8.6 meV", noEnergy), std::tuple("units.mass", "40 u", noEnergy),
          std::tuple("units.energy", "20 meV", noEnergy), std::tuple("units.velocity", "70 meV A", noLength),
          std::tuple("units.length", "3.8 A", noLength)})
        if (needed && givesUnitsOf(key, units.dispersion))
            missing.push_back(key + std::string(", as in \"") + example + '"');
    return joined(missing, ", and ");
}

Dimension dimensionOf(const Key& key, const Settings& settings) {
    if (!isInteraction(key))
        return dimensionOf(key);
    const auto dispersion = settings.get<std::string>("model.dispersion");
    if (dispersion == "hopping")
        return dimensions::energy;
    return dispersion == "atoms" ? dimensions::velocity : dimensions::none;
}

Value typedLike(const Settings& settings, const Key& key, double natural, int digits) {
    const Value present = settings.typed(key.name).value_or(0.0);
    const auto* text = std::get_if<std::string>(&present);
    const std::string unit = text != nullptr ? quantityFor(key, *text).value().unit : "";
    if (unit.empty())
        return natural;
    const double size = givenUnits(settings).naturalValueOf(quantityFor(key, "1 " + unit).value());
    return roundedText(natural / size, digits) + ' ' + unit;
}

// clang-format off
void addUnitKeys(std::vector<Key>& all) {
    using enum NaturalUnits::Scales;
    all.insert(all.end(), {
        {.name = "units.gap", .kind = Kind::Text, .label = "Gap Δ",
         .help = "The gap in the laboratory, such as 8.6 meV or 100 K. With it, boxes take K, meV and ps.",
         .range = {1e-20, 1e20}, .unit = "Δ", .onlyWith = withBandsOf({GapAndVelocity})},
        {.name = "units.velocity", .kind = Kind::Text, .label = "Velocity c",
         .help = "The velocity c, such as 1.1e4 m/s, or ħc, such as 70 meV Å. With it, boxes take nm and m/s.",
         .range = {1e-20, 1e20}, .unit = "c", .onlyWith = withBandsOf({GapAndVelocity})},
        {.name = "units.mass", .kind = Kind::Text, .label = "Mass",
         .help = "The mass of an atom, such as 40 u. With it, boxes take nK, μm, ms and Hz.",
         .range = {1e-20, 1e20}, .unit = dimensions::mass.natural(),
         .onlyWith = withBandsOf({MassAndLength})},
        {.name = "units.energy", .kind = Kind::Text, .label = "Energy J",
         .help = "The J of the lattice, such as 20 meV, or 500 Hz for atoms in an optical one.",
         .range = {1e-20, 1e20}, .unit = "Δ", .onlyWith = withBandsOf({EnergyAndLength})},
        {.name = "units.length", .kind = Kind::Text, .label = "Length",
         .help = "The spacing of the sites, such as 3.8 Å. For atoms, the unit of bare numbers: 1 μm unless it is set.",
         .range = {1e-20, 1e20}, .unit = "ħc/Δ",
         .onlyWith = withBandsOf({MassAndLength, EnergyAndLength})},
    });
}
// clang-format on

} // namespace frontlab
