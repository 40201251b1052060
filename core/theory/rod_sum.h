#pragma once

#include "core/base/integer_law.h"
#include "core/motion/rod_places.h"

// The exact theory of hard rods, as sums over the particle k that is found at x.
namespace frontlab {

/// The probability that each particle around the interface has a spin of the left gas, as `leftSpinShares`
/// gives it. With none, spins stay on their lines.
using LeftShares = std::span<const double>;

/// That of particle k = whole + ½.
inline double leftShareOf(LeftShares shares, double whole) {
    const double index = whole + shares.size() / 2.0;
    if (index < 0)
        return 1;
    return index < shares.size() ? shares[static_cast<std::size_t>(index)] : 0;
}

/// What the rods at (x, t) carry: `left` has those with a spin of the left gas, and `right` the others. It
/// has no rates. Good to 1e-9 of the density, at a cost that does not grow with t.
Ray rodsAt(const RodPlaces& places, double x, double t, LeftShares shares);

/// The averages of the same over each bin, for spins with shares. The cost of a bin grows as √t.
std::vector<Ray> rodsOn(const RodPlaces& places, const Grid& grid, double t, LeftShares shares);

/// The law of the net number of rods that have passed (x, t) from the left. For a > 0, where they keep their
/// order.
IntegerLaw rodsPast(const RodPlaces& places, double x, double t);

/// The mean numbers of rods that are on the other side of x than they are of the interface.
struct StrayRods {
    double ofLeftGas = 0;
    double ofRightGas = 0;
};
StrayRods strayRods(const RodPlaces& places, double x, double t);

} // namespace frontlab
