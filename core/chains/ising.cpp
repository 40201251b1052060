#include "core/chains/ising.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/chains/elimination.h"
#include "core/run/each_index.h"

#include <unsupported/Eigen/FFT>

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <numbers>

namespace frontlab {
namespace {

constexpr double mostIsingMomenta = 1 << 21;

/// The covariances of the Majorana operators a and b of the bonds, with σˣσˣ = iab up to a sign, as Fourier
/// sums over the momenta of a ring. That of b with b is minus that of a with a.
struct MajoranaCovariance {
    Eigen::VectorXcd aa;
    Eigen::VectorXcd ab;

    /// The momenta are half a step from those of the Fourier transform.
    static double at(const Eigen::VectorXcd& sums, Eigen::Index apart) {
        const Eigen::Index ring = sums.size();
        return (sums[(apart + ring) % ring] * std::polar(1.0, std::numbers::pi * apart / ring)).real();
    }
};

/// A ring so long that neither the first correlations nor the pairs since the quench reach round it.
Eigen::Index ringFor(const IsingQuench& quench, double t, std::size_t distances) {
    if (quench.ring)
        return static_cast<Eigen::Index>(*quench.ring);
    const double correlated = 30 / (1 - quench.from);
    const double cone = 4 * t + 12 * std::cbrt(4 * t);
    if (correlated > mostIsingMomenta / 4)
        throw BadInput(
            "The chain cannot start so near the critical field. Keep initial.quenched_from at or below "
            "0.9999.");
    if (cone > mostIsingMomenta / 2)
        throw BadInput("The Ising chain cannot be followed to t = " + exactText(t) +
                       ". Keep observe.times at or below 250000.");
    return static_cast<Eigen::Index>(
        std::bit_ceil(2 * distances + static_cast<std::size_t>(correlated + cone)));
}

/// At each momentum the covariance is a unit vector, which precesses about the new field's at the rate 2ε.
MajoranaCovariance covarianceAfter(const IsingQuench& quench, double t, Eigen::Index ring) {
    Eigen::VectorXcd aa(ring);
    Eigen::VectorXcd ab(ring);
    for (Eigen::Index k = 0; k < ring; ++k) {
        const std::complex wave = std::polar(1.0, -2 * std::numbers::pi * (k + 0.5) / ring);
        const std::complex before = 1.0 - quench.from * wave;
        const std::complex after = 1.0 - quench.to * wave;
        const std::complex axis = after / std::abs(after);
        const std::complex tilt = before / std::abs(before) / axis;
        const double turned = 4 * std::abs(after) * t;
        aa[k] = {0, tilt.imag() * std::sin(turned)};
        ab[k] = axis * std::complex(tilt.real(), tilt.imag() * std::cos(turned));
    }
    MajoranaCovariance covariance{Eigen::VectorXcd(ring), Eigen::VectorXcd(ring)};
    Eigen::FFT<double> fourier;
    fourier.inv(covariance.aa.data(), aa.data(), ring);
    fourier.inv(covariance.ab.data(), ab.data(), ring);
    return covariance;
}

} // namespace

std::vector<double> isingCorrelator(const IsingQuench& quench, double t, std::size_t distances,
                                    const std::stop_token& stop) {
    if (distances > mostIsingDistances)
        throw BadInput("The Ising chain gives " + std::to_string(mostIsingDistances) +
                       " distances at most, and the window reaches " + std::to_string(distances) +
                       ". Set observe.window to end sooner.");
    const auto [aa, ab] = covarianceAfter(quench, t, ringFor(quench, t, distances));
    std::vector<Eigen::Matrix2cd> blocks; // By the distance of two bonds, from the most negative.

    // The columns of each bond are swapped and one is negated. The pivots then come in equal pairs, and one
    // of each pair is a factor of the Pfaffian.
    const auto bonds = static_cast<Eigen::Index>(distances);
    Eigen::MatrixXcd room =
        Eigen::MatrixXcd::Zero(2 * bonds, 2 * bonds + 1); // OpenBLAS may read past the end.
    for (Eigen::Index apart = 1 - bonds; apart < bonds; ++apart) {
        const double across = -MajoranaCovariance::at(aa, apart);
        blocks.emplace_back() << MajoranaCovariance::at(ab, apart), across, across,
            MajoranaCovariance::at(ab, -apart);
    }
    for (Eigen::Index column = 0; column < bonds; ++column)
        for (Eigen::Index row = 0; row < bonds; ++row)
            room.block<2, 2>(2 * row, 2 * column) = blocks[row - column + bonds - 1];
    onOwnThread([&] { eliminateInOrder(room.leftCols(2 * bonds), stop); });
    if (stop.stop_requested())
        return {};

    std::vector<double> correlator(bonds);
    double pfaffian = std::pow(1 - quench.to * quench.to, -0.25);
    for (Eigen::Index bond = 0; bond < bonds; ++bond)
        correlator[bond] = pfaffian *= room(2 * bond, 2 * bond).real();
    return correlator;
}

} // namespace frontlab
