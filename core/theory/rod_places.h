#pragma once

#include "core/model/scenario.h"
#include "core/theory/chebyshev_pieces.h"
#include "core/theory/tails.h"

namespace frontlab {

/// Hard rods are a gas of points y, with particle k = ±½, ±3/2, … from the interface put at x = y + a·k.
/// This knows which particles, and so which points, can be found at a given x. Safe to share between threads.
class RodPlaces {
public:
    explicit RodPlaces(const Scenario& scenario);

    double length() const { return length_; }
    /// The lines of the points at (y, t), to 1e-12, and several times faster than a `Tail` gives them. In
    /// place of the rates it has the mean numbers Q_L and Q_R that have crossed, which holds at t = 0 too.
    Ray linesAt(double y, double t) const;

    /// The map of hydrodynamics, x = y + a(Q_R − Q_L), and its inverse.
    double meanCentreOf(double y, double t) const;
    double meanPointUnder(double x, double t) const;

    /// The particles k, k + direction, … are all together less likely than about exp(−rarity) to be at x, or
    /// on the side of it where they do not belong. `lines` are those at y = x − a·k. A Chernoff bound.
    double rarity(double k, int direction, const Ray& lines) const;
    /// The range of k outside which that rarity is above `depth`.
    Interval particlesNear(double x, double t, double depth) const;
    /// Holds the points of all rods in the interval, except in fewer than one configuration in 10¹⁰.
    Interval pointsUnder(Interval centres, double t) const;

private:
    /// A `Flow` against the ray's velocity.
    using FlowTable = ChebyshevPieces<5, 11>;

    static FlowTable tableOf(const Momenta& momenta, Toward toward, double thinnest);
    double lastParticleNear(double x, double t, double depth, int direction) const;

    double length_;
    FlowTable left_;
    FlowTable right_;
    double largestTilt_;
};

} // namespace frontlab
