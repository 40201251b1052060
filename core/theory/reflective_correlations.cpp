#include "core/theory/reflective_correlations.h"

#include "core/base/gauss_nodes.h"
#include "core/theory/crossing_number.h"

#include <boost/math/special_functions/bessel.hpp>

#include <numbers>

namespace frontlab {
namespace {

template <class Visit>
void forEachNodeOf(const std::vector<Interval>& panels, Visit visit) {
    for (const Interval panel : panels)
        forEachGaussNode<10>(panel, visit);
}

/// exp(−z)·I₀(z), and z·exp(−z)·(I₀(z) − I₁(z)), which would cancel at large z.
std::pair<double, double> scaledBesselAndSlope(double z) {
    if (z < 30) {
        const double zeroth = std::exp(-z) * boost::math::cyl_bessel_i(0, z);
        return {zeroth, z * (zeroth - std::exp(-z) * boost::math::cyl_bessel_i(1, z))};
    }
    // Hankel's expansion, whose terms fall as z^−(k + ½).
    double term = 1 / std::sqrt(2 * std::numbers::pi * z);
    double zeroth = 0;
    double slope = 0;
    for (int k = 0; k < 20; ++k) {
        zeroth += term;
        slope += (k + 0.5) * term;
        term *= (2.0 * k + 1) * (2.0 * k + 1) / (8 * z * (k + 1));
    }
    return {zeroth, slope};
}

/// √Q_R − √Q_L. No particle gets to where this is far from 0.
double crossingImbalance(const Ray& lines, double t) {
    return std::sqrt(lines.right.rate * t) - std::sqrt(lines.left.rate * t);
}

} // namespace

ReflectiveCorrelations::ReflectiveCorrelations(const Scenario& scenario, const Theory& theory)
    : theory_(theory), gas_(scenario),
      spinVariance_(scenario.initial.factorizes() ? gas_.spinVariance() : notANumber) {}

double ReflectiveCorrelations::particleLeftOf(const Ray& lines, double t) const {
    const CrossingSign s = crossingSign(lines.left.rate * t, lines.right.rate * t);
    return s.negative + s.zero * lines.right.n / lines.n();
}

Correlators<double> ReflectiveCorrelations::averageOver(Interval bin, double t) const {
    const Interval rays = raysThrough(bin, t);
    const double lines = gas_.sumOver(rays, [](double, double) { return 1.0; });
    const double energies = gas_.sumOver(rays, [](double, double energy) { return energy * energy; });
    const Interval cone = gas_.velocities();
    const double particles = rays.high <= cone.low || rays.low >= cone.high
                                 ? 0
                                 : gas_.density() * (particleLeftOf(theory_.rayThrough(bin.high, t), t) -
                                                     particleLeftOf(theory_.rayThrough(bin.low, t), t));
    const double spin = spinVariance_ * std::max(0.0, particles) + gas_.meanSpin() * gas_.meanSpin() * lines;
    return {spin / bin.width(), lines / bin.width(), energies / bin.width()};
}

std::vector<Interval> ReflectiveCorrelations::panelsAt(double t, double widest, bool wholeCone) const {
    std::vector<double> edges = gas_.velocityPanels();
    const Interval cone{edges.front(), edges.back()};
    edges.push_back(gas_.meanVelocity());
    const double peakWidth = std::sqrt(2 * theory_.front().diffusion / t);
    for (double widths = 1; widths * peakWidth < cone.width(); widths = std::max(widths + 1, 1.2 * widths))
        for (const double side : {-1, 1})
            if (const double edge = gas_.meanVelocity() + side * widths * peakWidth; cone.contains(edge))
                edges.push_back(edge);
    std::ranges::sort(edges);

    constexpr double outOfReach = 6.5;
    std::vector<Interval> panels;
    for (std::size_t edge = 1; edge < edges.size(); ++edge) {
        const Interval panel{edges[edge - 1], edges[edge]};
        if (!wholeCone && (crossingImbalance(theory_.ray(panel.low), t) > outOfReach ||
                           crossingImbalance(theory_.ray(panel.high), t) < -outOfReach))
            continue;
        const Grid pieces{panel, 1 + static_cast<std::size_t>(panel.width() / widest)};
        for (std::size_t piece = 0; piece < pieces.bins; ++piece)
            panels.push_back(pieces.bin(piece));
    }
    return panels;
}

// The decaying part is n·Var(μ) times a particle's velocity autocorrelation. The particle's position depends
// on its first velocity only if s = 0, which gives the integral as Var(μ)·t·∫dξ (v̄·n_R − j_R)·P(s = 0).
CurrentCorrelation ReflectiveCorrelations::currentAt(double t) const {
    const double drift = gas_.meanVelocity();
    double staying = 0;
    double growth = 0;
    forEachNodeOf(panelsAt(t, infinity, false), [&](double velocity, double weight) {
        const Ray lines = theory_.ray(velocity);
        const double lag =
            velocity < drift ? drift * lines.right.n - lines.right.j : lines.left.j - drift * lines.left.n;
        const double exponent = std::pow(crossingImbalance(lines, t), 2);
        const auto [zeroth, slope] =
            scaledBesselAndSlope(2 * t * std::sqrt(lines.left.rate * lines.right.rate));
        staying += weight * lag * std::exp(-exponent) * zeroth;
        growth += weight * lag * std::exp(-exponent) * ((1 - exponent) * zeroth - slope);
    });
    const double carried = gas_.meanSpin() * gas_.meanSpin() * gas_.meanSquaredVelocity();
    return {spinVariance_ * growth, spinVariance_ * t * staying,
            gas_.density() * (carried + spinVariance_ * drift * drift)};
}

// By parts, so that only F and b are needed, and not their derivatives.
std::vector<std::complex<double>> ReflectiveCorrelations::modesAt(double wavenumberStep, std::size_t count,
                                                                  double t) const {
    const double drift = gas_.meanVelocity();
    const double ballistic = gas_.meanSpin() * gas_.meanSpin();
    const double phaseStep = wavenumberStep * t;
    std::vector<std::complex<double>> modes(count);
    const auto panels = panelsAt(t, 5 / (phaseStep * static_cast<double>(count)), ballistic > 1e-18);
    forEachNodeOf(panels, [&](double velocity, double weight) {
        const Ray lines = theory_.ray(velocity);
        const double step = velocity > drift ? 1 : 0;
        const double beyond = spinVariance_ * (step - particleLeftOf(lines, t)) +
                              ballistic * (step - lines.right.n / lines.n());
        const std::complex<double> turn = std::polar(1.0, -phaseStep * velocity);
        std::complex<double> wave = weight * beyond;
        for (std::complex<double>& mode : modes) {
            wave *= turn;
            mode += wave;
        }
    });
    for (std::size_t mode = 0; mode < count; ++mode) {
        const double phase = phaseStep * static_cast<double>(mode + 1);
        modes[mode] = gas_.density() * ((spinVariance_ + ballistic) * std::polar(1.0, -phase * drift) -
                                        std::complex(0.0, phase) * modes[mode]);
    }
    return modes;
}

double ReflectiveCorrelations::diffusiveAt(double offset, double t) const {
    const double spread = 4 * theory_.front().diffusion * t;
    return gas_.density() * spinVariance_ * std::exp(-offset * offset / spread) /
           std::sqrt(std::numbers::pi * spread);
}

double ReflectiveCorrelations::diffusiveLocalSpectrum(double frequency) const {
    return gas_.density() * spinVariance_ / std::sqrt(2 * theory_.front().diffusion * frequency);
}

} // namespace frontlab
