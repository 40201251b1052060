#pragma once

#include "core/base/chebyshev.h"
#include "core/particles/tails.h"

#include <span>

namespace frontlab {

/// A `Tail` as polynomials in the ray's velocity, which are several times faster to read.
class FlowTable {
public:
    /// Good to 1e-12 of the density on the ray, or of `thinnest` where that is more.
    FlowTable(const Momenta& momenta, Toward toward, double thinnest);

    /// The lines at (y, t). In place of their rate it has the mean number Q of them that have crossed, which
    /// holds at t = 0 too.
    Flow at(double y, double t) const;
    /// The rising velocities between which it is one polynomial. Beyond the ends only Q changes.
    std::span<const double> edges() const { return edges_; }

private:
    using Piece = Chebyshev<5, 11>;
    struct Source;

    void cover(Interval velocities, const Source& source);

    double outwards_; ///< The direction in which its own gas lies.
    std::vector<double> edges_;
    std::vector<Piece> pieces_;
};

} // namespace frontlab
