#include "core/particles/momenta.h"

#include "core/base/bad_input.h"

#include <boost/math/tools/toms748_solve.hpp>

#include <numbers>

namespace frontlab {
namespace {

/// The largest βμ of a Fermi gas. Its panels, and with them all costs, grow in proportion.
constexpr double mostDegenerate = 1000;

} // namespace

Momenta Momenta::thermal(std::shared_ptr<const Band> band, double beta, double drift) {
    Momenta momenta;
    momenta.band_ = std::move(band);
    momenta.parts_ = {{beta, drift, 0}};
    if (const auto density = momenta.band_->thermalDensity(beta, drift))
        momenta.density_ = *density;
    else
        momenta.integrateDensity();
    return momenta;
}

Momenta Momenta::tabulated(std::shared_ptr<const Band> band, std::vector<double> p, std::vector<double> f) {
    Momenta momenta;
    momenta.band_ = std::move(band);
    for (std::size_t row = 1; row < p.size(); ++row)
        momenta.density_ += (f[row] + f[row - 1]) * (p[row] - p[row - 1]);
    momenta.density_ /= 4 * std::numbers::pi;
    momenta.tableP_ = std::move(p);
    momenta.tableF_ = std::move(f);
    // A table may pass the edge of the zone by its rounding.
    if (momenta.band_->isLattice())
        momenta.integrateDensity();
    return momenta;
}

Momenta Momenta::afterQuench(std::shared_ptr<const Band> band, double from) {
    Momenta momenta;
    momenta.band_ = std::move(band);
    momenta.quenchedFrom_ = from;
    momenta.integrateDensity();
    return momenta;
}

Momenta Momenta::mixture(const std::vector<Momenta>& parts) {
    Momenta sum;
    for (const Momenta& part : parts) {
        sum.band_ = part.band_;
        sum.parts_.insert(sum.parts_.end(), part.parts_.begin(), part.parts_.end());
        sum.density_ += part.density_;
    }
    return sum;
}

double Momenta::degeneracy() const {
    const Mode top = band_->modeAt(band_->rapidityOfRay(parts_.front().drift), 0);
    return parts_.front().logAt(top.p, top.energy);
}

Momenta Momenta::asFermiGas(double logWeight) const {
    Momenta gas = *this;
    gas.fermi_ = true;
    gas.parts_.front().logWeight += logWeight;
    if (gas.degeneracy() > mostDegenerate * (1 + 1e-9))
        throw BadInput(
            "the Fermi gas would be colder than 0.001 of its Fermi temperature, which is the limit");
    gas.integrateDensity();
    return gas;
}

Momenta Momenta::withDensity(double density) const {
    Momenta scaled = *this;
    if (fermi_ && density > 0) {
        const auto at = [&](double betaMu) { return asFermiGas(betaMu - degeneracy()); };
        const auto excess = [&](double betaMu) { return std::log(at(betaMu).density_ / density); };
        double low = -1;
        double high = 1;
        // The density rises more slowly than the weight.
        while (excess(low) > 0)
            low -= excess(low) + 1;
        while (excess(high) < 0)
            high = high < mostDegenerate ? std::min(4 * high, mostDegenerate) : 2 * high;
        std::uintmax_t steps = 100;
        const auto closeEnough = [](double a, double b) { return b - a <= 4e-15 * (1 + std::abs(a)); };
        scaled = at(boost::math::tools::toms748_solve(excess, low, high, closeEnough, steps).first);
    } else {
        for (Thermal& part : scaled.parts_)
            part.logWeight += std::log(density) - std::log(density_);
        for (double& f : scaled.tableF_)
            f *= density / density_;
        scaled.quenchFactor_ *= quenchedFrom_ ? density / density_ : 1;
    }
    scaled.density_ = density;
    return scaled;
}

Momenta Momenta::inPotential(double potential) const {
    Momenta raised = *this;
    for (Thermal& part : raised.parts_)
        part.logWeight -= part.beta * potential;
    if (fermi_ || parts_.size() > 1)
        raised.integrateDensity();
    else
        raised.density_ *= std::exp(-parts_.front().beta * potential);
    return raised;
}

double Momenta::meanVelocity() const {
    // The parts of a mixture have one drift.
    if (isThermal())
        return parts_.front().drift;
    double current = 0;
    forEachNode(panelEdges(40), {-infinity, infinity},
                [&](const Mode& mode, double f, double weight) { current += weight * f * mode.velocity; });
    return current / density_;
}

double Momenta::meanEnergy() const {
    double energy = 0;
    forEachNode(panelEdges(40), {-infinity, infinity},
                [&](const Mode& mode, double f, double weight) { energy += weight * f * mode.energy; });
    return energy / density_;
}

double Momenta::peak() const {
    if (!tableF_.empty())
        return std::ranges::max(tableF_);
    if (quenchedFrom_)
        return (*this)(band_->peakAfterQuench(*quenchedFrom_));
    return (*this)(band_->momentumAt(band_->rapidityOfRay(parts_.front().drift)));
}

bool Momenta::hasShapeOf(const Momenta& other) const {
    if (fermi_ || other.fermi_)
        return *this == other;
    if (parts_.size() == 1 && other.parts_.size() == 1)
        return parts_[0].beta == other.parts_[0].beta && parts_[0].drift == other.parts_[0].drift;
    return !isThermal() && quenchedFrom_ == other.quenchedFrom_ && tableP_ == other.tableP_ &&
           std::ranges::equal(tableF_, other.tableF_, [&](double own, double theirs) {
               return std::abs(own * other.density_ - theirs * density_) <= 1e-14 * own * other.density_;
           });
}

double Momenta::at(double p, double energy) const {
    if (fermi_)
        return 1 / (1 + std::exp(-parts_.front().logAt(p, energy)));
    if (isThermal()) {
        double f = 0;
        for (const Thermal& part : parts_)
            f += std::exp(part.logAt(p, energy));
        return f;
    }
    if (quenchedFrom_)
        return quenchFactor_ * band_->afterQuench(*quenchedFrom_, p);
    if (p < tableP_.front() || p > tableP_.back())
        return 0;
    const auto row = std::upper_bound(tableP_.begin(), tableP_.end() - 1, p) - tableP_.begin();
    return std::lerp(tableF_[row - 1], tableF_[row],
                     (p - tableP_[row - 1]) / (tableP_[row] - tableP_[row - 1]));
}

double Momenta::integralAbove(double p, double energy) const {
    double sum = 0;
    for (const Thermal& part : parts_) {
        const double log = part.logAt(p, energy);
        sum +=
            (fermi_ ? std::max(log, 0.0) + std::log1p(std::exp(-std::abs(log))) : std::exp(log)) / part.beta;
    }
    return sum;
}

} // namespace frontlab
