#include "core/theory/bin_average.h"

#include <boost/math/quadrature/gauss_kronrod.hpp>

#include <algorithm>

namespace frontlab {
namespace {

/// Boost's nodes, applied to all observables at once so that each point is evaluated once.
struct BinQuadrature {
    const std::function<Densities(double x)>& profile;
    std::span<const Observable> observables;
    const Densities& sizes;
    double tolerance;
    double binWidth;
    Densities average{};

    void add(Interval piece) {
        using Kronrod = boost::math::quadrature::gauss_kronrod<double, 7>;
        using Gauss = boost::math::quadrature::gauss<double, 3>;
        const double middle = (piece.low + piece.high) / 2;
        Densities fine;
        Densities coarse;
        for (int node = -3; node <= 3; ++node) {
            const auto index = static_cast<std::size_t>(std::abs(node));
            const double offset = std::copysign(Kronrod::abscissa()[index], node);
            const Densities values = profile(middle + offset * piece.width() / 2);
            for (const Observable q : observables) {
                fine[q] += Kronrod::weights()[index] / 2 * values[q];
                coarse[q] += index % 2 == 0 ? Gauss::weights()[index / 2] / 2 * values[q] : 0;
            }
        }
        // The difference is the error of the coarse rule, which the fine one beats by far.
        const double share = piece.width() / binWidth;
        const bool rough = std::ranges::any_of(observables, [&](Observable q) {
            return std::abs(fine[q] - coarse[q]) * std::sqrt(share) > tolerance * sizes[q];
        });
        if (rough && share > 1e-12 && piece.low < middle && middle < piece.high) {
            add({piece.low, middle});
            add({middle, piece.high});
            return;
        }
        for (const Observable q : observables)
            average[q] += share * fine[q];
    }
};

} // namespace

Densities sizesOfObservables(double density, double speed, double energy) {
    Densities sizes;
    sizes.all.fill(1);
    sizes[Observable::Jm] = sizes[Observable::Jn] = speed;
    sizes[Observable::E] = energy;
    sizes[Observable::Je] = energy * speed;
    for (double& size : sizes.all)
        size *= density;
    return sizes;
}

std::vector<Densities> binAverages(const std::function<Densities(double x)>& profile, const Species& species,
                                   const Grid& grid, std::vector<double> cuts, const Densities& sizes,
                                   double tolerance) {
    std::ranges::sort(cuts);
    std::vector<Densities> averages;
    auto cut = cuts.begin();
    for (std::size_t bin = 0; bin < grid.bins; ++bin) {
        Interval rest = grid.bin(bin);
        BinQuadrature quadrature{profile, observablesOf(species), sizes, tolerance, rest.width()};
        for (; cut != cuts.end() && *cut < rest.high; ++cut)
            if (*cut > rest.low)
                quadrature.add({std::exchange(rest.low, *cut), *cut});
        quadrature.add(rest);
        averages.push_back(quadrature.average);
    }
    return averages;
}

} // namespace frontlab
