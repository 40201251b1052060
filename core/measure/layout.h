#pragma once

#include "core/scenario/scenario.h"

namespace frontlab {

struct Front;

/// The two grids on which the observables are histogrammed.
enum class Region : std::uint8_t { Window, Front };

inline constexpr double largestSmearing = 1e6;

/// A time at which the gas is observed.
struct Snapshot {
    double t = 0;
    Grid window;
    Grid front;          ///< Fine, with its middle bin on x = v*t.
    double smearing = 0; ///< Of the control variate's interface; see `Theory::at`.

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
    /// Whether mean spins come from the rule's linear part, exactly or as a control; see `linearMeanSpins`.
    bool linearMean = false;

    /// Whether the sums of the two can be added: equal but for the rounding by which machines differ.
    bool matches(const Layout& other) const;
};

/// With the theory's front, the fine grid follows that front and a control variate is used where it helps.
/// With none, the fine grid spans the light cone.
Layout chooseLayout(const Scenario& scenario, const Front* front);

} // namespace frontlab
