#pragma once

#include "core/gas/uniform_sort.h"
#include "core/measure/configuration.h"
#include "core/measure/probe.h"
#include "core/theory/uniform_gas.h"

namespace frontlab {

/// For the correlation functions of a uniform gas.
std::vector<Condition> conditionsOfUniformTable();
/// For their Fourier integrals over time, which also need some time to pass.
std::vector<Condition> conditionsOfFourierTable();

/// How the correlations of a uniform gas are sampled. Every line in a region at time t is a *target*, and is
/// paired with every particle in its backward cone at t = 0, its *origins*.
class CorrelationSampling {
public:
    /// The targets at the last time fill `cones` widths of the light cone. A wider region wastes fewer lines
    /// on its margins, and makes each configuration slower.
    CorrelationSampling(const Scenario& scenario, double cones);

    const UniformGas& gas() const { return gas_; }
    /// The velocities of all lines.
    Interval cone() const { return cone_; }
    /// Where targets may be: the backward cone of those at the last time.
    Interval regionAt(double t) const;

    /// What a probe must be shown, if it takes about so many seconds for each line.
    Needs needs(std::vector<SumShape> sums, std::vector<double> ownTimes, double secondsPerLine) const;

    /// Whether the spins are averaged exactly, so that a target's only partner is the particle that it
    /// carries.
    bool averagesSpins() const { return averagesSpins_; }
    Outcome outcome() const { return outcome_; }
    /// What the spin of one particle adds to a configuration's estimate, beyond the mean. That is Var(μ)
    /// where it is averaged exactly. A drawn spin, however rare, differs by half a step at least in one
    /// history.
    double squareOfOneSpin() const {
        const double variance = gas_.spinVariance();
        return averagesSpins_ || variance == 0 ? variance
                                               : std::max(variance, step_ * step_ / 4) / histories_;
    }
    /// The unit of `HistoryCharges`, and the mean spin in that unit.
    double step() const { return step_; }
    double meanInSteps() const { return gas_.meanSpin() / step_; }

private:
    UniformGas gas_;
    Interval cone_;
    double lastTime_;
    double halfLength_;
    Outcome outcome_;
    bool averagesSpins_;
    double histories_;
    double step_;
};

/// One configuration at t = 0 and at a later time. One object serves one thread.
class Pairing {
public:
    explicit Pairing(const CorrelationSampling& sampling) : sampling_(sampling) {}

    /// At t = 0. The lines must outlive the following calls.
    void start(const Configuration& gas);
    /// Makes the lines in `region` the targets. The arrangement must outlive the following calls.
    void moveTo(const Configuration& gas, Interval region);

    const Lines& lines() const { return *lines_; }
    double time() const { return time_; }
    double positionOf(std::size_t line) const { return positions_[line]; }
    /// Rising line numbers.
    std::span<const std::uint64_t> targets() const { return targets_; }
    /// The lines that start in an interval: the first, and one past the last. Not where the spins are
    /// averaged exactly.
    std::pair<std::size_t, std::size_t> originsIn(Interval interval) const;

    /// By line. Empty where the spins are averaged exactly, as is the next.
    std::span<const HistoryCharges> initialCharges() const { return initial_; }
    /// In the order of `targets`.
    std::span<const HistoryCharges> targetCharges() const { return present_; }
    /// The mean over the histories of a line's spin at t = 0.
    double initialSpin(std::size_t line) const {
        return initialSpins_.empty() ? sampling_.gas().meanSpin() : initialSpins_[line];
    }
    /// The same mean of its square.
    double initialSquare(std::size_t line) const;
    /// Where the spins are averaged exactly: the line on which this one's particle started.
    std::size_t sourceOf(std::size_t line) const { return sources_.empty() ? line : sources_[line]; }

private:
    /// Cuts t = 0 into equal cells, and notes the first line from each on.
    void indexOrigins();
    std::size_t cellOf(double start) const;

    const CorrelationSampling& sampling_;
    const Lines* lines_ = nullptr;
    std::vector<std::size_t> firstOfCell_;
    double cellsPerLength_ = 0;
    double time_ = 0;
    std::span<const double> positions_;
    std::vector<std::uint64_t> targets_;
    std::vector<HistoryCharges> initial_;
    std::vector<HistoryCharges> present_;
    std::vector<double> initialSpins_;
    std::vector<std::uint64_t> everyLine_; ///< In their order when they were last sorted.
    std::vector<std::uint64_t> order_;
    std::vector<std::size_t> sources_;
    UniformSort sort_;
};

} // namespace frontlab
