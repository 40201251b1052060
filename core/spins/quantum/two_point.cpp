#include "core/spins/quantum/two_point.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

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

/// Adds the part of the state that has this spin left of the first site, to the laws of the bonds after each.
void sweepRight(const SiteType& type, std::span<const ObservedSite> sites, int spin,
                std::span<IntegerLaw> laws) {
    LeftEnvironment environment = weightsOfBond(sites.front().left);
    for (std::size_t sector = 0; sector < environment.size(); ++sector)
        if (sites.front().left[sector].charge.spin != spin)
            environment[sector].resize(0, 0);
    for (std::size_t i = 0; i < sites.size(); ++i) {
        LeftEnvironment next(sites[i].right.size());
        passThrough(type, sites[i], environment,
                    [&](std::size_t sector, double /*deviation*/, const algebra::Matrix& part) {
                        laws[i].add(spin - sites[i].right[sector].charge.spin, part.trace().real());
                        addToSector(next[sector], part);
                    });
        environment = std::move(next);
    }
}

/// The same for the spin left of the bond after the last site, and the laws of the bonds before each.
void sweepLeft(const SiteType& type, std::span<const ObservedSite> sites, int spin,
               std::span<IntegerLaw> laws) {
    std::vector<algebra::Matrix> environment;
    for (const BondSector& sector : sites.back().right) {
        const algebra::Index size = sector.charge.spin == spin ? sector.schmidt.size() : 0;
        environment.emplace_back(algebra::Matrix::Identity(size, size));
    }
    for (std::size_t i = sites.size(); i-- > 0;) {
        const ObservedSite& site = sites[i];
        std::vector<algebra::Matrix> next(site.left.size());
        for (std::size_t sector = 0; sector < next.size(); ++sector) {
            const auto& [charge, schmidt] = site.left[sector];
            for (std::size_t state = 0; state < type.size(); ++state) {
                const auto block = site.tensor.block(sector, state);
                if (block.size() == 0)
                    continue;
                if (const auto& after = environment[sectorWith(charge + type.charge(state), site.right)];
                    after.size() > 0)
                    addToSector(next[sector],
                                algebra::product(algebra::product(block, after), block.adjoint()));
            }
            if (next[sector].size() > 0)
                laws[i].add(spin - charge.spin, schmidt.cwiseAbs2().dot(next[sector].diagonal().real()));
        }
        environment = std::move(next);
    }
}

} // namespace

std::vector<IntegerLaw> lawsOfSpinAlong(const SiteType& type, std::span<const ObservedSite> sites,
                                        std::size_t origin) {
    std::vector<IntegerLaw> laws(sites.size() + 1);
    laws[origin].add(0, 1);
    if (sites.empty())
        return laws;
    std::set<int> spins;
    for (const BondSector& sector : origin < sites.size() ? sites[origin].left : sites.back().right)
        spins.insert(sector.charge.spin);
    for (const int spin : spins) {
        if (origin > 0)
            sweepLeft(type, sites.first(origin), spin, laws);
        if (origin < sites.size())
            sweepRight(type, sites.subspan(origin), spin, std::span(laws).subspan(origin + 1));
    }
    for (IntegerLaw& law : laws) {
        const double total = std::reduce(law.probabilities.begin(), law.probabilities.end());
        for (double& probability : law.probabilities)
            probability /= total;
    }
    return laws;
}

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
