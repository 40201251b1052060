#pragma once

#include <Eigen/Core>

#include <stop_token>

/// The number s = N_L(0) − N_{<x}(t) of free fermions that have passed a bond, on an open chain whose halves
/// were joined at t = 0. Bond number b has b sites on its left, so there is one more bond than there are
/// sites.
/// See `turnAtBlas` for the threads that may call this.
namespace frontlab {

struct JoinedFermions {
    Eigen::ArrayXd left; ///< The occupations of each half's modes, in the order of `modeEnergies`.
    Eigen::ArrayXd right;
    double t = 0;

    Eigen::Index sites() const { return left.size() + right.size(); }
};

/// By bond.
struct CrossedMoments {
    Eigen::ArrayXd mean;
    Eigen::ArrayXd variance;
};

CrossedMoments crossedMoments(const JoinedFermions& fermions);

/// ⟨|s|⟩ by bond, good to 1e-8 from bond `first` to bond `last`. On all cores if `threads` is 0. After a stop
/// the values are of no use.
///
/// It is the sum of (1 − Re χ)/(1 − cos λ) over equally spaced angles λ, and χ(λ) = ⟨exp(iλs)⟩ at all bonds
/// are the leading minors of one matrix. s is distributed as a sum of independent trials, so its variance
/// bounds both its tails and |χ|. That leaves only the bonds at which s can have either sign, and 15 to 30
/// angles.
Eigen::ArrayXd meanAbsoluteCrossed(const JoinedFermions& fermions, const CrossedMoments& moments,
                                   Eigen::Index first, Eigen::Index last, unsigned threads,
                                   const std::stop_token& stop);

} // namespace frontlab
