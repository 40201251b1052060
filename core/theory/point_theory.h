#pragma once

#include "core/theory/theory.h"

namespace frontlab {

/// The paper's result, for two half-lines of points.
class PointTheory : public Theory {
public:
    explicit PointTheory(const Scenario& scenario);

    bool isExact() const override { return true; }
    bool isJunctionOfPoints() const override { return true; }

    /// By quadrature, with the front and the edges of the cone as break points.
    std::vector<Densities> averagesOn(const Grid& grid, double t, double smearing) const override;
    Densities smearedAt(double x, double t, double smearing) const override;
    Densities transmissiveAt(double x, double t) const override { return mix(rayThrough(x, t), 1, 0); }
    Ray ray(double velocity) const override;
    std::optional<IntegerLaw> particlesPast(double x, double t) const override;

protected:
    /// Beyond this, the law of their net number takes too long.
    static constexpr double mostCrossingLines = 1e6;

private:
    Front findFront() const;

    Dispersion dispersion_;
    Tail left_;
    Tail right_;
    std::vector<double> kinks_; ///< Rays across which the profiles are not smooth, or turn quickly.
    Densities scale_;           ///< The size of each observable, for tolerances.
};

} // namespace frontlab
