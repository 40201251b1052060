#pragma once

#include "core/theory/theory.h"

namespace frontlab {

/// Independent points from any initial state, however they move. Reflecting spins keep their order, so the
/// spin observables are linear in the steps of the populations, and each step is the paper's problem: a sum
/// over the walls. What is left to each motion is to say where the lines of each gas have gone.
class WallSum : public Theory {
public:
    bool isExact() const override { return true; }

    // There is no single front to smear.
    std::vector<Densities> averagesOn(const Grid& grid, double t, double /*smearing*/) const final;
    Densities smearedAt(double x, double t, double /*smearing*/) const final;
    double chanceOfAFront(Interval bin, double t, double /*smearing*/) const final;

    Densities transmissiveAt(double x, double t) const final;
    std::vector<Flow> flowsByGas(double x, double t) const final;
    /// Only for two gases that meet at x = 0.
    std::optional<IntegerLaw> particlesPast(double x, double t) const final;

protected:
    /// One gas as seen from (x, t).
    struct Seen {
        std::size_t gas;
        Flow flow;          ///< What its lines carry there.
        double passedRight; ///< Its lines that are right of x.
        double passedLeft;
        double noise; ///< A density below this is rounding.
    };

    explicit WallSum(const Scenario& scenario);

    const InitialState& initial() const { return initial_; }
    /// The velocities of all lines at t = 0, and the least spread of them in one gas.
    Interval velocities() const { return velocities_; }
    double narrowestSpread() const { return narrowestSpread_; }
    /// For the tolerances of the quadrature.
    const Densities& sizes() const { return sizes_; }

    /// At least the gases whose lines can be at (x, t), with no gap, from left to right. The lines of the
    /// first that are left of x, and those of the last that are right of it, do not count.
    virtual std::vector<Seen> seenFrom(double x, double t) const = 0;
    /// Between these, no front or cloud can hide from the nodes of a quadrature.
    virtual std::vector<double> breakPoints(Interval span, double t) const = 0;
    /// Such points inside the cones of some rising walls, whose lines have flown so far and spread so much.
    std::vector<double> cutsInCones(Interval span, std::span<const double> walls, Interval flights,
                                    double spread) const;

private:
    /// The same gases, each with Q_L and Q_R of the wall on its right in place of its own lines.
    std::vector<Seen> wallsSeenFrom(double x, double t) const;
    /// n, jn, e and je, with no spin.
    Densities spinless(std::span<const Seen> gases) const;
    void addSpins(Densities& values, const Populations& spins, Carried lines) const;

    InitialState initial_;
    Interval velocities_;
    double narrowestSpread_ = infinity;
    Densities sizes_;
};

} // namespace frontlab
