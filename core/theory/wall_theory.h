#pragma once

#include "core/particles/flow_table.h"
#include "core/theory/theory.h"

namespace frontlab {

/// Points from any initial state. Reflecting spins keep their order, so the spin observables are linear in
/// the steps of the populations, and each step is the paper's problem: a sum over the walls. A point costs in
/// proportion to the walls in its light cone, and is good to 1e-9 of the densest gas's values.
class WallTheory final : public Theory {
public:
    explicit WallTheory(const Scenario& scenario);

    bool isExact() const override { return true; }

    // There is no single front to smear.
    std::vector<Densities> averagesOn(const Grid& grid, double t, double /*smearing*/) const override;
    Densities smearedAt(double x, double t, double /*smearing*/) const override;
    double chanceOfAFront(Interval bin, double t, double /*smearing*/) const override;

    Densities transmissiveAt(double x, double t) const override;
    std::vector<Flow> flowsByGas(double x, double t) const override;

private:
    /// One gas as seen from (x, t), with the wall on its right.
    struct Seen {
        std::size_t gas;
        Flow flow;          ///< What its lines carry there.
        double passedRight; ///< Q_L: the lines that started left of the wall and are right of x.
        double passedLeft;  ///< Q_R, its mirror image.
    };

    /// The gases whose lines can be at (x, t), from left to right.
    std::vector<Seen> seenFrom(double x, double t) const;
    /// The lines of a gas that is not the last, with those that are right of x in place of their rate.
    Flow linesOf(std::size_t gas, double x, double t) const;
    /// n, jn, e and je, with no spin.
    Densities spinless(std::span<const Seen> gases) const;
    void addSpins(Densities& values, const Populations& spins, double n, double j) const;
    std::vector<double> breakPoints(Interval span, double t) const;

    InitialState initial_;
    Interval velocities_;
    /// For the gases that have their own shape of momenta.
    std::vector<std::shared_ptr<const FlowTable>> tables_;
    std::vector<std::size_t> steepWalls_; ///< Where the lines change too much for quadrature to find.
    double narrowestSpread_ = infinity;   ///< Of the velocities in one gas.
    Densities sizes_;
};

} // namespace frontlab
