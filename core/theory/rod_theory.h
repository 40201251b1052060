#pragma once

#include "core/motion/rod_places.h"
#include "core/theory/point_theory.h"

namespace frontlab {

/// Hard rods at a junction, from the theory of the points under them.
class RodTheory final : public PointTheory {
public:
    /// The scenario's motion must be `Rods`.
    explicit RodTheory(const Scenario& scenario);

    bool isJunctionOfPoints() const override { return false; }

    std::vector<Densities> averagesOn(const Grid& grid, double t, double smearing) const override;
    Densities smearedAt(double x, double t, double smearing) const override;
    Densities transmissiveAt(double x, double t) const override;
    /// The lines of the points' ray under this one, with their densities divided by 1 + añ and their rates as
    /// they are.
    Ray ray(double velocity) const override;
    std::optional<IntegerLaw> particlesPast(double x, double t) const override;
    double meanSpinPast(double x, double t) const override;

private:
    /// The same lines, spread out by the rods' lengths.
    Ray diluted(Ray lines) const;
    /// Whether no sign of the junction can be there.
    bool isFarOut(double x, double t) const;
    bool tooManyCross(double x, double t) const;

    std::shared_ptr<const Motion> rods_;
    const RodPlaces& places_;
    double longestGap_; ///< Of the two gases: from one rod to the next, on average.
};

} // namespace frontlab
