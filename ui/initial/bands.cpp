#include "ui/initial/bands.h"

#include "core/base/text.h"

#include <algorithm>
#include <cmath>

namespace frontlab::ui {
namespace {

constexpr double levelsOfBand = 40;

double withoutRoundingErrors(double value) {
    return numberIn(roundedText(value, 13)).value_or(value) + 0.0;
}

double roundNumberAbove(double value) {
    const double decade = std::pow(10, std::floor(std::log10(value)));
    for (const double factor : {2, 4})
        if (factor * decade >= value)
            return factor * decade;
    return 10 * decade;
}

} // namespace

std::string leafOf(Band band) {
    return std::array{"polarization", "temperature", "density"}.at(static_cast<std::size_t>(band));
}

double valueOf(Band band, const Gas& gas, const Species& species) {
    if (band == Band::Polarization)
        return withoutRoundingErrors(gas.populations.front() - gas.populations[species.count() - 1]);
    return band == Band::Temperature ? 1 / gas.beta : gas.particleDensity;
}

BandScale::BandScale(Band band, const Scenario& scenario) : band_(band) {
    if (band == Band::Polarization)
        return;
    double highest = 0;
    for (const Gas& gas : scenario.initial.gases())
        highest = std::max(highest, valueOf(band, gas, scenario.species));
    range_ = {0, roundNumberAbove(1.15 * highest)};
}

double BandScale::valueAt(double share) const {
    const double step = range_.width() / levelsOfBand;
    const double value = snappedTo(step, std::lerp(range_.low, range_.high, std::clamp(share, 0.0, 1.0)));
    const Interval allowed = keyNamed("left." + leafOf(band_)).range;
    return std::clamp(band_ == Band::Temperature ? std::max(value, step) : value, allowed.low, allowed.high);
}

double snappedTo(double step, double value) {
    return withoutRoundingErrors(step * std::round(value / step));
}

} // namespace frontlab::ui
