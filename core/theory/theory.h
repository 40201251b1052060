#pragma once

#include "core/model/scenario.h"
#include "core/theory/tails.h"

namespace frontlab {

/// The left lines faster than a ray and the right lines slower than it: all that is found on the ray.
struct Ray {
    Flow left;
    Flow right;

    double n() const { return left.n + right.n; }
    double j() const { return left.j + right.j; }
};

/// The constants of the front.
struct Front {
    double speed = 0;     ///< v*
    double density = 0;   ///< n*
    double rate = 0;      ///< Γ*
    double diffusion = 0; ///< D*; nan where the two gases part and leave a vacuum.
    Ray ray;
};

/// The exact theory of a scenario's gas in the reflective limit, whatever its scattering rule.
/// The spin observables are nan where momenta depend on the species. Safe to share between threads.
class Theory {
public:
    explicit Theory(const Scenario& scenario);

    const Front& front() const { return front_; }
    const Species& species() const { return species_; }
    /// The mean spins μ̂ of the two gases.
    double leftMean() const { return leftMean_; }
    double rightMean() const { return rightMean_; }
    const Populations& leftSpins() const { return leftSpins_; }
    const Populations& rightSpins() const { return rightSpins_; }
    /// τ = 1/(n⟨|v|⟩) of each gas alone.
    double leftCollisionTime() const { return leftCollisionTime_; }
    double rightCollisionTime() const { return rightCollisionTime_; }
    /// 1/(2Γ*), the time between lines that cross the front. It is τ in a balanced gas.
    double frontCollisionTime() const { return 0.5 / front_.rate; }
    /// Whether both sides have the same momenta and no net flow, so that spin only diffuses.
    bool balanced() const { return balanced_; }

    Ray ray(double velocity) const;
    /// At t = 0, x = 0 has the limit of early times.
    Ray rayThrough(double x, double t) const;

    /// Good to 1e-9 of each observable's largest value up to t = 10⁸.
    /// With `smearing`, the border between left and right spins starts Poisson(smearing) − Poisson(smearing)
    /// particles away from the junction. That adds `smearing` to both Q, and makes a better control variate
    /// for a wider front.
    Densities at(double x, double t, double smearing = 0) const;
    /// The exact values if spins always transmit instead.
    Densities transmissiveAt(double x, double t) const;
    /// Adaptive Gauss–Kronrod quadrature, with the front and the edges of the cone as break points.
    /// Good to 1e-9 of each observable's largest value.
    Densities averageOver(Interval bin, double t, double smearing = 0) const;
    std::vector<Densities> averagesOn(const Grid& grid, double t, double smearing = 0) const;

    /// The coordinate (x − v*t)/√t, in which the front stands still. It is nan at t = 0.
    double frontCoordinate(double x, double t) const;

private:
    Front findFront() const;
    /// `onLeft` and `onRight` are the probabilities that a left or a right line carries a left spin.
    Densities mix(const Ray& lines, double onLeft, double onRight) const;

    Dispersion dispersion_;
    Species species_;
    Tail left_;
    Tail right_;
    Populations leftSpins_;
    Populations rightSpins_;
    double leftMean_;
    double rightMean_;
    Front front_;
    double leftCollisionTime_ = 0;
    double rightCollisionTime_ = 0;
    bool balanced_ = false;
    std::vector<double> kinks_; ///< Rays across which the profiles are not smooth, or turn quickly.
    Densities scale_;           ///< The size of each observable, for tolerances.
};

/// The ray x/t, which is nan at t = 0.
inline double rayCoordinate(double x, double t) {
    return t > 0 ? x / t : notANumber;
}

} // namespace frontlab
