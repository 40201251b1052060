#include "ui/initial/tracks.h"

#include "core/base/text.h"

#include <algorithm>
#include <cmath>

namespace frontlab::ui {
namespace {

constexpr double levelsOfTrack = 40;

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

std::string leafOf(Track track) {
    return std::array{"polarization", "temperature", "density"}.at(static_cast<std::size_t>(track));
}

double valueOf(Track track, const Gas& gas, const Species& species) {
    if (track == Track::Polarization)
        return withoutRoundingErrors(gas.populations.front() - gas.populations[species.count() - 1]);
    return track == Track::Temperature ? 1 / gas.beta : gas.particleDensity;
}

TrackScale::TrackScale(Track track, const Scenario& scenario) : track_(track) {
    if (track == Track::Polarization)
        return;
    double highest = 0;
    for (const Gas& gas : scenario.initial.gases())
        highest = std::max(highest, valueOf(track, gas, scenario.species));
    range_ = {0, roundNumberAbove(1.15 * highest)};
}

double TrackScale::valueAt(double share) const {
    const double step = range_.width() / levelsOfTrack;
    const double value = snappedTo(step, std::lerp(range_.low, range_.high, std::clamp(share, 0.0, 1.0)));
    const Interval allowed = keyNamed("left." + leafOf(track_)).range;
    return std::clamp(track_ == Track::Temperature ? std::max(value, step) : value, allowed.low,
                      allowed.high);
}

double snappedTo(double step, double value) {
    return withoutRoundingErrors(step * std::round(value / step));
}

} // namespace frontlab::ui
