#pragma once

#include "core/measure/estimate.h"
#include "core/theory/reflective_correlations.h"

namespace frontlab {

/// The exact reflective curves of a plan whose gas is uniform, for `Plan::derived`.
struct ExactCorrelations : ReflectiveCorrelations {
    explicit ExactCorrelations(const Plan& plan) : ReflectiveCorrelations(plan.scenario(), plan.theory()) {}
};

/// C_m, C_n and C_e, averaged over each bin of a snapshot's window.
std::vector<Correlators<Estimate>> correlationsOf(const Measurement& measurement, std::size_t snapshot);
/// The same for the reflective gas.
std::vector<Correlators<double>> exactCorrelationsOf(const Plan& plan, std::size_t snapshot);

/// width²/2t of the Gaussian that fits C_m − μ̂²·C_n best, with a jackknife error. The Gaussian has the weight
/// n·Var(μ) and moves with the gas. The snapshot must be one of the scenario's times. It is nan if the peak
/// is narrower than half a bin, or wider than half the window.
Estimate diffusionOfPeak(const Measurement& measurement, std::size_t snapshot);

} // namespace frontlab
