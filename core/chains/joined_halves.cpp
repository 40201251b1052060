#include "core/chains/joined_halves.h"

#include "core/base/blas_turn.h"

#include <cblas.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace frontlab {
namespace {

/// A state of the particle in each row.
using ParticleStates = Eigen::ArrayXXcd;

/// Turns amplitudes on the sites of an open chain into those in its modes, and back. For many states at once,
/// a product on BLAS is far quicker than Eigen's FFT, and takes any length.
ParticleStates sineTransform(const ParticleStates& states) {
    const Eigen::Index sites = states.cols();
    const Eigen::Index period = 2 * (sites + 1);
    const auto turnsIn = static_cast<double>(period);
    const Eigen::ArrayXd sines =
        (Eigen::ArrayXd::LinSpaced(period, 0, turnsIn - 1) * 2 * std::numbers::pi / turnsIn).sin() * 2 /
        std::sqrt(turnsIn);
    ParticleStates modes(states.rows(), sites);
    Eigen::MatrixXd panel(sites, 64);
    for (Eigen::Index first = 0; first < sites; first += panel.cols()) {
        const Eigen::Index count = std::min(panel.cols(), sites - first);
        for (Eigen::Index column = 0; column < count; ++column)
            for (Eigen::Index site = 0, phase = 0; site < sites; ++site) {
                phase += first + column + 1;
                phase -= phase >= period ? period : 0;
                panel(site, column) = sines[phase];
            }
        // The real and the imaginary parts are rows of a real matrix.
        const auto rows = static_cast<int>(2 * states.rows());
        const auto turn = turnAtBlas();
        cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, rows, static_cast<int>(count),
                    static_cast<int>(sites), 1, reinterpret_cast<const double*>(states.data()), rows,
                    panel.data(), static_cast<int>(sites), 0, reinterpret_cast<double*>(&modes(0, first)),
                    rows);
    }
    return modes;
}

ParticleStates stacked(const ParticleStates& upper, const ParticleStates& lower) {
    ParticleStates both(upper.rows() + lower.rows(), upper.cols());
    both << upper, lower;
    return both;
}

/// With U, and below those with U†.
ParticleStates movedBothWays(const ParticleStates& states, double t) {
    const Eigen::ArrayXcd phases = (modeEnergies(states.cols()) * std::complex(0.0, -t)).exp();
    const ParticleStates modes = sineTransform(states);
    return sineTransform(
        stacked(modes.rowwise() * phases.transpose(), modes.rowwise() * phases.conjugate().transpose()));
}

/// Every G times the first state, then every G times the second, and so on.
ParticleStates timesEach(const Eigen::ArrayXXcd& values, const ParticleStates& states) {
    const ParticleStates modes = sineTransform(states);
    ParticleStates products(values.rows() * states.rows(), states.cols());
    for (Eigen::Index state = 0; state < states.rows(); ++state)
        products.middleRows(state * values.rows(), values.rows()) = values.rowwise() * modes.row(state);
    return sineTransform(products);
}

} // namespace

Eigen::ArrayXd modeEnergies(Eigen::Index sites) {
    const auto count = static_cast<double>(sites);
    return 2 - 2 * (Eigen::ArrayXd::LinSpaced(sites, 1, count) * std::numbers::pi / (count + 1)).cos();
}

std::vector<EvolvedColumns> EvolvedColumns::of(const Eigen::ArrayXXcd& left, const Eigen::ArrayXXcd& right,
                                               double t) {
    const Eigen::Index sites = left.cols() + right.cols();
    const Eigen::Index count = left.rows();
    // The sites a and b of the joining bond, and the first site, which then becomes e = U†|first⟩.
    ParticleStates plain = ParticleStates::Zero(3, sites);
    plain(0, left.cols() - 1) = plain(1, left.cols()) = plain(2, 0) = 1;
    const ParticleStates moved = movedBothWays(plain, t);
    plain.row(2) = moved.row(5);
    ParticleStates products(3 * count, sites);
    products << timesEach(left, plain.leftCols(left.cols())), timesEach(right, plain.rightCols(right.cols()));
    const ParticleStates movedProducts = movedBothWays(products, t);

    // [h, G] = Ga bᵀ + Gb aᵀ − b (Ga)ᵀ − a (Gb)ᵀ, and the first column is UGe.
    std::vector<EvolvedColumns> all(count);
    for (Eigen::Index g = 0; g < count; ++g) {
        const auto forward = [&](Eigen::Index state) {
            return movedProducts.row(state * count + g).transpose();
        };
        const auto backward = [&](Eigen::Index state) { return movedProducts.row((3 + state) * count + g); };
        EvolvedColumns& columns = all[g];
        columns.outer_.resize(sites, 4);
        columns.outer_ << forward(0), forward(1), -moved.row(1).transpose(), -moved.row(0).transpose();
        columns.inner_.resize(4, sites);
        columns.inner_ << moved.row(4), moved.row(3), backward(0), backward(1);
        columns.column_ = forward(2);
        columns.before_.setZero(sites);
    }
    return all;
}

const Eigen::VectorXcd& EvolvedColumns::next() {
    constexpr std::complex<double> plusOne = 1;
    constexpr std::complex<double> minusOne = -1;
    if (given_ > 0) {
        const auto sites = static_cast<int>(column_.size());
        const auto turn = turnAtBlas();
        cblas_zgemv(CblasColMajor, CblasNoTrans, sites, 4, &plusOne, outer_.data(), sites,
                    &inner_(0, given_ - 1), 1, &minusOne, before_.data(), 1);
        before_.head(sites - 1) += column_.tail(sites - 1);
        before_.tail(sites - 1) += column_.head(sites - 1);
        before_.swap(column_);
    }
    ++given_;
    return column_;
}

} // namespace frontlab
