#pragma once

#include "core/spins/quantum/site_tensor.h"

namespace frontlab {

/// Two neighbouring sites and the bond between them, after a truncation.
struct SplitPair {
    SiteTensor first;
    Bond middle;
    SiteTensor second;
    double discarded = 0; ///< As a share of the weight before.
};

/// Two neighbouring sites multiplied together: a matrix for each charge of the bond between them.
class SitePair {
public:
    /// The type and the outer bonds must outlive this.
    SitePair(const SiteType& type, const Bond& left, const SiteTensor& first, const Bond& middle,
             const SiteTensor& second, const Bond& right);

    void cross(const Amplitudes& amplitudes);
    /// The second site comes out right-canonical.
    SplitPair split(Truncation limits) const;

private:
    void crossBetween(std::size_t leftSector, std::size_t rightSector, const SiteType::PairBlock& block,
                      const Amplitudes& amplitudes);

    const SiteType& type_;
    const Bond& left_;
    const Bond& right_;
    FusedIndex rows_;
    FusedIndex columns_;
    std::vector<algebra::Matrix> matrices_; ///< By the group of the rows. An empty one is zero.
};

} // namespace frontlab
