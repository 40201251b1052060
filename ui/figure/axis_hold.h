#pragma once

#include "ui/views/catalogue.h"

#include <map>
#include <stop_token>

namespace frontlab::ui {

/// Keeps axes still while something moves, since rescaling would hide the very change that is being shown.
/// They grow to hold all that they have been shown, and never shrink.
class AxisHold {
public:
    /// To what the plot needs once the user's adjustments are made.
    void widen(const Plot& given, const Settings& settings);
    void widen(const AxisHold& other);
    /// To what the plots need at every frame. It gives up when asked to stop.
    void widenToAllFrames(const Selection& selection, Scene scene, const std::stop_token& stop = {});
    void apply(Plot& given) const;

    bool spansAllFrames() const { return spansAllFrames_; }

private:
    void widen(const QString& axis, Interval range);

    std::map<QString, Interval>
        ranges_; ///< By the names of plot and axis, since a range suits one quantity only.
    bool spansAllFrames_ = false;
};

} // namespace frontlab::ui
