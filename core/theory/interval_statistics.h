#pragma once

#include "core/theory/theory.h"

#include <complex>

namespace frontlab {

/// Of the spin M in a stretch, at one time.
struct IntervalStatistics {
    std::complex<double> meanPhase{notANumber, notANumber}; ///< ⟨exp(iφM)⟩ at the scenario's angle.
    double variance = notANumber;
};

/// The closed forms for a uniform gas of reflecting points or pairs, which are as accurate as `Theory::ray`.
/// They are nan for any other gas, and where momenta depend on the species.
IntervalStatistics reflectiveInterval(const Scenario& scenario, const Theory& theory, double length,
                                      double t);

} // namespace frontlab
