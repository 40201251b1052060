#include "core/probes/transfer.h"

#include "core/theory/transfer_law.h"

#include <numbers>

namespace frontlab {
namespace {

IntegerLaw seenLaw(const Sums& sums, std::size_t snapshot) {
    const auto& seen = sums.transfers[snapshot];
    if (seen.empty())
        return {};
    IntegerLaw law{seen.begin()->first, std::vector<double>(seen.rbegin()->first - seen.begin()->first + 1)};
    for (const auto& [spin, count] : seen)
        law.probabilities[spin - law.first] = static_cast<double>(count) / static_cast<double>(sums.count);
    return law;
}

} // namespace

std::vector<TransferBar> transferOf(const Measurement& measurement, std::size_t snapshot) {
    const Plan& plan = *measurement.plan;
    const double t = plan.snapshots()[snapshot].t;
    const auto exact = transferLaw(plan.theory(), plan.layout().transferRay, t);
    const IntegerLaw seen = seenLaw(measurement.sums, snapshot);
    std::vector<std::int64_t> shown;
    if (!seen.probabilities.empty())
        shown = {seen.first, seen.end() - 1};
    for (std::int64_t spin = exact ? exact->first : 0; exact && spin < exact->end(); ++spin)
        if (exact->at(spin) > 1e-12)
            shown.push_back(spin);
    if (shown.empty())
        return {};

    const auto samples = static_cast<double>(measurement.sums.count);
    const auto cumulants = cumulantsOf(seen);
    const auto [lowest, highest] = std::ranges::minmax(shown);
    std::vector<TransferBar> bars;
    for (std::int64_t spin = lowest; spin <= highest; ++spin) {
        const double count = seen.at(spin) * samples;
        const double offset = static_cast<double>(spin) - cumulants[0];
        bars.push_back({spin, meanOf({{count}, {count}}, 0, measurement.sums.count, t > 0 ? 1 : 0),
                        exact ? exact->at(spin) : notANumber,
                        std::exp(-offset * offset / (2 * cumulants[1])) /
                            std::sqrt(2 * std::numbers::pi * cumulants[1])});
    }
    return bars;
}

Cumulants measuredCumulants(const Measurement& measurement, std::size_t snapshot) {
    const IntegerLaw seen = seenLaw(measurement.sums, snapshot);
    if (seen.probabilities.empty())
        return {};
    const auto [mean, second, third, fourth] = cumulantsOf(seen);
    const double kurtosis = fourth / (second * second);
    // The variance of each statistic is that of its influence function.
    std::array<double, 5> variances{};
    for (std::int64_t spin = seen.first; spin < seen.end(); ++spin) {
        const double d = static_cast<double>(spin) - mean;
        const double onSecond = d * d - second;
        const double onFourth =
            d * d * d * d - fourth - 3 * second * second - 4 * third * d - 6 * second * onSecond;
        const std::array influence{d, onSecond, d * d * d - third - 3 * second * d, onFourth,
                                   onFourth / (second * second) - 2 * kurtosis * onSecond / second};
        for (std::size_t i = 0; i < influence.size(); ++i)
            variances[i] += seen.at(spin) * influence[i] * influence[i];
    }
    const auto samples = static_cast<double>(measurement.sums.count);
    // As in a bin, no scatter so far does not mean none.
    const double unseen = measurement.plan->snapshots()[snapshot].t > 0 ? 1 / samples : 0;
    const auto estimate = [&](double value, std::size_t i) {
        return Estimate{value,
                        samples > 1 ? std::sqrt(std::max(variances[i], unseen) / (samples - 1)) : notANumber};
    };
    return {{estimate(mean, 0), estimate(second, 1), estimate(third, 2), estimate(fourth, 3)},
            estimate(kurtosis, 4)};
}

std::array<double, 4> reflectiveCumulants(const Plan& plan, double t) {
    const auto law = transferLaw(plan.theory(), plan.layout().transferRay, t);
    return law ? cumulantsOf(*law) : std::array{notANumber, notANumber, notANumber, notANumber};
}

} // namespace frontlab
