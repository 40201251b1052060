#pragma once

#include "core/initial/initial_state.h"
#include "core/particles/flow_table.h"

namespace frontlab {

/// Hard rods are a gas of points y, with particle k = ±½, ±3/2, … from the interface put at x = y + a·k.
/// This knows which particles, and so which points, can be found at a given x. Safe to share between threads.
class RodPlaces {
public:
    RodPlaces(const InitialState& initial, double length);

    double length() const { return length_; }
    /// The lines of the points at (y, t), with Q_L and Q_R in place of the rates.
    Ray linesAt(double y, double t) const { return {left_.at(y, t), right_.at(y, t)}; }
    /// The rising rays between which those are smooth.
    std::vector<double> seams() const;

    /// The y of hydrodynamics, for which x = y + a(Q_R − Q_L).
    double meanPointUnder(double x, double t) const;

    /// The particles k, k + direction, … are all together less likely than about exp(−rarity) to be at x, or
    /// on the side of it where they do not belong. `lines` are those at y = x − a·k. A Chernoff bound.
    double rarity(double k, int direction, const Ray& lines) const;
    /// The range of k outside which that rarity is above `depth`.
    Interval particlesNear(double x, double t, double depth) const;
    /// Holds the points of all rods in the interval, but for those of that rarity.
    Interval pointsUnder(Interval centres, double t, double depth) const;

private:
    double lastParticleNear(double x, double t, double depth, int direction) const;

    double length_;
    FlowTable left_;
    FlowTable right_;
    double largestTilt_;
};

} // namespace frontlab
