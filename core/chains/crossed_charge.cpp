#include "core/chains/crossed_charge.h"

#include "core/chains/elimination.h"
#include "core/chains/joined_halves.h"
#include "core/run/each_index.h"
#include "core/run/machine.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <vector>

namespace frontlab {
namespace {

/// Probabilities and values of |χ| below e to the minus this are left out.
constexpr double neglectedDepth = 21;
/// In bytes, for the matrices of all threads together.
constexpr double memoryForMinors = 8e8;

/// Whether a sum of independent trials may get so far from its mean, by Bennett's inequality.
bool mayStray(double distance, double variance) {
    const double spread = std::max(variance, 1e-30);
    return (spread + distance) * std::log1p(distance / spread) - distance < neglectedDepth;
}

/// Re χ at the bonds up to `last`, from the columns of (1/z − 1)G and the logarithm of Π z_k.
Eigen::ArrayXd characteristicUpTo(Eigen::Index last, EvolvedColumns& columns, std::complex<double> logarithm,
                                  const std::stop_token& stop) {
    // OpenBLAS may read an element past the end.
    Eigen::MatrixXcd room(last, last + 1);
    room.col(last).setZero();
    auto matrix = room.leftCols(last);
    for (Eigen::Index column = 0; column < last; ++column)
        matrix.col(column) = columns.next().head(last);
    matrix.diagonal().array() += 1;
    eliminateInOrder(matrix, stop);

    Eigen::ArrayXd values(last + 1);
    for (Eigen::Index bond = 0; bond <= last; ++bond) {
        values[bond] = std::exp(logarithm).real();
        if (bond < last)
            logarithm += std::log(matrix(bond, bond));
    }
    return values;
}

/// The sum over K angles is exact for |s| ≤ K. An even K keeps them from λ = π, where χ has its zeros.
std::size_t anglesToSpan(const CrossedMoments& moments, const std::vector<Eigen::Index>& bonds) {
    std::size_t angles = 2;
    for (const Eigen::Index bond : bonds)
        while (mayStray(std::max(angles + 1 - std::abs(moments.mean[bond]), 0.0), moments.variance[bond]))
            angles += 2;
    return angles;
}

/// Overwrites `absolute` at these bonds, which rise.
void sumOverAngles(const JoinedFermions& fermions, const CrossedMoments& moments,
                   const std::vector<Eigen::Index>& bonds, Eigen::ArrayXd& absolute, unsigned threads,
                   const std::stop_token& stop) {
    // χ(−λ) is the conjugate of χ(λ).
    const std::size_t angles = anglesToSpan(moments, bonds) / 2;
    const auto angle = [&](std::size_t k) { return std::numbers::pi * (k + 0.5) / angles; };
    const auto versine = [&](std::size_t k) { return 2 * std::pow(std::sin(angle(k) / 2), 2); };

    // |χ| ≤ exp(−Var s (1 − cos λ)), so ever fewer bonds need the larger angles.
    std::vector<Eigen::Index> lastBonds;
    for (auto last = bonds.rbegin(); last != bonds.rend() && lastBonds.size() < angles;) {
        if (moments.variance[*last] * versine(lastBonds.size()) < neglectedDepth)
            lastBonds.push_back(*last);
        else
            ++last;
    }
    Eigen::ArrayXcd z(lastBonds.size());
    for (Eigen::Index k = 0; k < z.size(); ++k)
        z[k] = std::polar(1.0, angle(k));
    const auto outer = [](const Eigen::ArrayXcd& byAngle, const Eigen::ArrayXd& byMode) -> Eigen::ArrayXXcd {
        return byAngle.matrix() * byMode.matrix().transpose();
    };
    const Eigen::ArrayXXcd counted = 1 + outer(z - 1, fermions.left);
    auto columns = EvolvedColumns::of(outer(1 - z, fermions.left) / counted,
                                      outer(z.inverse() - 1, fermions.right), fermions.t);

    const double bytes = 16 * std::pow(bonds.back() + 1, 2);
    const auto fit =
        static_cast<unsigned>(std::clamp(std::min(memoryForMinors, jobMemory() / 2) / bytes, 1.0, 1024.0));
    std::vector<Eigen::ArrayXd> characteristic(angles);
    forEachIndex(
        lastBonds.size(), std::min(threads > 0 ? threads : availableCores(), fit), [&](std::size_t k) {
            if (!stop.stop_requested())
                characteristic[k] = characteristicUpTo(
                    lastBonds[k], columns[k], counted.row(static_cast<Eigen::Index>(k)).log().sum(), stop);
        });

    for (const Eigen::Index bond : bonds) {
        absolute[bond] = 0;
        for (std::size_t k = 0; k < angles; ++k)
            absolute[bond] +=
                (1 - (bond < characteristic[k].size() ? characteristic[k][bond] : 0)) / versine(k) / angles;
    }
}

} // namespace

CrossedMoments crossedMoments(const JoinedFermions& fermions) {
    const Eigen::Index sites = fermions.sites();
    const Eigen::ArrayXd leftNoise = fermions.left * (1 - fermions.left);
    Eigen::ArrayXXd left(2, fermions.left.size());
    Eigen::ArrayXXd right = Eigen::ArrayXXd::Zero(2, fermions.right.size());
    left << fermions.left.transpose(), leftNoise.transpose();
    right.row(0) = fermions.right;
    auto both =
        EvolvedColumns::of(left.cast<std::complex<double>>(), right.cast<std::complex<double>>(), fermions.t);
    EvolvedColumns& correlations = both[0];
    // Its diagonal is the covariance of a site's particles with N_L(0).
    EvolvedColumns& withStart = both[1];

    CrossedMoments moments{Eigen::ArrayXd(sites + 1), Eigen::ArrayXd(sites + 1)};
    moments.mean[0] = fermions.left.sum();
    moments.variance[0] = leftNoise.sum();
    for (Eigen::Index site = 0; site < sites; ++site) {
        const Eigen::VectorXcd& column = correlations.next();
        const double n = column[site].real();
        moments.mean[site + 1] = moments.mean[site] - n;
        moments.variance[site + 1] = moments.variance[site] + n * (1 - n) -
                                     2 * column.head(site).squaredNorm() - 2 * withStart.next()[site].real();
    }
    return moments;
}

Eigen::ArrayXd meanAbsoluteCrossed(const JoinedFermions& fermions, const CrossedMoments& moments,
                                   Eigen::Index first, Eigen::Index last, unsigned threads,
                                   const std::stop_token& stop) {
    const Eigen::Index sites = fermions.sites();
    Eigen::ArrayXd absolute = moments.mean.abs();
    std::vector<Eigen::Index> unsure;
    for (Eigen::Index bond = std::max<Eigen::Index>(first, 1); bond <= std::min(last, sites - 1); ++bond)
        if (mayStray(absolute[bond] + 1, moments.variance[bond]))
            unsure.push_back(bond);
    if (unsure.empty())
        return absolute;
    // The work grows as the cube of the sites on the left, so the mirror image may be far cheaper.
    if (unsure.front() + unsure.back() > sites)
        return meanAbsoluteCrossed({fermions.right, fermions.left, fermions.t},
                                   {-moments.mean.reverse(), moments.variance.reverse()}, sites - last,
                                   sites - first, threads, stop)
            .reverse();
    sumOverAngles(fermions, moments, unsure, absolute, threads, stop);
    return absolute;
}

} // namespace frontlab
