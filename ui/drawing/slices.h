#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

/// One run at one snapshot.
struct Slice {
    const Run* run;
    std::size_t snapshot;
    Look look;
    QString label; ///< The key of the entry of its time, if that gives it its colour.

    double t() const { return run->plan->snapshots()[snapshot].t; }
};

/// Of each run, the times that the time bar has passed, and the present one. With `presentOnly`, or where the
/// runs take the colours, it is each run at the present.
std::vector<Slice> slicesOf(const Scene& scene, bool presentOnly);

/// Adds the series for a slice's measured points, with its legend entries.
Series& addMeasured(Plot& plot, const Scene& scene, const Slice& slice);
/// Adds a theory curve in the slice's colour, which is hidden with the slice.
Series& addTheory(Plot& plot, const Scene& scene, const Slice& slice, const QString& label,
                  Dash dash = Dash::Solid);

/// A plot tells no more times of one run or one data set apart.
inline constexpr std::size_t mostTimes = 5;
std::vector<double> distinctTimes(const DataPoints& points);
/// The same for the simulation, the theory and the data.
Ink inkOfTime(const Scene& scene, double t);
/// Adds an entry for the colour of a time, unless the time has one, and gives its key.
QString explainTime(Plot& plot, const Scene& scene, double t);

} // namespace frontlab::ui
