#pragma once

#include "core/motion/shifts/phase_shift.h"
#include "core/particles/tails.h"

#include <array>

namespace frontlab {

/// A uniform gas with the occupation f_L above one rapidity and f_R below it. It holds dressed functions,
/// h^dr = h + ∫dθ′/2π φ(θ − θ′) f(θ′) h^dr(θ′), at the nodes of its `Dressing`.
struct DressedGas {
    static constexpr double ofLeftGas = -infinity;
    static constexpr double ofRightGas = infinity;

    double split = 0;
    std::vector<double> momentum; ///< p^dr
    std::vector<double> states;   ///< (p′)^dr, so that ρ = f·states/2π and v_eff = momentum/states.
    std::vector<double> one;      ///< 1^dr
};

/// How a line of one rapidity moves through a gas.
struct LineCourse {
    double velocity; ///< v_eff
    double variance; ///< Of its position, for each unit of time.
    double jump;     ///< The most that one other line shifts it, with what that one's shifts do to the gas.
};

/// Solves the dressing equation for the gases that a junction makes. Safe to share between threads.
///
/// A dressed function is as smooth as φ, wherever f jumps. So it is a polynomial on each of a few panels, and
/// the integrals of φ·f times those polynomials are taken on the finer panels of f. That is good to 10⁻⁷ for
/// a Lorentzian φ that is no narrower than a twentieth of the thermal range of rapidities.
class Dressing {
public:
    Dressing(PhaseShift phase, Momenta left, Momenta right);

    const Band& band() const { return left_.momenta.band(); }
    /// The rapidities of all lines that are ever drawn.
    Interval support() const { return {edges_.front(), edges_.back()}; }
    /// Those at which either f is above e^−depth of its peak.
    Interval rapiditiesTo(double depth) const;

    /// `factor` multiplies f. The integrals below leave it out.
    DressedGas gasSplitAt(double split, double factor = 1) const;
    /// The extreme eigenvalues of the integral operator.
    Interval eigenvalues(double split) const;

    /// The range of (p′)^dr/p′: by how much shifts pack the lines closer than their Poisson points.
    Interval packing(const DressedGas& gas) const;
    double effectiveVelocity(const DressedGas& gas, double rapidity) const;
    /// What the lines of some rapidities carry at their bare velocities. The rate is ∫dθ ρ·(v_eff − ray).
    Flow flowOf(const DressedGas& gas, Interval rapidities, double ray = 0) const;
    /// ∫dθ ρ·(v_eff − ray)·(1^dr)²
    double dressedRateOf(const DressedGas& gas, Interval rapidities, double ray) const;
    /// By node.
    std::vector<LineCourse> coursesIn(const DressedGas& gas) const;

private:
    static constexpr std::size_t order = 10; ///< The nodes of a panel.
    using ByNode = std::array<double, order>;

    /// The f of one side, with its integrals over all of each panel.
    struct Side {
        Momenta momenta;
        std::vector<double> edges{};
        std::vector<double> kernel{};
        std::vector<Flow> weights{};
    };

    void layOutPanels();
    std::size_t panelCount() const { return edges_.size() - 1; }
    Interval panel(std::size_t number) const { return {edges_[number], edges_[number + 1]}; }
    ByNode basisAt(std::size_t number, double rapidity) const;
    /// Calls `use(θ, each of the panel's polynomials times f dθ/2π)` at the points of a quadrature.
    template <class Use>
    void integrate(const Side& side, std::size_t number, Interval part, Use use) const;
    // These two add what some rapidities of one side contribute.
    void addKernel(const Side& side, Interval rapidities, std::vector<double>& kernel) const;
    void addWeights(const Side& side, Interval rapidities, std::vector<Flow>& weights) const;
    /// The integral operator, column by column.
    std::vector<double> kernelOf(double split) const;
    /// By node: the weights of ∫dθ/2π f, with 1, v, ε and εv.
    std::vector<Flow> weightsOf(double split, Interval rapidities) const;

    PhaseShift phase_;
    Side left_;
    Side right_;
    std::vector<double> edges_;
    std::vector<double> nodes_;
};

} // namespace frontlab
