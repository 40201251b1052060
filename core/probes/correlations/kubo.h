#pragma once

#include "core/measure/data_table.h"
#include "core/probes/correlations/pairing.h"
#include "core/theory/reflective_correlations.h"

namespace frontlab {

/// The spin current's correlator at one time.
template <class T>
struct GreenKubo {
    T correlator{}; ///< K(t) = ∫dx ⟨jm(x, t) jm(0, 0)⟩, connected.
    T diffusion{};  ///< D(t) = ∫₀ᵗK/χ
    T drude{};      ///< The plateau of K, which the conserved part of the current makes.
};

GreenKubo<double> greenKuboOf(const CurrentCorrelation& current, const UniformGas& gas, double t);

/// Arrays of sums that hold a `GreenKubo` in each row have this many columns.
inline constexpr std::size_t greenKuboColumns = 3;
void addGreenKubo(Accumulator& sums, std::size_t row, const GreenKubo<double>& values);
/// The columns K, D and drude.
void addGreenKubo(Rows& row, const GreenKubo<Estimate>& measured, const GreenKubo<double>& exact);
GreenKubo<Estimate> meanGreenKubo(const Accumulator& sums, std::size_t row, std::uint64_t count,
                                  const CorrelationSampling& sampling, double t);

/// The mean of a cell to which every configuration adds. Its scatter needs a floor only where spins are rare.
Estimate meanOfContinuous(const Accumulator& sums, std::size_t row, std::size_t column, std::uint64_t count,
                          double eventSize = 0);

} // namespace frontlab
