#pragma once

#include "core/probes/correlations/kubo.h"

namespace frontlab {

/// What the conductivity is made from, at one of its own times. Their steps grow by about 12% each.
template <class T>
struct Relaxation {
    double t = 0;
    GreenKubo<T> current;
    T autocorrelation{}; ///< C_m, averaged over one mean spacing 1/n around x = 0.
};

/// Both are Fourier integrals up to the last time, under the window of `TimeTransform`.
template <class T>
struct Response {
    double frequency = 0;
    T conductivity{}; ///< ∫₀^∞ (K − drude) cos ωt dt
    T local{};        ///< ∫ autocorrelation·exp(iωt) dt
};

/// The reflective gas, treated exactly as the simulation is. For `Plan::derived`.
struct ExactResponse {
    explicit ExactResponse(const Plan& plan);

    std::vector<Relaxation<double>> relaxation;
    std::vector<Response<double>> response;
};

std::vector<Relaxation<Estimate>> relaxationOf(const Measurement& measurement);
/// At ω = 0, and then at frequencies that are evenly spaced on a log axis.
std::vector<Response<Estimate>> responseOf(const Measurement& measurement);

} // namespace frontlab
