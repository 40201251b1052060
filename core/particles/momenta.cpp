#include "core/particles/momenta.h"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/bessel.hpp>

#include <numbers>

namespace frontlab {
namespace {

constexpr double widestPanel = 0.25;

} // namespace

Momenta Momenta::thermal(Dispersion dispersion, double beta, double drift) {
    using std::numbers::pi;
    Momenta momenta;
    momenta.dispersion_ = dispersion;
    if (dispersion.relativistic) {
        const double contraction = std::sqrt((1 - drift) * (1 + drift));
        momenta.density_ = boost::math::cyl_bessel_k(1, beta * contraction) / (pi * contraction);
    } else {
        momenta.density_ = std::exp(-beta * (1 - drift * drift / 2)) / std::sqrt(2 * pi * beta);
    }
    momenta.parts_ = {{beta, drift, 0}};
    return momenta;
}

Momenta Momenta::tabulated(Dispersion dispersion, MomentumTable table) {
    Momenta momenta;
    momenta.dispersion_ = dispersion;
    for (std::size_t row = 1; row < table.p.size(); ++row)
        momenta.density_ += (table.f[row] + table.f[row - 1]) * (table.p[row] - table.p[row - 1]);
    momenta.density_ /= 4 * std::numbers::pi;
    momenta.table_ = std::move(table);
    return momenta;
}

Momenta Momenta::mixture(const std::vector<Momenta>& parts) {
    Momenta sum;
    for (const Momenta& part : parts) {
        sum.dispersion_ = part.dispersion_;
        sum.parts_.insert(sum.parts_.end(), part.parts_.begin(), part.parts_.end());
        sum.density_ += part.density_;
    }
    return sum;
}

Momenta Momenta::withDensity(double density) const {
    Momenta scaled = *this;
    scaled.density_ = density;
    for (Thermal& part : scaled.parts_)
        part.logWeight += std::log(density) - std::log(density_);
    for (double& f : scaled.table_.f)
        f *= density / density_;
    return scaled;
}

double Momenta::meanVelocity() const {
    // The parts of a mixture have one drift.
    if (!parts_.empty())
        return parts_.front().drift;
    const auto current = [&](double p) { return (*this)(p)*dispersion_.velocity(p); };
    const std::vector<double> edges = panelEdges(0);
    double sum = 0;
    for (std::size_t edge = 1; edge < edges.size(); ++edge)
        sum += boost::math::quadrature::gauss<double, 7>::integrate(
            current, dispersion_.momentumAt(edges[edge - 1]), dispersion_.momentumAt(edges[edge]));
    return sum / (2 * std::numbers::pi * density_);
}

bool Momenta::hasShapeOf(const Momenta& other) const {
    if (parts_.size() == 1 && other.parts_.size() == 1)
        return parts_[0].beta == other.parts_[0].beta && parts_[0].drift == other.parts_[0].drift;
    return parts_.empty() && table_.p == other.table_.p &&
           std::ranges::equal(table_.f, other.table_.f, [&](double own, double theirs) {
               return std::abs(own * other.density_ - theirs * density_) <= 1e-14 * own * other.density_;
           });
}

double Momenta::at(double p, double energy) const {
    const auto& rows = table_.p;
    if (rows.empty()) {
        double f = 0;
        for (const Thermal& part : parts_)
            f += std::exp(part.logWeight - part.beta * (energy - part.drift * p));
        return f;
    }
    if (p < rows.front() || p > rows.back())
        return 0;
    const auto row = std::upper_bound(rows.begin(), rows.end() - 1, p) - rows.begin();
    return std::lerp(table_.f[row - 1], table_.f[row], (p - rows[row - 1]) / (rows[row] - rows[row - 1]));
}

void Momenta::addThermalEdges(const Thermal& part, double depth, std::vector<double>& edges) const {
    // Around its peak, ln f falls as b(cosh δ − 1) or as bδ²/2.
    const bool relativistic = dispersion_.relativistic;
    const double b = relativistic ? part.beta * std::sqrt(1 - part.drift * part.drift) : part.beta;
    const double peak = dispersion_.rapidityOfRay(part.drift);
    const double reach = relativistic ? std::acosh(1 + depth / b) : std::sqrt(2 * depth / b);
    const double widest = std::min(0.5 / std::sqrt(b), relativistic ? widestPanel : infinity);
    edges.push_back(peak);
    for (double offset = 0; offset < reach;) {
        const double slope = b * dispersion_.momentumAt(offset + widest);
        // The far tail matters only to a front between very unlike gases, and may be cut more coarsely.
        const double fallen = relativistic ? b * (std::cosh(offset) - 1) : b * offset * offset / 2;
        offset = std::min(reach, offset + std::min(widest, (fallen < 50 ? 2 : 4.5) / slope));
        edges.push_back(peak - offset);
        edges.push_back(peak + offset);
    }
}

std::vector<double> Momenta::panelEdges(double depth) const {
    std::vector<double> edges;
    for (const Thermal& part : parts_)
        addThermalEdges(part, depth, edges);
    for (const double p : table_.p) {
        const double next = dispersion_.rapidity(p);
        // A Galilean table is a polynomial between its rows, and needs no cutting.
        while (dispersion_.relativistic && !edges.empty() && edges.back() + widestPanel < next)
            edges.push_back(edges.back() + widestPanel);
        edges.push_back(next);
    }
    std::ranges::sort(edges);
    edges.erase(std::ranges::unique(edges).begin(), edges.end());
    return edges;
}

Interval Momenta::velocities(double depth) const {
    const auto edges = panelEdges(depth);
    return {dispersion_.velocityAt(edges.front()), dispersion_.velocityAt(edges.back())};
}

} // namespace frontlab
