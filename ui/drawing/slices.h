#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

/// One run at one snapshot.
struct Slice {
    const Run* run;
    std::size_t snapshot;
    Look look;
    QString label; ///< The key of its legend entry.

    double t() const { return run->plan->snapshots()[snapshot].t; }
};

/// The scenario's times that the time bar has passed, and the present one. With `presentOnly`, or beside
/// other runs, it is each run at the present.
std::vector<Slice> slicesOf(const Scene& scene, bool presentOnly);

/// Adds the series for a slice's measured points, with its legend entries.
Series& addMeasured(Plot& plot, const Scene& scene, const Slice& slice);
/// Adds a theory curve in the slice's colour, which is hidden with the slice.
Series& addTheory(Plot& plot, const Scene& scene, const Slice& slice, const QString& label,
                  Dash dash = Dash::Solid);

} // namespace frontlab::ui
