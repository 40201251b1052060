#pragma once

#include "ui/initial/tracks.h"

namespace frontlab::ui {

struct NamedSpan {
    std::string name;
    Interval span;
};

/// From left to right.
std::vector<NamedSpan> regionsOf(const Settings& settings);
std::optional<NamedSpan> regionAt(const Settings& settings, double x);

/// Adds a region of at most this width around x, which must be in no other. Its gas stands out from the one
/// that was there: the spins are flipped, or a vacuum is filled. Returns its name.
std::string addRegion(Settings& settings, const Scenario& scenario, double x, double width, double step);

/// The part of a region that is moved.
enum class Grip : std::uint8_t { LeftWall, RightWall, Whole };

/// Moves it from the place that `region` gives, in multiples of `step`, and stops at its neighbours.
void moveRegion(Settings& settings, const NamedSpan& region, Grip grip, double distance, double step);
void setTrackOfRegion(Settings& settings, const std::string& name, Track track, double value);

} // namespace frontlab::ui
