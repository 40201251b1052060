#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

// The pieces that views build their plots from. The first key of a series gives it its legend entry.

/// A plot against time, from 0 to the last time of any run.
Plot plotAgainstTime(const Scene& scene, const QString& name, const QString& title, const Axis& y);

/// Adds a series, and a legend entry for it unless `label` is empty or has one already. The reference holds
/// until the next series is added.
Series& addSeries(Plot& plot, Mark mark, const Look& look, const QString& label);
/// The measured points of one run: "simulation" when it is alone, and otherwise its label.
Series& addMeasured(Plot& plot, const Scene& scene, std::size_t run);
/// A theory curve in the colour of one run. Runs share its legend entry, and the curve too if it is the same.
Series& addTheory(Plot& plot, const Scene& scene, std::size_t run, const QString& label,
                  Dash dash = Dash::Solid);
/// A grey line that belongs to no run, such as an exponent to compare with.
Series& addGreyLine(Plot& plot, const QString& label, Dash dash);
/// A faint horizontal line across any range.
Series levelLine(double y, Interval across, Dash dash = Dash::Solid);

/// Makes the series a horizontal line.
void traceLevel(Series& series, Interval across, double level);

} // namespace frontlab::ui
