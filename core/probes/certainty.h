#pragma once

#include "core/measure/plan.h"

namespace frontlab {

/// Tells the values that cannot differ between configurations from those that merely have not yet.
class Certainty {
public:
    /// For the particles that can be found in an interval at time t.
    Certainty(const Plan& plan, Interval where, double t);
    /// For the particle at a fixed place in the order, which started on the given side.
    Certainty(const Plan& plan, bool startedLeft, double t);

    /// Whether the share of a species among these particles is the same in every configuration.
    bool ofShare(std::size_t species) const;
    /// Whether an observable's total over the interval is, as the plan's estimator counts it.
    bool ofTotal(Observable q) const;

private:
    Certainty(const Plan& plan, bool left, bool right, double t);

    /// Every spin, or mean spin, that one of the particles can be counted with.
    std::vector<Populations> possible_;
    bool controlVariate_;
};

} // namespace frontlab
