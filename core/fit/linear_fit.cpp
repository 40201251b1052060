#include "core/fit/linear_fit.h"

#include <Eigen/Eigenvalues>
#include <boost/math/special_functions/gamma.hpp>

#include <algorithm>
#include <cmath>

namespace frontlab {
namespace {

/// A direction is flat if its squared slope is less than this times its noise's.
constexpr double leastSignal = 4;

/// What the noise of the slopes adds to JᵀJ, on average.
Eigen::MatrixXd noiseOfSlopes(const Slopes& slopes, const Eigen::MatrixXd& jacobian,
                              const Eigen::VectorXd& weights, const std::vector<Picture>& pictures) {
    double squaredValues = 1e-100;
    for (const Picture& picture : pictures)
        for (std::size_t point = 0; point < picture.y.size(); ++point)
            squaredValues +=
                std::pow(picture.y[point] * weights[static_cast<Eigen::Index>(picture.first + point)], 2);
    Eigen::MatrixXd noise = Eigen::MatrixXd::Zero(jacobian.cols(), jacobian.cols());
    for (Eigen::Index a = 0; a < noise.rows(); ++a) {
        for (Eigen::Index b = 0; b < noise.rows(); ++b)
            if (slopes[a].scatter.cols() == slopes[b].scatter.cols())
                noise(a, b) = weights.cwiseAbs2().dot(
                    slopes[a].scatter.cwiseProduct(slopes[b].scatter).rowwise().sum());
        // A finite difference is good to 1e-4 of itself, and 1e-6 of the values.
        noise(a, a) += 1e-8 * jacobian.col(a).squaredNorm() + 1e-12 * squaredValues;
    }
    return noise;
}

} // namespace

LinearFit::LinearFit(const Slopes& slopes, const Misfit& misfit, const FitNoise& noise,
                     const std::vector<Picture>& pictures)
    : residuals(misfit.values.cwiseProduct(noise.weights())),
      jacobian(weightedJacobian(slopes, noise.weights())) {
    const Eigen::Index keys = jacobian.cols();
    const Eigen::MatrixXd curvature = jacobian.transpose() * jacobian;
    const Eigen::MatrixXd roughness = noiseOfSlopes(slopes, jacobian, noise.weights(), pictures);
    const Eigen::GeneralizedSelfAdjointEigenSolver<Eigen::MatrixXd> directions(curvature, roughness);
    const Eigen::VectorXd& signals = directions.eigenvalues(); // Rising.
    const Eigen::Index flat = (signals.array() < leastSignal).count();

    inverse.setZero(keys, keys);
    for (Eigen::Index direction = flat; direction < keys; ++direction)
        inverse += directions.eigenvectors().col(direction) *
                   directions.eigenvectors().col(direction).transpose() / (signals[direction] - 1);
    const Eigen::MatrixXd spread = noise.along(jacobian);
    covariance = inverse * spread * inverse;
    covariance = ((covariance + covariance.transpose()) / 2).eval();
    simulationErrors =
        (inverse * noise.ofSimulationAlong(jacobian) * inverse).diagonal().cwiseAbs().cwiseSqrt();

    // Noise tilts a flat direction towards the others, by less the steeper they are.
    const double tilt = flat < keys ? std::min(0.3, 3 / std::sqrt(signals[flat])) : 0;
    const Eigen::MatrixXd parts =
        roughness.diagonal().cwiseSqrt().asDiagonal() * directions.eigenvectors().leftCols(flat);
    const Eigen::ArrayXXd shared = (parts * parts.transpose()).array().abs();
    flatWith = (shared > tilt * tilt).select(shared, 0);
    errorsAlone = (curvature.diagonal().array() < leastSignal * roughness.diagonal().array())
                      .select(infinity, spread.diagonal().array().sqrt() / curvature.diagonal().array());
}

Eigen::VectorXd LinearFit::stepFrom(const Eigen::VectorXd& place, const std::vector<VariedKey>& keys) const {
    Eigen::MatrixXd free = inverse;
    Eigen::VectorXd step = -free * (jacobian.transpose() * residuals);
    // The key that meets its bound first is held there, and the others follow it.
    for (std::size_t held = 0; held < keys.size(); ++held) {
        Eigen::Index first = -1;
        double soonest = 1;
        double allowed = 0;
        for (Eigen::Index key = 0; key < step.size(); ++key) {
            const Interval bounds = keys[key].bounds();
            const double room = (step[key] > 0 ? bounds.high : bounds.low) - place[key];
            if (free(key, key) > 0 && step[key] != 0 && room / step[key] < soonest) {
                first = key;
                soonest = room / step[key];
                allowed = room;
            }
        }
        if (first < 0)
            break;
        const Eigen::VectorXd along = free.col(first);
        step += along * (allowed - step[first]) / along[first];
        step[first] = allowed;
        free -= along * along.transpose() / along[first];
        free.row(first).setZero();
        free.col(first).setZero();
    }
    return step;
}

Chi2Law::Chi2Law(const LinearFit& fit, const FitNoise& noise)
    : mean(noise.trace() - (fit.inverse * noise.along(fit.jacobian)).trace()), variance(2 * mean) {
    if (noise.isIndependent())
        return;
    // For independent draws a and b of the residuals, Var χ² = 2⟨(a·b)²⟩.
    constexpr Eigen::Index draws = 48;
    Eigen::MatrixXd left = noise.draw(draws);
    left -= fit.jacobian * (fit.inverse * (fit.jacobian.transpose() * left));
    const Eigen::MatrixXd overlaps = left.transpose() * left;
    variance = 2 * (overlaps.squaredNorm() - overlaps.diagonal().squaredNorm()) / (draws * (draws - 1)) +
               std::max(noise.graininess(), 0.0);
}

double Chi2Law::chanceAbove(double chi2) const {
    if (const bool defined = mean > 0 && variance > 0 && std::isfinite(chi2); !defined)
        return notANumber;
    const double shape = mean * mean / variance;
    // Far out, where the chance is 0 or 1 anyway, Boost's series overflow.
    return boost::math::gamma_q(shape, shape * std::clamp(chi2 / mean, 1e-6, 1e6));
}

} // namespace frontlab
