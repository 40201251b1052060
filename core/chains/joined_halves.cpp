#include "core/chains/joined_halves.h"

#include <unsupported/Eigen/FFT>

#include <cmath>
#include <complex>
#include <numbers>

namespace frontlab {
namespace {

/// Turns amplitudes on the sites of an open chain into those in its modes, and back.
class SineTransform {
public:
    Eigen::VectorXcd operator()(const Eigen::VectorXcd& amplitudes) {
        const Eigen::Index sites = amplitudes.size();
        Eigen::VectorXcd odd(2 * (sites + 1));
        odd << 0, amplitudes, 0, -amplitudes.reverse();
        Eigen::VectorXcd waves(odd.size());
        fourier_.fwd(waves.data(), odd.data(), odd.size());
        return waves.segment(1, sites) * std::complex(0.0, 1 / std::sqrt(static_cast<double>(odd.size())));
    }

private:
    Eigen::FFT<double> fourier_;
};

} // namespace

Eigen::ArrayXd modeEnergies(Eigen::Index sites) {
    const auto count = static_cast<double>(sites);
    return 2 - 2 * (Eigen::ArrayXd::LinSpaced(sites, 1, count) * std::numbers::pi / (count + 1)).cos();
}

EvolvedColumns::EvolvedColumns(const Eigen::ArrayXcd& left, const Eigen::ArrayXcd& right, double t) {
    using Vector = Eigen::VectorXcd;
    const Eigen::Index sites = left.size() + right.size();
    SineTransform transform;
    const auto inModes = [&](const Eigen::ArrayXcd& factors, const Vector& state) {
        return transform(factors * transform(state).array());
    };
    const auto timesG = [&](const Vector& state) {
        Vector product(sites);
        product << inModes(left, state.head(left.size())), inModes(right, state.tail(right.size()));
        return product;
    };
    const Eigen::ArrayXcd forward = (modeEnergies(sites) * std::complex(0.0, -t)).exp();
    const Eigen::ArrayXcd backward = forward.conjugate();

    // With a and b the sites of the joining bond, [h, G] = Ga bᵀ + Gb aᵀ − b (Ga)ᵀ − a (Gb)ᵀ.
    const Vector a = Vector::Unit(sites, left.size() - 1);
    const Vector b = Vector::Unit(sites, left.size());
    const Vector ga = timesG(a);
    const Vector gb = timesG(b);
    outer_.resize(sites, 4);
    inner_.resize(sites, 4);
    outer_ << inModes(forward, ga), inModes(forward, gb), -inModes(forward, b), -inModes(forward, a);
    inner_ << -outer_.col(2).conjugate(), -outer_.col(3).conjugate(), inModes(backward, ga),
        inModes(backward, gb);
    column_ = inModes(forward, timesG(inModes(backward, Vector::Unit(sites, 0))));
    before_ = Vector::Zero(sites);
}

const Eigen::VectorXcd& EvolvedColumns::next() {
    if (given_ > 0) {
        const Eigen::Index bonds = column_.size() - 1;
        before_ = -before_;
        before_.noalias() += outer_ * inner_.row(given_ - 1).transpose();
        before_.head(bonds) += column_.tail(bonds);
        before_.tail(bonds) += column_.head(bonds);
        before_.swap(column_);
    }
    ++given_;
    return column_;
}

} // namespace frontlab
