#pragma once

#include "core/spins/quantum/fused_index.h"
#include "core/spins/quantum/leading_states.h"

namespace frontlab {

/// A stretch of a chain. Bond i is left of site i.
struct ChainPart {
    const SiteType& type;
    std::span<SiteTensor> sites;
    std::span<Bond> bonds;
    FusedIndex::Orders& orders;
    algebra::Workspace& workspace;
};

/// One bond with the sites on either side, as a product of two matrices in each of its sectors. Of the
/// sectors, and of the rows of the first matrix, it holds only the leading ones, and restores their images
/// when it stores.
class BondNeighbourhood {
public:
    struct Factors {
        const FusedIndex::Group* rows;
        const FusedIndex::Group* columns;
        algebra::Block before;
        algebra::Block after;
        std::span<double> schmidt{};
    };

    /// Around the bond left of site `place`. The workspace must not be cleared while this lives.
    BondNeighbourhood(const ChainPart& chain, std::size_t place);

    const FusedIndex& rows() const { return rows_; }
    const FusedIndex& columns() const { return columns_; }
    const Bond& left() const { return left_; }
    const Bond& right() const { return right_; }

    std::pmr::vector<Factors> read() const;
    /// Leading rows, weighted by the Schmidt values on their left, for themselves and their images.
    WeightedBlock weighted(const FusedIndex::Group& rows, algebra::Block matrix) const;
    /// Replaces the two sites and the bond.
    void store(std::span<const Factors> sectors);

private:
    void storeFirst(const Factors& factors);
    void storeSecond(const Factors& factors);

    const SiteType& type_;
    algebra::Workspace& workspace_;
    SiteTensor& first_;
    SiteTensor& second_;
    const Bond& left_;
    Bond& bond_;
    const Bond& right_;
    FusedIndex rows_;
    FusedIndex columns_;
};

} // namespace frontlab
