#pragma once

#include "core/spins/quantum/site_type.h"
#include "core/spins/spins.h"

#include <memory>

namespace frontlab {

/// How much of a state a chain may give up.
struct ChainLimits {
    Truncation truncation;
    /// The weight of the part of the state that matters: 1, or less for a weak wall, which is a small
    /// correction to a uniform gas. Every threshold on discarded weight is relative to this.
    double signal = 1;
    /// Once the state has discarded this much it is of no use, and its bonds are held small to save the time.
    double hopelessWeight = infinity;
    std::size_t hopelessBond = 4;
};

/// The spins of particles in their spatial order, as a matrix product with blocks of conserved charge. The
/// `SiteType` says whether it is a state or an operator.
///
/// The tensors are right-canonical and every bond keeps its Schmidt values, so a crossing anywhere is a local
/// update that divides by none of them (Hastings' form of time-evolving block decimation).
class SpinChain {
public:
    /// The bonds of a state that outgrows this many bytes are held small.
    static constexpr double memoryBudget = 4e8;

    /// The type must outlive the chain.
    SpinChain(const SiteType& type, ChainLimits limits);
    ~SpinChain();
    SpinChain(const SpinChain&) = delete;
    SpinChain& operator=(const SpinChain&) = delete;

    /// A product of particles with these probabilities, which must outlive the following calls. Or
    /// a product of entangled pairs of neighbours, as `SiteType::partnerOf` describes them.
    void start(std::span<const Populations> particles, bool inPairs = false);
    /// The lines of particle `place` and the next one cross, and so change places.
    void cross(std::size_t place, const Amplitudes& amplitudes);
    /// Undoes what truncation has done to the canonical form, on which the following readings rest.
    void settle();

    /// Whether truncation has changed no probability by more than about 10⁻⁵ of the wall's height.
    bool nearlyExact() const;
    /// The probabilities of one particle's species. They add up to 1 but for the effect of truncation.
    Populations weightsAt(std::size_t place) const;
    Populations populationsAt(std::size_t place) const;
    /// Between the first `leftCount` particles and the rest.
    Entanglement entanglementAt(std::size_t leftCount) const;
    /// For a pure state: the law of the spin that the first `countAtStart` particles had, less the spin that
    /// the first `countNow` have. It is the Schmidt weights of one bond, summed by charge.
    IntegerLaw lawOfTransfer(std::size_t countAtStart, std::size_t countNow) const;
    /// For a pure state: the laws of the spin that the first `origin` particles have, less the spin that each
    /// of some rising counts of them have.
    std::vector<IntegerLaw> lawsOfSpinFrom(std::size_t origin, std::span<const std::size_t> counts) const;
    /// The covariances of the spins between the groups, which are given by place.
    std::vector<GroupCovariance> covariances(const Species& species,
                                             std::span<const std::optional<std::size_t>> groups) const;

private:
    struct Tensors;

    /// Makes tensors for this particle, and for all between it and those that have some.
    void reach(std::size_t place);
    void makeSite(std::size_t place);
    void makePair(std::size_t place);

    const SiteType& type_;
    ChainLimits limits_;
    std::span<const Populations> particles_;
    std::vector<Charge> chargesBefore_; ///< At the start, to the left of each bond.
    std::unique_ptr<Tensors> tensors_;
    /// Only the particles from `begin_` up to `end_` have tensors. The others are as they started.
    std::size_t begin_ = 0;
    std::size_t end_ = 0;
    double discarded_ = 0;
    double discardedSinceRestored_ = 0;
    double bytes_ = 0;
    std::size_t largestBond_ = 1;
};

} // namespace frontlab
