#include "core/theory/crossing_number.h"
#include "core/theory/rod_sum.h"
#include "core/theory/theory.h"

#include <boost/math/quadrature/gauss_kronrod.hpp>

namespace frontlab {
namespace {

/// Boost's nodes, applied to all observables at once so that each point is evaluated once.
class BinQuadrature {
public:
    BinQuadrature(const Theory& theory, double t, double smearing, const Densities& scale, double binWidth)
        : theory_(theory), t_(t), smearing_(smearing), scale_(scale), binWidth_(binWidth) {}

    void add(Interval piece) {
        using Kronrod = boost::math::quadrature::gauss_kronrod<double, 7>;
        using Gauss = boost::math::quadrature::gauss<double, 3>;
        const double middle = (piece.low + piece.high) / 2;
        const auto observables = observablesOf(theory_.species());
        Densities fine;
        Densities coarse;
        for (int node = -3; node <= 3; ++node) {
            const auto index = static_cast<std::size_t>(std::abs(node));
            const double offset = std::copysign(Kronrod::abscissa()[index], node);
            const Densities values = theory_.at(middle + offset * piece.width() / 2, t_, smearing_);
            for (const Observable q : observables) {
                fine[q] += Kronrod::weights()[index] / 2 * values[q];
                coarse[q] += index % 2 == 0 ? Gauss::weights()[index / 2] / 2 * values[q] : 0;
            }
        }
        // The difference is the error of the coarse rule, which the fine one beats by far.
        const double share = piece.width() / binWidth_;
        const bool rough = std::ranges::any_of(observables, [&](Observable q) {
            return std::abs(fine[q] - coarse[q]) * std::sqrt(share) > 1e-10 * scale_[q];
        });
        if (rough && share > 1e-12 && piece.low < middle && middle < piece.high) {
            add({piece.low, middle});
            add({middle, piece.high});
            return;
        }
        for (const Observable q : observables)
            average_[q] += share * fine[q];
    }

    const Densities& average() const { return average_; }

private:
    const Theory& theory_;
    double t_;
    double smearing_;
    const Densities& scale_;
    double binWidth_;
    Densities average_;
};

} // namespace

Densities Theory::averageOver(Interval bin, double t, double smearing) const {
    if (rods_)
        return averagesOn({bin, 1}, t, smearing).front();
    std::vector<double> cuts{bin.low, bin.high};
    const auto cutAt = [&](double x) {
        if (bin.low < x && x < bin.high)
            cuts.push_back(x);
    };
    for (const double velocity : kinks_)
        cutAt(velocity * t);
    // A bin far wider than the front would otherwise step over it unseen.
    const double frontWidth = std::sqrt(2 * (front_.rate * t + smearing)) / front_.density;
    if (frontWidth < bin.width())
        for (const double widths : {-9.0, -3.0, 0.0, 3.0, 9.0})
            cutAt(front_.speed * t + widths * frontWidth);
    std::ranges::sort(cuts);
    BinQuadrature quadrature(*this, t, smearing, scale_, bin.width());
    for (std::size_t piece = 1; piece < cuts.size(); ++piece)
        if (cuts[piece - 1] < cuts[piece])
            quadrature.add({cuts[piece - 1], cuts[piece]});
    return quadrature.average();
}

std::vector<Densities> Theory::averagesOn(const Grid& grid, double t, double smearing) const {
    std::vector<Densities> averages(grid.bins);
    if (rods_) {
        std::ranges::transform(rodsOn(*rods_, grid, t, leftSpinShares(smearing)), averages.begin(),
                               [&](const Ray& rods) { return mix(rods, 1, 0); });
        return averages;
    }
    for (std::size_t bin = 0; bin < grid.bins; ++bin)
        averages[bin] = averageOver(grid.bin(bin), t, smearing);
    return averages;
}

} // namespace frontlab
