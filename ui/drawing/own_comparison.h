#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

/// What `data.NAME.against` says to have no residuals.
inline const QString againstNothing = "nothing";

/// Times that were converted or rounded still meet.
bool isSameTime(double a, double b);

/// The series with which points can be compared: the plot's theory first.
std::vector<const Series*> comparableSeries(const Plot& plot);

/// Points at one time, and the σ of the Gaussian that blurred them along the plot's axis.
struct OwnSeries {
    Series points;
    double resolution = 0;
    bool inPixels = false; ///< Each is the mean over a pixel as wide as their spacing.
};

/// Adds the residuals against the series of this name, or with none against the theory. A curve that the plot
/// lacks at the points' time or resolution is added too. Returns the verdict in words.
QString compareOwn(Plot& plot, const Scene& scene, const std::vector<OwnSeries>& shown,
                   const QString& against);

} // namespace frontlab::ui
