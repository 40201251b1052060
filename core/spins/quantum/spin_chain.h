#pragma once

#include "core/spins/spins.h"

namespace frontlab {

/// The spins of particles in their spatial order, as a matrix product state with blocks of conserved spin.
///
/// The tensors are right-canonical and every bond keeps its Schmidt values, so a crossing anywhere is a local
/// update that divides by none of them (Hastings' form of time-evolving block decimation).
class SpinChain {
public:
    /// Once a state has discarded this much it is of no use, and its bonds are held small to save the time.
    static constexpr double hopelessWeight = 0.05;
    /// The same happens to a state that outgrows this many bytes.
    static constexpr double memoryBudget = 4e8;

    /// A product state.
    SpinChain(std::span<const std::uint8_t> species, Truncation truncation);
    ~SpinChain();

    /// False for two neighbours that are both surely +1 or both surely −1: their crossing is only a phase.
    bool interact(std::size_t place) const;
    /// The lines of particle `place` and the next one cross, and so change places.
    void cross(std::size_t place, const Amplitudes& amplitudes);

    /// The probabilities of one particle's spin. They add up to 1 but for the effect of truncation.
    Populations weightsAt(std::size_t place) const;
    Populations populationsAt(std::size_t place) const;
    /// Between the first `leftCount` particles and the rest.
    Entanglement entanglementAt(std::size_t leftCount) const;

private:
    struct Bond;
    struct Site;
    struct Sector;
    struct Pair;

    Pair pairAt(std::size_t place, int leftCharge) const;
    Sector crossedSector(std::size_t place, int charge, const std::vector<Pair>& pairs,
                         const Amplitudes& amplitudes) const;
    double truncate(std::vector<Sector>& sectors);
    void store(std::size_t place, const std::vector<Sector>& sectors, double norm);

    Truncation truncation_;
    std::vector<Bond> bonds_; ///< Bond i is left of site i.
    std::vector<Site> sites_;
    double discarded_ = 0;
    double bytes_ = 0;
    std::size_t largestBond_ = 1;
};

} // namespace frontlab
