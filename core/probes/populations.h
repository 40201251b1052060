#pragma once

#include "core/measure/estimate.h"

namespace frontlab {

using Shares = PerSpecies<Estimate>;

/// At a fixed place, or counted in particles from each configuration's own interface.
enum class Frame { Laboratory, Interface };

/// The populations over the whole window.
Shares windowPopulations(const Measurement& measurement, std::size_t snapshot);

struct InterfaceParticle {
    double k = 0; ///< −15.5 to 15.5; the last particle that started on the left has −0.5.
    Shares shares;
};

std::vector<InterfaceParticle> interfacePopulations(const Measurement& measurement, std::size_t snapshot);
/// Coherent minus classical spins on the same lines.
std::vector<InterfaceParticle> interfaceDifference(const Measurement& measurement, std::size_t snapshot);

/// In the bin on x = v*t, or of the two particles k = ±½ together.
Shares frontPopulations(const Measurement& measurement, std::size_t snapshot, Frame frame);

/// The c of detailed balance, p₊p₋ = c·p₀²: 1 under o3 and ½ under o3-published. None if species never
/// change.
std::optional<double> balanceFactor(const Scattering& scattering);
/// The populations in detailed balance at a given p₊ − p₋.
Populations balancedPopulations(double polarization, double balanceFactor);

struct BalancePoint {
    double place = 0;  ///< x in the laboratory, k at the interface.
    Estimate opposite; ///< p₊p₋
    Estimate zeros;    ///< c·p₀², with c = 1 for rules that have none.
};

/// The two sides of detailed balance across the front.
std::vector<BalancePoint> balanceAcrossFront(const Measurement& measurement, std::size_t snapshot,
                                             Frame frame);

/// The densities of the three species in one bin of the front's grid, from the means of a block's cells.
/// With `classicalTwin`, those of the classical spins that ran beside coherent ones.
Populations frontSpecies(const Plan& plan, std::size_t snapshot, std::span<const double> means,
                         std::size_t bin, const BlockCells& cells, bool classicalTwin = false);

} // namespace frontlab
