#include "core/settings/units.h"

#include "core/base/text.h"

namespace frontlab {

double Units::factor(const Dimension& dimension) const {
    // Written in powers of Δ and c, so that a velocity needs no gap and a time no velocity.
    return std::pow(gap, dimension.energy + dimension.temperature - dimension.time - dimension.length) *
           std::pow(velocity, dimension.length) * std::pow(hbarInMeVPs, dimension.time + dimension.length) *
           std::pow(boltzmannInMeVPerK, -dimension.temperature);
}

Units givenUnits(const Settings& settings) {
    const auto given = [&](std::string_view key, const Dimension& dimension) {
        return settings.isSet(key) ? quantityIn(settings.get<std::string>(key), dimension).value().value
                                   : notANumber;
    };
    return {given("units.gap", dimensions::energy), given("units.velocity", dimensions::velocity)};
}

std::optional<Units> unitsOf(const Settings& settings) {
    if (!settings.isSet("units.gap") || !settings.isSet("units.velocity"))
        return std::nullopt;
    return givenUnits(settings);
}

std::string unitKeysMissing(const Units& units, const Dimension& dimension) {
    std::vector<std::string> missing;
    if (std::isnan(Units{units.gap, 1}.factor(dimension)))
        missing.emplace_back("units.gap, as in \"8.6 meV\"");
    if (std::isnan(Units{1, units.velocity}.factor(dimension)))
        missing.emplace_back("units.velocity, as in \"70 meV A\"");
    return joined(missing, ", and ");
}

// clang-format off
void addUnitKeys(std::vector<Key>& all) {
    all.insert(all.end(), {
        {.name = "units.gap", .kind = Kind::Text, .label = "Gap Δ",
         .help = "The gap in the laboratory, such as 8.6 meV or 100 K. With it, boxes take K, meV and ps.",
         .range = {1e-20, 1e20}, .unit = "Δ"},
        {.name = "units.velocity", .kind = Kind::Text, .label = "Velocity c",
         .help = "The velocity c, such as 1.1e4 m/s, or ħc, such as 70 meV Å. With it, boxes take nm and m/s.",
         .range = {1e-20, 1e20}, .unit = "c"},
    });
}
// clang-format on

} // namespace frontlab
