#pragma once

#include "core/gas/momentum_sampler.h"
#include "core/scenario/scenario.h"

#include <memory>
#include <stop_token>

namespace frontlab {

class RodPlaces;

/// The particles on each side of the interface that count as observed, wherever they are.
inline constexpr std::size_t interfaceReach = 16;

/// One configuration's straight world lines, in their order at t = 0.
struct Lines {
    RandomStream random;
    std::vector<double> x;
    std::vector<double> p;
    std::vector<double> v;
    std::vector<double> energy;
    /// Only where the initial spins are given or go with the momenta; otherwise empty.
    std::vector<std::uint8_t> species;
    std::size_t leftCount = 0;
    /// For rods, these are the lines of their points: see `Arrangement::centres`.
    double rodLength = 0;

    /// No line, drawn or not, has a velocity outside this.
    Interval velocityLimits;
    /// The stretch of t = 0 on which all lines are here.
    Interval drawn{-infinity, infinity};

    std::size_t size() const { return x.size(); }
    double positionAt(std::size_t line, double t) const { return x[line] + v[line] * t; }
    /// Counts outwards from the junction, so a line keeps its identity however many others are drawn.
    std::uint32_t identity(std::size_t line) const { return static_cast<std::uint32_t>(line - leftCount); }
    /// Where the gas is that of the infinite system: nothing left out can have had an effect there.
    Interval exactAt(double t) const {
        return {drawn.low + velocityLimits.high * t, drawn.high + velocityLimits.low * t};
    }
    /// Fills in `v` and `energy` from `p`.
    void setKinematics(Dispersion dispersion);
};

/// Draws configurations of the infinite gas. Safe to share between threads.
class LineSource {
public:
    explicit LineSource(const Scenario& scenario);

    /// Where the lines are at time t whose particles are in `observed`. For rods that varies, and this holds
    /// them except in fewer than one configuration in 10⁷.
    Interval pointsUnder(Interval observed, double t) const;
    /// The stretch of t = 0 that can affect `observed` at time t, together with the junction.
    Interval backwardCone(Interval observed, double t) const;
    double expectedCount(Interval stretch) const;

    /// Draws the lines of `stretch`, and of the backward cone of the `interfaceReach` particles on each side
    /// of the interface at time `until`. Returns false if it was stopped.
    bool draw(RandomStream random, Interval stretch, double until, Lines& lines,
              const std::stop_token& stop = {}) const;

private:
    struct Half {
        double density;
        Populations populations;
        std::vector<MomentumSampler> samplers; ///< One, or one for each species.
    };

    static Half halfFor(const Side& side);
    /// Appends lines outwards from the junction, and returns how far they reach.
    double drawHalf(const Half& half, int direction, double reach, double margin, Lines& lines,
                    const std::stop_token& stop) const;

    Dispersion dispersion_;
    Half left_;
    Half right_;
    Interval velocityLimits_;
    bool spinsGoWithMomenta_;
    std::shared_ptr<const RodPlaces> rods_; ///< Null for points.
};

} // namespace frontlab
