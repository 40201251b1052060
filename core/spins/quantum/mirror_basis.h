#pragma once

#include "core/spins/quantum/bond_neighbourhood.h"

namespace frontlab {

/// The block of √ρ that has no charge is its own `Image`, and the states that a cut keeps of it must be so
/// too. They are real in the basis of the sum of each column and its image, and i times their difference. The
/// blocks of a pure state, and all others of √ρ, need no such basis.
class MirrorBasis {
public:
    MirrorBasis(const SiteType& type, const FusedIndex& columns) : type_(type), columns_(columns) {}

    /// Turns the columns of the matrices that are to be cut, one for each sector, into this basis.
    void enter(std::span<const BondNeighbourhood::Factors> sectors,
               std::span<const WeightedBlock> blocks) const;
    /// Turns the real columns of the second factors back.
    void leave(std::span<const BondNeighbourhood::Factors> sectors) const;

private:
    /// Calls `turn(own, image)` for each two elements of a sector's matrix whose columns are images.
    template <class Turn>
    void turnColumns(const FusedIndex::Group& group, algebra::Block matrix, Turn turn) const;

    const SiteType& type_;
    const FusedIndex& columns_;
};

} // namespace frontlab
