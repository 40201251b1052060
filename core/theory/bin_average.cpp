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
        const bool rough = std::any_of(observables.begin(), observables.end(), [&](Observable q) {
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

std::vector<double> Theory::landmarks(double t, double smearing, double binWidth) const {
    std::vector<double> places;
    places.reserve(kinks_.size() + 5);
    for (const double velocity : kinks_)
        places.push_back(rods_ ? rods_->meanCentreOf(velocity * t, t) : velocity * t);
    // A bin far wider than the front would otherwise step over it unseen.
    const double frontWidth = std::sqrt(2 * (front_.rate * t + smearing)) / front_.density;
    if (frontWidth < binWidth)
        for (const double widths : {-9.0, -3.0, 0.0, 3.0, 9.0})
            places.push_back(front_.speed * t + widths * frontWidth);
    return places;
}

std::vector<Densities> Theory::rodAveragesOn(const Grid& grid, double t, double smearing) const {
    std::vector<double> places = landmarks(t, smearing, grid.span.width() / 12);
    // At first the gap between the two gases is empty.
    places.insert(places.end(), {-rodLength_ / 2, rodLength_ / 2});
    const Flow scale{scale_[Observable::N], scale_[Observable::Jn], scale_[Observable::E],
                     scale_[Observable::Je]};
    std::vector<Densities> averages;
    averages.reserve(grid.bins);
    for (const Ray& rods : rodsOn(*rods_, grid, t, leftSpinShares(smearing), std::move(places), scale))
        averages.push_back(mix(rods, 1, 0));
    return averages;
}

Densities Theory::averageOver(Interval bin, double t, double smearing) const {
    if (rods_)
        return rodAveragesOn({bin, 1}, t, smearing).front();
    std::vector<double> cuts = landmarks(t, smearing, bin.width());
    std::erase_if(cuts, [&](double x) { return !bin.contains(x); });
    cuts.insert(cuts.end(), {bin.low, bin.high});
    std::sort(cuts.begin(), cuts.end());
    BinQuadrature quadrature(*this, t, smearing, scale_, bin.width());
    for (std::size_t piece = 1; piece < cuts.size(); ++piece)
        if (cuts[piece - 1] < cuts[piece])
            quadrature.add({cuts[piece - 1], cuts[piece]});
    return quadrature.average();
}

std::vector<Densities> Theory::averagesOn(const Grid& grid, double t, double smearing) const {
    if (rods_)
        return rodAveragesOn(grid, t, smearing);
    std::vector<Densities> averages(grid.bins);
    for (std::size_t bin = 0; bin < grid.bins; ++bin)
        averages[bin] = averageOver(grid.bin(bin), t, smearing);
    return averages;
}

} // namespace frontlab
