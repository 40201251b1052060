#pragma once

#include "core/base/grid.h"

#include <optional>
#include <stop_token>
#include <vector>

namespace frontlab {

/// One side of the chain at t = 0: an open chain of its own, with f = 1/(1 + exp(βε)/weight) in its modes.
struct FermiSea {
    double beta = 1;
    double logWeight = 0; ///< −∞ for a vacuum.
    double meanSpin = 0;
};

/// The Hubbard chain at infinite U, with ε = 2 − 2 cos p and sites at x = j + ½. Its charges are free
/// fermions and its spins keep their order. Two sides are joined at x = 0 and t = 0.
struct HubbardChain {
    FermiSea left;
    FermiSea right;
    std::optional<Interval> box{}; ///< Whole numbers on either side of 0. Without it the chain has no end.
};

inline constexpr double mostChainSites = 6000;

/// The sites that the calculation takes: those of the box, or else the light cone and a margin.
double sitesNeeded(const HubbardChain& chain, double t);
/// Throws BadInput, with the remedy, if they are more than `mostChainSites`.
void checkChainSize(const HubbardChain& chain, double t);

struct ChainSite {
    double x = 0;
    double n = 0;
    double m = 0;
};

/// The sites in the window, good to 1e-8; none after a stop. On all cores if `threads` is 0. It checks the
/// size.
std::vector<ChainSite> hubbardProfile(const HubbardChain& chain, double t, Interval window,
                                      unsigned threads = 0, const std::stop_token& stop = {});

} // namespace frontlab
