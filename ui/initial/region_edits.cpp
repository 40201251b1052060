#include "ui/initial/region_edits.h"

#include "core/base/text.h"
#include "core/settings/region_keys.h"
#include "ui/document/equivalent_value.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace frontlab::ui {
namespace {

/// The stretch around x that the other regions leave free.
Interval roomAround(const Settings& settings, double x, const std::string& own) {
    Interval room{-infinity, infinity};
    for (const auto& [name, span] : regionsOf(settings)) {
        if (name != own && span.high <= x)
            room.low = span.high;
        else if (name != own)
            room.high = std::min(room.high, span.low);
    }
    return room;
}

void setSpan(Settings& settings, const std::string& name, Interval span) {
    settings.set(regionKey(name, "span"), std::vector{span.low, span.high});
}

double shortDecimal(double value) {
    return numberIn(roundedText(value, 3)).value_or(value);
}

} // namespace

std::vector<NamedSpan> regionsOf(const Settings& settings) {
    std::vector<NamedSpan> regions;
    for (const std::string& name : regionNames(settings))
        if (const auto ends = settings.find<std::vector<double>>(regionKey(name, "span")))
            regions.push_back({name, {ends->front(), ends->back()}});
    std::ranges::sort(regions, {}, [](const NamedSpan& region) { return region.span.low; });
    return regions;
}

std::optional<NamedSpan> regionAt(const Settings& settings, double x) {
    for (const NamedSpan& region : regionsOf(settings))
        if (region.span.low <= x && x < region.span.high)
            return region;
    return std::nullopt;
}

std::string addRegion(Settings& settings, const Scenario& scenario, double x, double width, double step) {
    int number = 1;
    while (settings.isSet(regionKey(std::to_string(number), "span")))
        ++number;
    std::string name = std::to_string(number);
    const Interval wanted{snappedTo(step, x - width / 2), snappedTo(step, x + width / 2)};
    const Interval span = overlap(wanted, roomAround(settings, x, name));
    setSpan(settings, name, span);

    const InitialState& initial = scenario.initial;
    const Gas& beneath = initial.gases()[initial.gasAt(x)];
    const double polarization = valueOf(Track::Polarization, beneath, scenario.species);
    setTrackOfRegion(settings, name, Track::Polarization, polarization > 0.2 ? -1 : 1);
    // The keys that a region leaves out are a side's, whatever lay between them.
    if ((std::midpoint(span.low, span.high) < 0 ? initial.left() : initial.right()).isVacuum())
        setTrackOfRegion(settings, name, Track::Density, shortDecimal(initial.typicalDensity()));
    return name;
}

void moveRegion(Settings& settings, const NamedSpan& region, Grip grip, double distance, double step) {
    const auto [low, high] = region.span;
    const Interval room = roomAround(settings, std::midpoint(low, high), region.name);
    const double narrowest = std::min(step, region.span.width());
    Interval span = region.span;
    if (grip == Grip::LeftWall) {
        span.low = std::min(snappedTo(step, low + distance), high - narrowest);
    } else if (grip == Grip::RightWall) {
        span.high = std::max(snappedTo(step, high + distance), low + narrowest);
    } else {
        const double shift = std::clamp(snappedTo(step, distance), room.low - low, room.high - high);
        const double fine = 1e-9 * step;
        span = {snappedTo(fine, low + shift), snappedTo(fine, high + shift)};
    }
    setSpan(settings, region.name, overlap(span, room));
}

void setTrackOfRegion(Settings& settings, const std::string& name, Track track, double value) {
    const Key& key = keyNamed(regionKey(name, leafOf(track)));
    // The slider stays the one that the user has chosen.
    if (keyInForce(key, settings).name.ends_with(".beta"))
        settings.set(regionKey(name, "beta"), shortDecimal(1 / value));
    else
        settings.set(key.name, value);
}

} // namespace frontlab::ui
