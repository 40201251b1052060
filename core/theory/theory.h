#pragma once

#include "core/base/integer_law.h"
#include "core/scenario/scenario.h"
#include "core/theory/tails.h"

#include <memory>
#include <optional>

namespace frontlab {

class MagnonProfile;
class RodPlaces;

/// The constants of the front. Rods have those of their points, but for the densities.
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
    double rodLength() const { return rodLength_; }
    const Species& species() const { return species_; }
    /// The mean spins μ̂ of the two gases.
    double leftMean() const { return leftMean_; }
    double rightMean() const { return rightMean_; }
    const Populations& leftSpins() const { return leftSpins_; }
    const Populations& rightSpins() const { return rightSpins_; }
    /// τ = 1/(n⟨|v|⟩) of each gas alone, and 1 − an times that for rods.
    double leftCollisionTime() const { return leftCollisionTime_; }
    double rightCollisionTime() const { return rightCollisionTime_; }
    /// 1/(2Γ*), the time between lines that cross the front. It is τ in a balanced gas.
    double frontCollisionTime() const { return 0.5 / front_.rate; }
    /// Whether both sides have the same momenta and no net flow, so that spin only diffuses.
    bool balanced() const { return balanced_; }

    /// For rods, the limit of long times: the lines of the points' ray under this one, with their densities
    /// divided by 1 + añ and their rates as they are.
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
    /// The limit of long times along the ray through (x, t): generalized hydrodynamics at the Euler scale.
    Densities eulerAt(double x, double t) const;
    /// For points, adaptive Gauss–Kronrod quadrature with the front and the edges of the cone as break
    /// points. Good to 1e-9 of each observable's largest value.
    Densities averageOver(Interval bin, double t, double smearing = 0) const;
    std::vector<Densities> averagesOn(const Grid& grid, double t, double smearing = 0) const;

    /// The law of the net number of particles that have passed the segment from the origin to (x, t), from
    /// the left. There is none for rods of negative length, or where more than 10⁶ lines cross.
    std::optional<IntegerLaw> particlesPast(double x, double t) const;
    /// Only for rods, of either sign: the mean of the spin that has passed.
    double meanSpinPast(double x, double t) const;

    /// Null where `whyNoMagnon` gives a reason.
    const MagnonProfile* magnon() const { return magnon_.get(); }
    const std::optional<std::string>& whyNoMagnon() const { return whyNoMagnon_; }

    /// The coordinate (x − v*t)/√t, in which the front stands still. It is nan at t = 0.
    double frontCoordinate(double x, double t) const;

private:
    Front findFront() const;
    Ray rayOfPoints(double velocity) const;
    /// The same lines, spread out by the rods' lengths.
    Ray diluted(Ray lines) const;
    /// Q_L and Q_R.
    std::pair<double, double> crossedAt(double x, double t) const;
    /// `onLeft` and `onRight` are the probabilities that a left or a right line carries a left spin.
    Densities mix(const Ray& lines, double onLeft, double onRight) const;

    Dispersion dispersion_;
    Species species_;
    double rodLength_;
    std::shared_ptr<const RodPlaces> rods_; ///< Null for points.
    std::optional<std::string> whyNoMagnon_;
    std::shared_ptr<const MagnonProfile> magnon_;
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
