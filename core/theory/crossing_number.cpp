#include "core/theory/crossing_number.h"

#include <boost/math/distributions/poisson.hpp>

#include <numbers>
#include <ranges>
#include <utility>

namespace frontlab {
namespace {

using StayDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// A sum over the count on the left. Its terms are positive, and rise and fall once.
CrossingSign signBySeries(double meanLeft, double meanRight) {
    double left = std::exp(-meanLeft);
    double right = std::exp(-meanRight);
    double fewerOnTheRight = 0;
    double positive = 0;
    double zero = left * right;
    for (int count = 1;; ++count) {
        fewerOnTheRight += right;
        left *= meanLeft / count;
        right *= meanRight / count;
        positive += left * fewerOnTheRight;
        zero += left * right;
        if (left * fewerOnTheRight <= 1e-17 * positive && left * right <= 1e-17 * zero)
            return {positive, zero, std::max(0.0, 1 - positive - zero)};
    }
}

/// The sign's law when the left mean is the smaller one, so that `positive` is the tail.
CrossingSign signWhenLeftIsRarer(double small, double large) {
    using std::numbers::pi;
    const double rootSum = std::sqrt(small) + std::sqrt(large);
    const double distance = rootSum > 0 ? (large - small) / rootSum : 0;
    const double z = 2 * std::sqrt(small) * std::sqrt(large);
    // Both s > 0 and s = 0 are rarer than exp(−distance²).
    if (distance > 9)
        return {0, 0, 1};
    if (z < 40)
        return signBySeries(small, large);
    static const auto gaussian = [] {
        std::array<double, 13> weights{0.5};
        for (std::size_t node = 1; node < weights.size(); ++node)
            weights[node] = std::exp(-0.25 * node * node);
        return weights;
    }();
    const double pole = distance / std::sqrt(2 * z);
    const double poleCosine = std::sqrt(1 + pole * pole);
    double zero = 0;
    double skew = 0;
    for (std::size_t node = 0; node < gaussian.size(); ++node) {
        const double cosine = std::sqrt(1 - 0.25 * node * node / (2 * z));
        zero += gaussian[node] / cosine;
        skew += gaussian[node] / (cosine * (cosine + poleCosine));
    }
    const double scale = std::exp(-distance * distance) / (pi * std::sqrt(2 * z));
    const double positive = std::max(0.0, (std::erfc(distance) + scale * (pole * skew - zero)) / 2);
    return {positive, scale * zero, 1 - positive - scale * zero};
}

IntegerLaw poissonLaw(double mean) {
    if (mean <= 0)
        return {0, {1}};
    const double spread = 12 * std::sqrt(mean);
    IntegerLaw law{static_cast<std::int64_t>(std::max(0.0, mean - spread)), {}};
    const boost::math::poisson_distribution<double, StayDouble> poisson(mean);
    for (std::int64_t count = law.first; count < static_cast<std::int64_t>(mean + spread) + 30; ++count)
        law.probabilities.push_back(pdf(poisson, count));
    return law;
}

constexpr std::size_t debyeOrders = 10;

/// Row k holds Debye's u_k(p)/p^k, in rising powers of p² (DLMF 10.41.9).
constexpr auto debyePolynomials = [] {
    std::array<std::array<double, debyeOrders>, debyeOrders> rows{{{1}}};
    for (std::size_t k = 0; k + 1 < debyeOrders; ++k) {
        for (std::size_t i = 0; i <= k; ++i) {
            const double power = k + 2.0 * i;
            rows[k + 1][i] += rows[k][i] * (power / 2 + 1 / (8 * (power + 1)));
            rows[k + 1][i + 1] -= rows[k][i] * (power / 2 + 5 / (8 * (power + 3)));
        }
    }
    return rows;
}();

/// p_s for s ≥ 0, while s and 2√(Q_L Q_R) are small.
double probabilityBySeries(int s, double meanLeft, double meanRight) {
    double term = std::exp(-meanLeft - meanRight);
    for (int count = 1; count <= s && term > 0; ++count)
        term *= meanLeft / count;
    double sum = term;
    for (int pairs = 1; term > 1e-14 * sum; ++pairs) {
        term *= meanLeft * meanRight / (pairs * (pairs + s));
        sum += term;
    }
    return sum;
}

/// p_s for s ≥ 0, where `root` = √(s² + 4 Q_L Q_R) is large.
double probabilityByDebye(double s, double root, double meanLeft, double meanRight) {
    const double inverse = 1 / root;
    const double square = s * inverse * s * inverse;
    const std::size_t orders = root > 60 ? 6 : debyeOrders;
    double series = 0;
    for (std::size_t k = orders; k-- > 0;) {
        double polynomial = 0;
        for (std::size_t i = k + 1; i-- > 0;)
            polynomial = polynomial * square + debyePolynomials[k][i];
        series = series * inverse + polynomial;
    }
    // Written in the distance from the mean, so that nothing as large as Q cancels.
    const double mean = meanLeft - meanRight;
    const double excess = (s - mean) * (s + mean) / (root + meanLeft + meanRight);
    const double exponent =
        excess - s * std::log1p(std::max(-1 + 1e-16, (s - mean + excess) / (2 * meanLeft)));
    return std::exp(exponent) * series * std::sqrt(inverse / (2 * std::numbers::pi));
}

} // namespace

double crossingProbability(double s, double meanLeft, double meanRight) {
    if (s < 0)
        return crossingProbability(-s, meanRight, meanLeft);
    if (s > 0 && meanLeft == 0)
        return 0;
    const double root = std::sqrt(s * s + 4 * meanLeft * meanRight);
    return root < 20 ? probabilityBySeries(static_cast<int>(s), meanLeft, meanRight)
                     : probabilityByDebye(s, root, meanLeft, meanRight);
}

double crossingTail(double s, double meanLeft, double meanRight) {
    // Q_L p_{s−1} = s p_s + Q_R p_{s+1} is stable towards s = 0, from either side.
    double p = crossingProbability(s, meanLeft, meanRight);
    double before = s < 0 ? crossingProbability(s - 1, meanLeft, meanRight) : 0;
    double sum = 0;
    for (; s < 0 && p > 1e-17 * sum; ++s) {
        sum += p;
        before = std::exchange(p, (meanLeft * before - s * p) / meanRight);
    }
    if (!(p > 1e-17 * sum))
        return sum;
    double ratio = 0;
    double rest = 1;
    for (auto step = static_cast<std::int64_t>(8 * std::sqrt(meanLeft + meanRight)) + 16; step > 0; --step) {
        ratio = meanLeft / (s + step + meanRight * ratio);
        rest = 1 + ratio * rest;
    }
    return sum + p * rest;
}

CrossingSign crossingSign(double meanLeft, double meanRight) {
    if (meanLeft <= meanRight)
        return signWhenLeftIsRarer(meanLeft, meanRight);
    const CrossingSign mirrored = signWhenLeftIsRarer(meanRight, meanLeft);
    return {mirrored.negative, mirrored.zero, mirrored.positive};
}

IntegerLaw lawOfSum(const IntegerLaw& a, const IntegerLaw& b) {
    std::vector<double> sum(a.probabilities.size() + b.probabilities.size() - 1);
    for (std::size_t i = 0; i < a.probabilities.size(); ++i)
        for (std::size_t k = 0; k < b.probabilities.size(); ++k)
            sum[i + k] += a.probabilities[i] * b.probabilities[k];
    const auto matters = [](double probability) { return probability > 1e-40; };
    const auto first = std::ranges::find_if(sum, matters);
    return {a.first + b.first + (first - sum.begin()),
            {first, std::ranges::find_if(std::views::reverse(sum), matters).base()}};
}

IntegerLaw crossingNumber(double meanLeft, double meanRight) {
    const IntegerLaw right = poissonLaw(meanRight);
    return lawOfSum(poissonLaw(meanLeft),
                    {1 - right.end(), {right.probabilities.rbegin(), right.probabilities.rend()}});
}

std::vector<double> leftSpinShares(double smearing) {
    const IntegerLaw shift = crossingNumber(smearing, smearing);
    // The right half, from the far end: P(shift > k), while that is above rounding.
    std::vector<double> tail;
    double beyond = 0;
    for (std::int64_t whole = shift.end(); whole > 0; --whole) {
        beyond += shift.at(whole);
        if (beyond > 1e-13 || whole == 1)
            tail.push_back(beyond);
    }
    std::vector<double> shares(tail.size());
    std::ranges::transform(tail, shares.begin(), [](double share) { return 1 - share; });
    shares.insert(shares.end(), tail.rbegin(), tail.rend());
    return shares;
}

} // namespace frontlab
