#pragma once

#include "core/scenario/scenario.h"
#include "core/theory/crossing_law.h"

namespace frontlab {

class MagnonProfile;
struct SourceKind;

/// The constants of a single front. Rods have those of their points, but for the densities.
struct Front {
    double speed = notANumber;     ///< v*
    double density = notANumber;   ///< n*
    double rate = notANumber;      ///< Γ*
    double diffusion = notANumber; ///< D*; nan where the two gases part and leave a vacuum.
    Ray ray{};
    /// τ = 1/(n⟨|v|⟩) of each gas alone, and 1 − an times that for rods.
    double leftCollisionTime = notANumber;
    double rightCollisionTime = notANumber;
    /// n*·√(D*/Γ*). For rods it is 1 − an*, the share of the line that they leave free.
    double freeShare = 1;
    /// Whether both sides have the same momenta and no net flow, so that spin only diffuses.
    bool balanced = false;
    /// D* of fermions with these occupations. It is nan if one is above 1, and for all but the paper's gas.
    double pauliDiffusion = notANumber;

    bool exists() const { return !std::isnan(speed); }
    /// 1/(2Γ*), the time between lines that cross the front. It is τ in a balanced gas.
    double collisionTime() const { return 0.5 / rate; }
};

/// What is known of a scenario's gas in the reflective limit, whatever its scattering rule. Each kind of
/// initial state and motion overrides what it knows, and all else is nan. So are the spin observables where
/// momenta depend on the species. Safe to share between threads.
class Theory {
public:
    virtual ~Theory() = default;

    /// Whether `at` and `averagesOn` have values.
    virtual bool isExact() const { return false; }
    /// Whether this is the paper's gas: two half-lines of independent points.
    virtual bool isJunctionOfPoints() const { return false; }
    /// Whether collisions shift the particles.
    bool hasShifts() const { return hasShifts_; }
    const Front& front() const { return front_; }

    const Species& species() const { return species_; }
    bool knowsSpins() const { return !std::isnan(leftMean_); }
    /// Whether they are born in pairs whose spins cancel. All other spins are independent.
    bool hasOppositePartners() const { return hasOppositePartners_; }
    /// The mean spins μ̂ of the two outermost gases.
    double leftMean() const { return leftMean_; }
    double rightMean() const { return rightMean_; }
    const Populations& leftSpins() const { return leftSpins_; }
    const Populations& rightSpins() const { return rightSpins_; }

    /// The exact values, good to 1e-9 of each observable's largest value up to t = 10⁸.
    Densities at(double x, double t) const { return smearedAt(x, t, 0); }
    /// The exact bin averages. With `smearing`, the border between left and right spins starts
    /// Poisson(smearing) − Poisson(smearing) particles away from the junction. That adds `smearing` to both
    /// Q, and makes a better control variate for a wider front.
    virtual std::vector<Densities> averagesOn(const Grid& grid, double t, double smearing) const;
    virtual Densities smearedAt(double x, double t, double smearing) const;
    /// The exact values if spins always transmit instead.
    virtual Densities transmissiveAt(double x, double t) const;
    /// The values for reflecting fermions with the same occupations, wherever `Front::pauliDiffusion` has
    /// one.
    virtual Densities pauliAt(double x, double t) const;

    /// The lines on a ray from the junction, in the limit of long times.
    virtual Ray ray(double velocity) const;
    /// At t = 0, x = 0 has the limit of early times.
    Ray rayThrough(double x, double t) const;
    /// The mean v_eff of the lines with these rapidities in one of the two gases, far from the junction.
    virtual double effectiveVelocity(bool /*inLeftGas*/, Interval /*rapidities*/) const { return notANumber; }
    /// Generalized hydrodynamics at the Euler scale: that limit, with the spins parted at the front.
    Densities eulerAt(double x, double t) const;
    /// What the lines of each gas carry at (x, t), for the floors of the errors.
    virtual std::vector<Flow> flowsByGas(double x, double t) const;
    /// About the share of the configurations in which a front of the control variate gets as far as this bin.
    virtual double chanceOfAFront(Interval bin, double t, double smearing) const;

    /// The law of the net number of particles that have passed the segment from the origin to (x, t), from
    /// the left. There is none for particles that leave their order, or where more than 10⁶ lines cross.
    virtual std::optional<IntegerLaw> particlesPast(double /*x*/, double /*t*/) const { return std::nullopt; }
    /// For particles that leave their order: the mean of the spin that has passed.
    virtual double meanSpinPast(double /*x*/, double /*t*/) const { return notANumber; }

    /// Null where `whyNoMagnon` gives a reason.
    const MagnonProfile* magnon() const { return magnon_.get(); }
    const std::optional<std::string>& whyNoMagnon() const { return whyNoMagnon_; }

    /// The coordinate (x − v*t)/√t, in which the front stands still. It is nan at t = 0.
    double frontCoordinate(double x, double t) const;

protected:
    /// Beyond this, the law of their net number takes too long.
    static constexpr double mostCrossingLines = 1e6;
    static constexpr Flow unknownFlow{notANumber, notANumber, notANumber, notANumber, notANumber};

    explicit Theory(const Scenario& scenario);
    void setFront(const Front& front) { front_ = front; }
    /// `fromLeft` are the particles among these lines that carry a left spin.
    Densities mix(const Ray& lines, Carried fromLeft) const;
    /// `onLeft` and `onRight` are the probabilities that a left or a right line carries a left spin.
    Densities mix(const Ray& lines, double onLeft, double onRight) const;

private:
    Species species_;
    bool hasShifts_;
    bool hasOppositePartners_;
    std::optional<std::string> whyNoMagnon_;
    std::shared_ptr<const MagnonProfile> magnon_;
    Populations leftSpins_;
    Populations rightSpins_;
    double leftMean_;
    double rightMean_;
    Front front_;
};

/// A theory, and the gases that it solves. It must claim no others: the control variate adds its values to
/// those of the simulation, so a wrong theory would bias them.
struct TheoryKind {
    bool (*solves)(const Scenario& scenario);
    std::shared_ptr<const Theory> (*make)(const Scenario& scenario);
};

bool isGasOf(const Scenario& scenario, const SourceKind& source, Motion::Kind motion);

template <class Own>
std::shared_ptr<const Theory> makeTheory(const Scenario& scenario) {
    return std::make_shared<const Own>(scenario);
}

/// The first in core/theory/list.cpp that solves the scenario's gas, or else `noTheory`.
std::shared_ptr<const Theory> theoryOf(const Scenario& scenario);
/// One that knows nothing. A run needs no more.
std::shared_ptr<const Theory> noTheory(const Scenario& scenario);

/// The ray x/t, which is nan at t = 0.
inline double rayCoordinate(double x, double t) {
    return t > 0 ? x / t : notANumber;
}

} // namespace frontlab
