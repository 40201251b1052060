#include "core/measure/profile.h"

#include "core/measure/certainty.h"

namespace frontlab {
namespace {

/// The densities that a tally holds, with no control variate added back.
Profile countedProfile(const Measurement& measurement, std::size_t moment, Region region, Counted counted) {
    const Plan& plan = *measurement.plan;
    const Grid& grid = plan.moments()[moment].grid(region);
    Profile profile{plan.moments()[moment].t, grid, std::vector<PerObservable<Estimate>>(grid.bins), {}};
    // One particle of the slower gas: the smallest step by which a total typically changes.
    const double speed = std::min(1 / (plan.theory().leftCollisionTime() * plan.scenario().left.density()),
                                  1 / (plan.theory().rightCollisionTime() * plan.scenario().right.density()));
    const Densities step{{1, speed, 1, speed, 1, speed, 1, 1, 1}};
    for (std::size_t bin = 0; bin < grid.bins; ++bin) {
        const Certainty certainty(plan, grid.bin(bin), profile.t);
        for (const Observable q : observables) {
            const std::size_t cell =
                (moment * grid.bins + bin) * observableCount + static_cast<std::size_t>(q);
            const Estimate total = meanOf(measurement.sums[counted], cell, measurement.sums.count,
                                          certainty.ofTotal(q) ? 0 : step[q]);
            profile.bins[bin][q] = {total.value / grid.binWidth(), total.error / grid.binWidth()};
        }
    }
    return profile;
}

} // namespace

Profile profileOf(const Measurement& measurement, std::size_t moment, Region region) {
    Profile profile = countedProfile(measurement, moment, region,
                                     region == Region::Window ? Counted::Window : Counted::Front);
    profile.theory = measurement.plan->theoryOn(moment, region);
    if (!measurement.plan->layout().controlVariate)
        return profile;
    const std::vector<Densities>& control = measurement.plan->controlOn(moment, region);
    for (std::size_t bin = 0; bin < profile.grid.bins; ++bin) {
        for (const Observable q : observables) {
            // Outside the light cone a pure gas is certain, and the control variate's blur would only add
            // noise.
            Estimate& estimate = profile.bins[bin][q];
            if (dependsOnSpin(q))
                estimate.value =
                    estimate.error == 0 ? profile.theory[bin][q] : estimate.value + control[bin][q];
        }
    }
    return profile;
}

Profile differenceOf(const Measurement& measurement, std::size_t moment) {
    Profile profile = countedProfile(measurement, moment, Region::Front, Counted::FrontDifference);
    for (auto& bin : profile.bins)
        for (const Observable q : observables)
            if (!dependsOnSpin(q))
                bin[q] = {0, 0};
    return profile;
}

double residual(const Profile& profile, std::size_t bin, Observable q) {
    const Estimate& estimate = profile.bins[bin][q];
    return estimate.error > 0 ? (estimate.value - profile.theory[bin][q]) / estimate.error : notANumber;
}

Agreement agreementOf(const Profile& profile, Observable q) {
    Agreement agreement;
    for (std::size_t bin = 0; bin < profile.grid.bins; ++bin) {
        if (const double pull = residual(profile, bin, q); !std::isnan(pull)) {
            agreement.chiSquared += pull * pull;
            ++agreement.bins;
        }
    }
    return agreement;
}

} // namespace frontlab
