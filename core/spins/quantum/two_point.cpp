#include "core/spins/quantum/two_point.h"

#include <algorithm>
#include <map>

namespace frontlab {
namespace {

/// The contraction of everything left of a bond: a matrix for each of its sectors, of which empty ones are
/// zero.
using LeftEnvironment = std::vector<algebra::Matrix>;

/// Calls `use(sector of the right bond, deviation, B†·E·B)` for each block B of the site.
template <class Use>
void passThrough(const SiteType& type, const ObservedSite& site, const LeftEnvironment& environment,
                 Use use) {
    for (std::size_t sector = 0; sector < site.left.size(); ++sector) {
        for (std::size_t state = 0; state < type.size(); ++state) {
            const auto block = site.tensor.block(sector, state);
            if (block.size() == 0 || environment[sector].size() == 0)
                continue;
            use(sectorWith(site.left[sector].charge + type.charge(state), site.right),
                site.deviation[type.species(state)],
                algebra::product(block.adjoint(), algebra::product(environment[sector], block)));
        }
    }
}

void addToSector(algebra::Matrix& total, const algebra::Matrix& part) {
    if (total.size() == 0)
        total = part;
    else
        total += part;
}

LeftEnvironment weightsOfBond(const Bond& bond) {
    LeftEnvironment weights;
    for (const BondSector& sector : bond)
        weights.emplace_back(sector.schmidt.cwiseAbs2().cast<std::complex<double>>().asDiagonal());
    return weights;
}

} // namespace

std::vector<GroupCovariance> covariancesOf(const SiteType& type, std::span<const ObservedSite> sites) {
    std::vector<GroupCovariance> covariances;
    // By group: with the deviations of its sites so far put in, one at a time, and summed.
    std::map<std::size_t, LeftEnvironment> open;
    for (const ObservedSite& site : sites) {
        for (auto& [group, environment] : open) {
            LeftEnvironment next(site.right.size());
            double covariance = 0;
            passThrough(type, site, environment,
                        [&](std::size_t sector, double deviation, const algebra::Matrix& part) {
                            covariance += deviation * part.trace().real();
                            addToSector(next[sector], part);
                        });
            environment = std::move(next);
            if (site.group)
                covariances.push_back({group, *site.group, covariance});
        }
        if (!site.group)
            continue;
        LeftEnvironment& own = open[*site.group];
        own.resize(site.right.size());
        passThrough(type, site, weightsOfBond(site.left),
                    [&](std::size_t sector, double deviation, const algebra::Matrix& part) {
                        addToSector(own[sector], deviation * part);
                    });
    }
    return covariances;
}

} // namespace frontlab
