#pragma once

#include "core/measure/estimate.h"
#include "core/probes/correlations/transfer_laws.h"
#include "core/theory/vertex_correlator.h"

namespace frontlab {

/// G = ⟨exp(iφM)⟩ at one place.
struct MeanPhase {
    Estimate real;
    Estimate imaginary;
    Estimate modulus;
};

/// Reads the sums of `TransferLaws`. They hold the whole law of M, so φ may change without a new run.
class LawReader {
public:
    LawReader(const Measurement& measurement, LawPlaces places);

    /// At the scenario's angle. `certain` says that M can only be 0.
    MeanPhase phaseAt(std::size_t place, bool certain) const;
    /// Var M, without bias. Not for `TransferSample::ParticleCount`.
    Estimate varianceAt(std::size_t place, bool certain) const;

private:
    /// Over the configurations' values g: Σg, Σ|g|² and Σg².
    struct Moments {
        std::complex<double> sum;
        double squaredModulus = 0;
        std::complex<double> square;
    };

    const IntegerLaw& lawIn(const std::string& sums, std::size_t place) const {
        return sums_.counts.at(sums)[place];
    }
    std::complex<double> transformOf(const IntegerLaw& law, int multiple = 1) const;
    Moments momentsAt(std::size_t place) const;
    /// The largest size that a function of the charge can have on one particle.
    double largestOf(const std::function<double(double charge)>& effect) const;
    /// The same for its mean over a configuration's histories, of which one at least has it.
    double largestMeanOf(const std::function<double(double charge)>& effect) const;
    /// The most that one more particle does to the real and to the imaginary part of a configuration's value.
    std::complex<double> eventSize() const;

    const Sums& sums_;
    const Scenario& scenario_;
    VertexTheory theory_;
    LawPlaces places_;
    std::complex<double> turn_; ///< What one step of M does to the phase.
    std::complex<double> event_;
};

} // namespace frontlab
