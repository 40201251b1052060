#pragma once

#include "core/gas/lines.h"
#include "core/particles/momenta.h"
#include "core/particles/species.h"

#include <memory>
#include <span>
#include <vector>

namespace frontlab {

/// A uniform gas. In a trap, it is what the gas would be at x = 0.
struct Gas {
    double beta = 1;
    Momenta momenta; ///< Of all species together.
    Populations populations{};
    double meanCharge = 0;
    /// Each species' own momenta, where they differ; otherwise empty.
    std::vector<Momenta> momentaBySpecies;
    /// Particles per unit length of x. It is `density` for points, and n = ñ/(1 + añ) for rods of length a.
    double particleDensity = 0;

    /// Of the Poisson points ñ, which the motion turns into particles.
    double density() const { return momenta.density(); }
    bool isVacuum() const { return density() == 0; }
    /// The mean spin μ̂.
    double polarization() const { return meanCharge; }
    const Momenta& momentaOf(std::size_t species) const {
        return momentaBySpecies.empty() ? momenta : momentaBySpecies[species];
    }
    /// For a thermal gas: what it is where this potential is added to ε. Its spins' mean is left as it is.
    Gas inPotential(double potential) const;
};

/// What holds for all the gases of an initial state.
struct Preparation {
    Pairs pairs = Pairs::None;
    /// There are no lines outside this: a box, or as far as the cloud in a trap reaches.
    Interval room{-infinity, infinity};
    double trapFrequency = 0; ///< ω, or 0 with no trap.

    double potentialAt(double x) const { return trapFrequency * trapFrequency * x * x / 2; }
    double leastPotentialOn(Interval span) const { return potentialAt(std::clamp(0.0, span.low, span.high)); }
};

/// What the line holds at t = 0: uniform gases between walls. Copies are cheap.
class InitialState {
public:
    InitialState() = default;
    /// One gas more than walls, which must rise within the room. At least one gas is no vacuum.
    InitialState(std::vector<Gas> gases, std::vector<double> walls, Preparation preparation = {});
    /// The paper's state, with one wall at x = 0.
    InitialState(Gas left, Gas right) : InitialState({std::move(left), std::move(right)}, {0}) {}

    std::span<const Gas> gases() const { return *gases_; }
    std::span<const double> walls() const { return walls_; }
    const Preparation& preparation() const { return preparation_; }
    Pairs pairs() const { return preparation_.pairs; }
    /// Whether it is held in a box or a trap.
    bool isConfined() const { return preparation_.room.width() < infinity; }
    /// The two outermost gases.
    const Gas& left() const { return gases_->front(); }
    const Gas& right() const { return gases_->back(); }
    /// The number of the gas at x. A wall belongs to the gas on its right.
    std::size_t gasAt(double x) const;
    Interval spanOf(std::size_t gas) const;
    /// From the first wall to the last.
    Interval extent() const { return {walls_.front(), walls_.back()}; }
    /// A gas whose momenta differ from this one's by a factor at most. What is costly to tabulate for
    /// a distribution is needed only for the gases that are their own.
    std::size_t gasWithShapeOf(std::size_t gas) const { return shapes_[gas]; }

    /// Whether two half-lines of gas meet at x = 0, so that there is a single front and an interface.
    bool isJunction() const;
    /// Whether it is a junction of one gas with itself, however the keys are spelled.
    bool isUniform() const;
    /// Whether spins and momenta are independent, as the theory of the spin observables assumes.
    bool factorizes() const { return factorizes_; }
    /// Whether each gas is of one species.
    bool isFullyPolarized() const;
    /// Whether any particle starts as this species.
    bool holds(std::size_t species) const;
    /// μ̂_L − μ̂_R
    double polarizationStep() const { return left().polarization() - right().polarization(); }
    double meanPolarization() const { return (left().polarization() + right().polarization()) / 2; }

    const Gas& densest() const;
    /// The mean of the densities of the gases, without the vacua.
    double typicalDensity() const;
    /// The largest f of any gas, anywhere.
    double largestOccupation() const;
    /// Of the lines at t = 0.
    double densityAt(double x) const;
    /// The mean number of lines that start in an interval.
    double countIn(Interval interval) const;
    /// The velocities at which every f has fallen to e^−depth of its peak.
    Interval velocities(double depth) const;

private:
    std::shared_ptr<const std::vector<Gas>> gases_;
    std::vector<double> walls_;
    Preparation preparation_;
    std::vector<std::size_t> shapes_;
    bool factorizes_ = true;
};

} // namespace frontlab
