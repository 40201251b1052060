#pragma once

#include "core/model/integer_law.h"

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

/// The law of the sum of two independent numbers, without the tails below 1e-40.
IntegerLaw lawOfSum(const IntegerLaw& a, const IntegerLaw& b);

/// The whole law of s, as a convolution of two Poisson laws each cut where it falls below 1e-30.
IntegerLaw crossingNumber(double meanLeft, double meanRight);

} // namespace frontlab
