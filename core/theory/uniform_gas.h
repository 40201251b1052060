#pragma once

#include "core/scenario/scenario.h"

#include <functional>

namespace frontlab {

/// The velocities of the lines that fly from the origin into an interval in time t.
inline Interval raysThrough(Interval where, double t) {
    return {where.low == 0 ? 0 : where.low / t, where.high == 0 ? 0 : where.high / t};
}

/// The averages of a scenario whose two sides are the same, which hold for every scattering rule.
class UniformGas {
public:
    explicit UniformGas(const Scenario& scenario);

    double density() const { return momenta_.density(); }
    double meanSpin() const { return meanSpin_; }
    /// ⟨μ²⟩ − μ̂²
    double spinVariance() const { return spinVariance_; }
    /// χ = n⟨μ²⟩
    double susceptibility() const { return density() * (spinVariance_ + meanSpin_ * meanSpin_); }
    double meanVelocity() const { return meanVelocity_; }
    double meanSquaredVelocity() const { return meanSquaredVelocity_; }
    double velocityVariance() const { return meanSquaredVelocity_ - meanVelocity_ * meanVelocity_; }
    /// Whether there is spin to diffuse, and the gas does not carry it off.
    bool diffusesInPlace() const { return spinVariance_ > 0 && meanVelocity_ == 0; }
    /// ⟨jm⟩ at t = 0.
    double spinCurrent() const { return spinCurrent_; }
    /// The velocities outside which no line is ever drawn.
    Interval velocities() const;
    /// Rising velocities between which the distribution is smooth.
    std::vector<double> velocityPanels() const;

    /// 1/(n√⟨v²⟩), the time in which a line gets to the next.
    double flightTime() const { return 1 / (density() * std::sqrt(meanSquaredVelocity_)); }

    /// ∫dp/2π f(p)·weight(v, ε) over the lines with these velocities, by seven-point Gauss–Legendre on the
    /// distribution's panels. Good to 1e-12 of the whole.
    double sumOver(Interval velocities, const std::function<double(double v, double energy)>& weight) const;

private:
    static constexpr double depth = 40;

    Momenta momenta_;
    std::vector<double> rapidities_;
    double meanSpin_;
    double spinVariance_ = 0;
    double meanVelocity_ = 0;
    double meanSquaredVelocity_ = 0;
    double spinCurrent_ = 0;
};

} // namespace frontlab
