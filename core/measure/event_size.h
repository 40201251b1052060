#pragma once

#include "core/measure/plan.h"

namespace frontlab {

/// By how much one event changes what a configuration gives, in the plan's estimator. That is the floor of
/// the scatter, for events too rare to have been seen. It is zero for values that cannot differ at all.
class EventSize {
public:
    /// For the particles that can be found in an interval at time t.
    EventSize(const Plan& plan, Interval where, double t);
    /// For the particle at a fixed place in the order, which started on the given side.
    EventSize(const Plan& plan, bool startedLeft, double t);

    /// For the share of a species in one of these particles: the event is a change of its spin.
    double ofShare(std::size_t species) const;
    /// The same for its spin.
    double ofSpin() const;
    /// For an observable's total over the interval, at unit speed and energy. Unless the control variate
    /// cancels it, one more particle is an event too.
    double ofTotal(Observable q) const;
    /// The least mean square that an observable can have over these particles, if it has this mean.
    double leastMeanSquare(Observable q, double mean) const;

private:
    /// For the particles of these gases of the initial state.
    EventSize(const Plan& plan, std::vector<Populations> gases, double t);
    double valueOn(const Populations& spin, Observable q) const;
    /// The smallest and the largest value that an observable can have on one particle.
    Interval rangeOf(Observable q) const;

    const Species& species_;
    /// The spins, or mean spins, that one history can give one of the particles.
    std::vector<Populations> possible_;
    std::vector<Populations> gases_;
    double historyShare_ = 1; ///< The weight of one history in a configuration's value.
    bool controlVariate_;
};

} // namespace frontlab
