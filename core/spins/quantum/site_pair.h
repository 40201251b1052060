#pragma once

#include "core/spins/quantum/bond_neighbourhood.h"

namespace frontlab {

/// Two neighbouring sites multiplied together: a matrix for each leading charge of the bond between them.
class SitePair {
public:
    /// Of site `place` and the next. The workspace must not be cleared while this lives.
    SitePair(const ChainPart& chain, std::size_t place);

    void cross(const Amplitudes& amplitudes);
    /// Puts the two sites back, with the second right-canonical. Returns the share of the weight that it
    /// dropped.
    double split(Truncation limits);

private:
    /// A sector of each outer bond, and the pairs of states that can lie between the two.
    struct OuterSectors {
        const SiteType::PairBlock* block;
        std::size_t left;
        std::size_t right;
    };

    void crossBetween(std::span<const OuterSectors> outer, const Amplitudes& amplitudes);
    /// Where the block of these sectors and states is. Null if it is not among the leading rows.
    kernels::Strided<algebra::Complex> find(const OuterSectors& outer, std::size_t pair, bool image) const;
    /// The first site takes what is left of the pair, so nothing is divided by a Schmidt value. The weights
    /// of the states, which are not normalised, take the place of those.
    void project(const WeightedBlock& block, algebra::Block states, BondNeighbourhood::Factors& factors);

    const SiteType& type_;
    algebra::Workspace& workspace_;
    BondNeighbourhood sites_;
    std::pmr::vector<algebra::Block> matrices_; ///< By the group of the rows.
};

} // namespace frontlab
