#pragma once

#include "core/base/integer_law.h"

namespace frontlab {

/// The law of the sign of s = Poisson(Q_L) − Poisson(Q_R), the net number of lines that cross a segment.
struct CrossingSign {
    double positive = 0;
    double zero = 0;
    double negative = 0;
};

/// For 2√(Q_L Q_R) below 40, the non-central χ² distribution. Above, its integral over the unit circle with
/// the pole taken out as an error function; the rest is a Gaussian, which 13 trapezoid nodes resolve. The
/// cost is bounded for every Q, and the absolute error is below 1e-14 given √Q_R − √Q_L.
CrossingSign crossingSign(double meanLeft, double meanRight);

/// The probability p_s of one whole number s, to ten digits and at a bounded cost: the power series of the
/// Bessel function, or Debye's expansion of it. Boost's overflows, and takes twenty times as long.
double crossingProbability(double s, double meanLeft, double meanRight);
/// The sum of p from s on, for s above the mean. Its cost grows as √Q.
double crossingTail(double s, double meanLeft, double meanRight);

/// The law of the sum of two independent numbers, without the tails below 1e-40.
IntegerLaw lawOfSum(const IntegerLaw& a, const IntegerLaw& b);

/// The whole law of s, as a convolution of two Poisson laws each cut where it falls below 1e-30.
IntegerLaw crossingNumber(double meanLeft, double meanRight);

/// If the border between left and right spins is Poisson(smearing) − Poisson(smearing) particles from the
/// interface: the probability that each particle around it has a left spin, from left to right. Half of them
/// are on each side.
std::vector<double> leftSpinShares(double smearing);

} // namespace frontlab
