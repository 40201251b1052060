#pragma once

#include "core/measure/estimate.h"

namespace frontlab {

/// The wavenumbers and frequencies of S(q, ω), as the centres of equal cells.
struct SpectrumAxes {
    Grid wavenumbers;
    Grid frequencies;
};

/// S(q, ω) = ∫dx dt C_m exp(iωt − iqx) up to the last time, under the window of `TimeTransform`.
/// All frequencies of the first wavenumber come first.
std::vector<Estimate> spectrumOf(const Measurement& measurement);

/// The same for the reflective gas, treated exactly as the simulation is. For `Plan::derived`.
struct ExactSpectrum {
    explicit ExactSpectrum(const Plan& plan);

    SpectrumAxes axes;
    std::vector<double> values;
};

} // namespace frontlab
