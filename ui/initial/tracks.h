#pragma once

#include "core/scenario/scenario.h"

#include <array>

namespace frontlab::ui {

/// A quantity that the strip shows against x, and that the hand can draw.
enum class Track : std::uint8_t { Polarization, Temperature, Density };

inline constexpr std::array tracks{Track::Polarization, Track::Temperature, Track::Density};

/// The last word of its key, and its column in `initial.profile`.
std::string leafOf(Track track);
double valueOf(Track track, const Gas& gas, const Species& species);

/// Between a track's values and the shares of its height. There is always room to go higher.
class TrackScale {
public:
    TrackScale(Track track, const Scenario& scenario);

    Track track() const { return track_; }
    Interval range() const { return range_; }
    double shareOf(double value) const { return (value - range_.low) / range_.width(); }
    /// A short decimal that the key takes. The bottom of the density is a vacuum.
    double valueAt(double share) const;

private:
    Track track_;
    Interval range_{-1, 1};
};

/// The multiple of `step` nearest to the value, without the digits that rounding errors leave.
double snappedTo(double step, double value);

} // namespace frontlab::ui
