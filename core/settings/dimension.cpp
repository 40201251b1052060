#include "core/settings/dimension.h"

#include "core/base/text.h"

#include <cmath>

namespace frontlab {

std::string quotientOf(const Dimension::Factors& factors, std::string_view between) {
    std::vector<std::string> above;
    std::vector<std::string> below;
    for (const auto& [symbol, power] : factors)
        if (power != 0)
            (power > 0 ? above : below)
                .push_back(std::string(symbol) +
                           (std::abs(power) == 1 ? "" : "^" + exactText(std::abs(power))));
    if (below.empty())
        return joined(above, between);
    return (above.empty() ? "1" : joined(above, between)) + "/" + joined(below, between);
}

Dimension::Factors Dimension::naturalFactors() const {
    return {{"ħ", length + time}, {"c", length}, {"Δ", energy + temperature - length - time}};
}

Dimension::Factors Dimension::laboratoryFactors() const {
    return {{"meV", energy}, {"nm", length}, {"ps", time}, {"K", temperature}};
}

std::string Dimension::name() const {
    using Named = std::pair<Dimension, const char*>;
    for (const auto& [known, words] :
         {Named{dimensions::none, "a pure number"}, Named{dimensions::energy, "an energy"},
          Named{dimensions::temperature, "a temperature"},
          Named{dimensions::inverseTemperature, "an inverse temperature"}, Named{dimensions::time, "a time"},
          Named{dimensions::length, "a length"}, Named{dimensions::velocity, "a velocity"},
          Named{dimensions::density, "a density"}, Named{dimensions::rate, "a rate"},
          Named{dimensions::mass, "a mass"}})
        if (known == *this)
            return words;
    return "a quantity";
}

std::string Dimension::natural() const {
    return quotientOf(naturalFactors(), "");
}

std::string Dimension::laboratory() const {
    return quotientOf(laboratoryFactors(), " ");
}

} // namespace frontlab
