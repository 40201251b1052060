#pragma once

#include "core/scenario/scenario.h"

namespace frontlab {

class Theory;

/// The two grids on which the observables are histogrammed.
enum class Region : std::uint8_t { Window, Front };

inline constexpr double largestSmearing = 1e6;

/// A time at which the gas is observed.
struct Snapshot {
    double t = 0;
    Grid window;
    Grid front;          ///< Fine, with its middle bin on x = v*t.
    double smearing = 0; ///< Of the control variate's interface; see `Theory::averagesOn`.

    const Grid& grid(Region region) const { return region == Region::Window ? window : front; }
    bool operator==(const Snapshot&) const = default;
};

/// What a run's sums mean beyond its scenario. Result files store it, so that a later version of the program
/// reads and continues them even if it would choose otherwise.
struct Layout {
    /// The scenario's times, and then its frames, which start at t = 0 and share the last time's window.
    std::vector<Snapshot> snapshots;
    double transferRay = 0;
    /// Whether the histograms hold the difference from the reflective gas on the same lines, with its
    /// interface smeared to about the real front's width.
    bool controlVariate = false;
    /// `Estimator::usesLinearPart`.
    bool linearMean = false;

    /// Whether the sums of the two can be added: equal but for the rounding by which machines differ.
    bool matches(const Layout& other) const;
};

/// The fine grid follows the theory's front, and with none it spans the light cone. An exact theory gives a
/// control variate where that helps.
Layout chooseLayout(const Scenario& scenario, const Theory& theory);

} // namespace frontlab
