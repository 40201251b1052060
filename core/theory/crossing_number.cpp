#include "core/theory/crossing_number.h"

#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <boost/math/distributions/poisson.hpp>
#include <boost/math/special_functions/bessel.hpp>

#include <numbers>

namespace frontlab {
namespace {

using StayDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// The sign's law when the left mean is the smaller one, so that `positive` is the tail.
CrossingSign signWhenLeftIsRarer(double small, double large) {
    using std::numbers::pi;
    const double rootSum = std::sqrt(small) + std::sqrt(large);
    const double distance = rootSum > 0 ? (large - small) / rootSum : 0;
    const double z = 2 * std::sqrt(small) * std::sqrt(large);
    // Both s > 0 and s = 0 are rarer than exp(−distance²).
    if (distance > 9)
        return {0, 0, 1};
    if (z < 40) {
        const double zero = std::exp(-small - large) * boost::math::cyl_bessel_i(0, z, StayDouble());
        const boost::math::non_central_chi_squared_distribution<double, StayDouble> law(2, 2 * large);
        const double positive = small < 1e-20 ? small * zero : cdf(law, 2 * small);
        return {positive, zero, std::max(0.0, 1 - positive - zero)};
    }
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

} // namespace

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
    const auto first = std::find_if(sum.begin(), sum.end(), matters);
    return {a.first + b.first + (first - sum.begin()),
            {first, std::find_if(sum.rbegin(), sum.rend(), matters).base()}};
}

IntegerLaw crossingNumber(double meanLeft, double meanRight) {
    const IntegerLaw right = poissonLaw(meanRight);
    return lawOfSum(poissonLaw(meanLeft),
                    {1 - right.end(), {right.probabilities.rbegin(), right.probabilities.rend()}});
}

} // namespace frontlab
