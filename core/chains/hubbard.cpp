#include "core/chains/hubbard.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/chains/crossed_charge.h"
#include "core/chains/joined_halves.h"
#include "core/run/each_index.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <numeric>

namespace frontlab {
namespace {

Eigen::ArrayXd occupationsAt(const FermiSea& sea, const Eigen::ArrayXd& energies) {
    return energies.unaryExpr(
        [&](double energy) { return 1 / (1 + std::exp(sea.beta * energy - sea.logWeight)); });
}

/// The distance from an end at which the density no longer shows it, to 1e-10. The pole of f that is nearest
/// to the real momenta sets it.
double healingLength(const FermiSea& sea) {
    if (sea.logWeight == -infinity)
        return 1;
    const std::complex pole(sea.logWeight, std::numbers::pi);
    return std::ceil(12 / std::abs(std::acos(1.0 - pole / (2 * sea.beta)).imag())) + 1;
}

/// The chain that is calculated, and the part of it that is like the one asked for.
struct ChainExtent {
    Interval whole;
    Interval trusted;
};

ChainExtent extentOf(const HubbardChain& chain, double t) {
    if (chain.box)
        return {*chain.box, *chain.box};
    const double healing = std::max(healingLength(chain.left), healingLength(chain.right));
    // The light cone has an Airy tail.
    const double reach = std::ceil(2 * t + 5.6 * std::cbrt(2 * t) + 2) + healing;
    return {{-reach - healing, reach + healing}, {-reach, reach}};
}

/// The midpoint rule, whose error falls as the ends' effect does.
double bulkDensity(const FermiSea& sea) {
    const double count = 2 * healingLength(sea);
    const Eigen::ArrayXd steps =
        Eigen::ArrayXd::LinSpaced(static_cast<Eigen::Index>(count), 0.5, count - 0.5);
    const Eigen::ArrayXd occupations = occupationsAt(sea, 2 - 2 * (steps * std::numbers::pi / count).cos());
    return std::reduce(occupations.begin(), occupations.end()) / occupations.size();
}

} // namespace

double sitesNeeded(const HubbardChain& chain, double t) {
    return extentOf(chain, t).whole.width();
}

void checkChainSize(const HubbardChain& chain, double t) {
    if (sitesNeeded(chain, t) <= mostChainSites)
        return;
    const std::string limit = ", and its limit is " + exactText(mostChainSites) + ". ";
    if (chain.box)
        throw BadInput("The chain in model.box has " + exactText(chain.box->width()) + " sites" + limit +
                       "Make the box shorter, or leave it out.");
    const std::string need =
        "At t = " + exactText(t) + " the chain needs " + exactText(sitesNeeded(chain, t)) + " sites" + limit;
    double latest = std::min(std::floor(t), mostChainSites / 4);
    while (latest > 0 && sitesNeeded(chain, latest) > mostChainSites)
        --latest;
    throw BadInput(need + (latest > 0
                               ? "Keep observe.times at or below " + exactText(latest) + ", or set model.box."
                               : "So cold a gas feels its ends from afar. Lower beta, or set model.box."));
}

std::vector<ChainSite> hubbardProfile(const HubbardChain& chain, double t, Interval window, unsigned threads,
                                      const std::stop_token& stop) {
    checkChainSize(chain, t);
    const auto [whole, trusted] = extentOf(chain, t);
    const auto leftSites = static_cast<Eigen::Index>(-whole.low);
    const auto rightSites = static_cast<Eigen::Index>(whole.high);
    const JoinedFermions fermions{occupationsAt(chain.left, modeEnergies(leftSites)),
                                  occupationsAt(chain.right, modeEnergies(rightSites)), t};

    // From the bond before the window's first site to that after its last.
    const Interval bonds = overlap({std::ceil(window.low - 0.5), std::floor(window.high + 0.5)},
                                   chain.box.value_or(Interval{-infinity, infinity}));
    const auto numberOf = [&, within = trusted](double bond) {
        return static_cast<Eigen::Index>(std::clamp(bond, within.low, within.high)) + leftSites;
    };
    CrossedMoments crossed;
    Eigen::ArrayXd spinPast;
    onOwnThread([&] {
        crossed = crossedMoments(fermions);
        spinPast = (chain.left.meanSpin + chain.right.meanSpin) / 2 * crossed.mean;
        if (const double step = chain.left.meanSpin - chain.right.meanSpin; step != 0)
            spinPast += step / 2 *
                        meanAbsoluteCrossed(fermions, crossed, numberOf(bonds.low), numberOf(bonds.high),
                                            threads, stop);
    });
    if (stop.stop_requested())
        return {};

    const double farLeft = chain.box ? 0 : bulkDensity(chain.left);
    const double farRight = chain.box ? 0 : bulkDensity(chain.right);
    std::vector<ChainSite> sites(static_cast<std::size_t>(std::max(bonds.width(), 0.0)));
    for (std::size_t site = 0; site < sites.size(); ++site) {
        const double x = bonds.low + 0.5 + site;
        const Eigen::Index bond = numberOf(x - 0.5);
        if (trusted.contains(x))
            sites[site] = {x, crossed.mean[bond] - crossed.mean[bond + 1],
                           spinPast[bond] - spinPast[bond + 1]};
        else if (x < 0)
            sites[site] = {x, farLeft, farLeft * chain.left.meanSpin};
        else
            sites[site] = {x, farRight, farRight * chain.right.meanSpin};
    }
    return sites;
}

} // namespace frontlab
