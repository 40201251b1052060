#include "core/theory/covariance.h"

#include "core/theory/crossing_number.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace frontlab {
namespace {

/// For x₁ < x₂ the covariance is a sum of three products, asLeft(x₁)·asRight(x₂).
struct CovarianceFactors {
    std::array<double, 3> asLeft{};
    std::array<double, 3> asRight{};

    double before(const CovarianceFactors& later) const {
        return std::inner_product(asLeft.begin(), asLeft.end(), later.asRight.begin(), 0.0);
    }
    void add(const CovarianceFactors& other, double weight) {
        for (std::size_t term = 0; term < asLeft.size(); ++term) {
            asLeft[term] += weight * other.asLeft[term];
            asRight[term] += weight * other.asRight[term];
        }
    }
};

/// The first product is the wandering of the front: a right spin at x₁ rules out a left spin at x₂. In the
/// other two, the line at one place has itself crossed the other place's segment, which shifts s there by
/// one.
CovarianceFactors covarianceFactorsAt(const Theory& theory, double x, double t) {
    const auto [left, right] = theory.rayThrough(x, t);
    const CrossingSign s = crossingSign(left.rate * t, right.rate * t);
    const auto chanceOf = [&, leftMean = left.rate * t, rightMean = right.rate * t](double number) {
        return crossingProbability(number, leftMean, rightMean);
    };
    const double withLeftSpins = left.n * (s.positive + s.zero) + right.n * s.positive;
    const double withRightSpins = left.n * s.negative + right.n * (s.negative + s.zero);
    const double step = theory.leftMean() - theory.rightMean();
    return {{step * withRightSpins, step * (left.n * chanceOf(-1) + right.n * s.zero),
             -theory.leftMean() * right.n},
            {step * withLeftSpins, theory.rightMean() * left.n,
             step * (left.n * s.zero + right.n * chanceOf(1))}};
}

/// The integrals over a stretch of x: of the factors, and of the covariance over its triangle x₁ < x₂.
struct CovarianceIntegrals {
    CovarianceFactors factors;
    double triangle = 0;

    CovarianceIntegrals followedBy(const CovarianceIntegrals& next) const {
        CovarianceIntegrals both{factors, triangle + next.triangle + factors.before(next.factors)};
        both.factors.add(next.factors, 1);
        return both;
    }
};

class CovarianceQuadrature {
public:
    CovarianceQuadrature(const Theory& theory, double t) : theory_(theory), t_(t) {
        const auto& charges = theory.species().charges();
        const double spin = std::max(std::ranges::max(charges), -std::ranges::min(charges));
        scale_ = spin * (theory.ray(-1e100).n() + theory.ray(1e100).n());
    }

    /// The front may be far narrower than the bin, so it is an edge of the panels.
    CovarianceIntegrals over(Interval bin) const {
        const double front = std::clamp(theory_.front().speed * t_, bin.low, bin.high);
        return overPanel({bin.low, front}).followedBy(overPanel({front, bin.high}));
    }

private:
    /// At the two ends and the middle.
    using Nodes = std::array<CovarianceFactors, 3>;

    CovarianceFactors at(Interval panel, double share) const {
        return covarianceFactorsAt(theory_, std::lerp(panel.low, panel.high, share), t_);
    }

    CovarianceIntegrals overPanel(Interval panel) const {
        constexpr int mostHalvings = 30;
        return panel.width() > 0 ? refined(panel, {at(panel, 0), at(panel, 0.5), at(panel, 1)}, mostHalvings)
                                 : CovarianceIntegrals{};
    }

    /// Exact for the parabolas through the nodes.
    static CovarianceIntegrals simpson(const Nodes& nodes, double width) {
        CovarianceFactors sums;
        for (std::size_t i = 0; i < nodes.size(); ++i)
            sums.add(nodes[i], width * (i == 1 ? 4 : 1) / 6);
        const auto skew = [&](std::size_t i, std::size_t j) {
            return nodes[i].before(nodes[j]) - nodes[j].before(nodes[i]);
        };
        return {sums,
                sums.before(sums) / 2 + width * width * ((skew(0, 1) + skew(1, 2)) / 15 + skew(0, 2) / 60)};
    }

    // NOLINTNEXTLINE(misc-no-recursion): `halvings` bounds the depth.
    CovarianceIntegrals refined(Interval panel, const Nodes& nodes, int halvings) const {
        constexpr double tolerance = 1e-7;
        const Nodes first{nodes[0], at(panel, 0.25), nodes[1]};
        const Nodes second{nodes[1], at(panel, 0.75), nodes[2]};
        const double half = panel.width() / 2;
        const CovarianceIntegrals fine = simpson(first, half).followedBy(simpson(second, half));
        CovarianceFactors change = simpson(nodes, 2 * half).factors;
        change.add(fine.factors, -1);
        const auto isLarge = [&](double value) {
            return std::abs(value) > tolerance * scale_ * panel.width();
        };
        if (halvings == 0 ||
            (std::ranges::none_of(change.asLeft, isLarge) && std::ranges::none_of(change.asRight, isLarge)))
            return fine;
        return refined({panel.low, panel.low + half}, first, halvings - 1)
            .followedBy(refined({panel.low + half, panel.high}, second, halvings - 1));
    }

    const Theory& theory_;
    double t_;
    double scale_;
};

} // namespace

std::vector<double> reflectiveCovariance(const Theory& theory, const Grid& grid, double t) {
    const bool known = theory.isJunctionOfPoints() && theory.knowsSpins();
    std::vector<double> covariance(grid.bins * grid.bins, known ? 0 : notANumber);
    // The particles start independent of each other.
    if (!known || t == 0)
        return covariance;
    const CovarianceQuadrature quadrature(theory, t);
    const double area = grid.binWidth() * grid.binWidth();
    std::vector<CovarianceIntegrals> bins;
    for (std::size_t second = 0; second < grid.bins; ++second) {
        const CovarianceIntegrals& own = bins.emplace_back(quadrature.over(grid.bin(second)));
        covariance[second * grid.bins + second] = 2 * own.triangle / area;
        for (std::size_t first = 0; first < second; ++first)
            covariance[first * grid.bins + second] = covariance[second * grid.bins + first] =
                bins[first].factors.before(own.factors) / area;
    }
    return covariance;
}

} // namespace frontlab
