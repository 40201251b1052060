#pragma once

#include "core/spins/quantum/site_tensor.h"
#include "core/spins/spins.h"

namespace frontlab {

/// One site of a matrix product, as a two-point function sees it.
struct ObservedSite {
    const Bond& left;
    const SiteTensor& tensor;
    const Bond& right;
    std::optional<std::size_t> group{}; ///< With none, it is only passed through.
    PerSpecies<double> deviation{};     ///< Each species' charge, less the site's mean.
};

/// For consecutive right-canonical sites. One sweep carries a matrix for each group that it has met, so the
/// cost is that of the sites times the groups, and not of all pairs of sites.
std::vector<GroupCovariance> covariancesOf(const SiteType& type, std::span<const ObservedSite> sites);

/// For the same of a pure state: at each bond, from the left of the first site to the right of the last, the
/// law of the spin left of the bond `origin` less that left of this one. It sweeps outwards once for each
/// spin.
std::vector<IntegerLaw> lawsOfSpinAlong(const SiteType& type, std::span<const ObservedSite> sites,
                                        std::size_t origin);

} // namespace frontlab
