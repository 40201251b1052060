#pragma once

#include "core/particles/band.h"

namespace frontlab {

/// A band on −π < p ≤ π, whose ε rises from p = 0 to the edge of the zone.
///
/// Its velocity is `speedLimit`·sin u, with an *angle* u that goes once round the zone as p does. The
/// rapidity is u on the lower branch, where |u| < π/2, and ±π − u on the upper one.
class Lattice : public Band {
public:
    double velocity(double p) const override;

    std::size_t branches() const final { return 2; }
    Mode modeAt(double rapidity, std::size_t branch) const final;
    double velocityAt(double rapidity) const final;
    double rapidity(double p) const final;
    double rapidityOfRay(double v) const final;

    std::optional<std::string> whyNoDrift(double drift) const final;
    /// The whole zone, with the edges crowding towards the light cone, where the density of v diverges.
    std::vector<double> thermalEdges(double beta, double drift, double depth) const final;

protected:
    struct Momentum {
        double p;
        double perAngle; ///< dp/du
    };

    // As they stand, these are for a velocity that is a sine of p itself.
    virtual double angleOf(double p) const { return p; }
    virtual Momentum momentumOf(double angle) const { return {angle, 1}; }
};

} // namespace frontlab
