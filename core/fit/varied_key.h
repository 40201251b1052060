#pragma once

#include "core/scenario/scenario.h"

namespace frontlab {

/// A key as the minimiser sees it: as a coordinate that is 0 at the start, and in which 1 is a large change.
/// For a key that must stay positive, that is the logarithm.
class VariedKey {
public:
    /// Throws BadInput for a key that is no real number, or that has no value to start from.
    VariedKey(const Scenario& scenario, const std::string& name);

    const std::string& name() const { return name_; }
    double valueAt(double coordinate) const;
    /// The derivative of the value.
    double slopeAt(double coordinate) const;
    /// Of the coordinate.
    Interval bounds() const { return {coordinateOf(range_.low), coordinateOf(range_.high)}; }

private:
    double coordinateOf(double value) const;

    std::string name_;
    double start_ = 0;
    Interval range_;
    std::optional<double> scale_; ///< None for the logarithm.
};

/// Throws BadInput if there is none, or if two of them set the same thing.
std::vector<VariedKey> variedKeys(const Scenario& scenario, const std::vector<std::string>& names);

} // namespace frontlab
