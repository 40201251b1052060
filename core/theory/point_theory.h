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
    Densities pauliAt(double x, double t) const override;
    Ray ray(double velocity) const override;
    std::optional<IntegerLaw> particlesPast(double x, double t) const override;

protected:
    /// The lines at (x, t), with Q_L and Q_R in place of their rates.
    Ray crossedBy(double x, double t, double smearing) const;

private:
    Front findFront() const;
    /// The left modes faster than a rapidity, and the right modes slower than it.
    void forEachModeOnRay(
        double rapidity,
        const std::function<void(bool ofLeftGas, const Mode& mode, double f, double weight)>& visit) const;
    double pauliDiffusionOf(const Front& front) const;

    InitialState initial_;
    std::shared_ptr<const Band> band_;
    std::array<std::vector<double>, 2> panels_; ///< Of the left and the right gas.
    Tail left_;
    Tail right_;
    std::vector<double> kinks_; ///< Rays across which the profiles are not smooth, or turn quickly.
    Densities scale_;           ///< The size of each observable, for tolerances.
};

} // namespace frontlab
