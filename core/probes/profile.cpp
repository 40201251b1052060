#include "core/probes/profile.h"

#include "core/probes/certainty.h"

#include <utility>

namespace frontlab {
namespace {

/// The scatter that a bin's totals must have, seen or not. A rare fast line from the other gas can carry far
/// more than all that has been seen, so each gas counts with up to nine of the lines that it should have
/// sent, and with one as soon as one is likely. `length` is the bin's, times the number of samples.
Densities scatterOfFirstLines(const Ray& lowEdge, const Ray& highEdge, double length) {
    Densities squares;
    for (const auto& [most, least] :
         {std::pair(lowEdge.left, highEdge.left), std::pair(highEdge.right, lowEdge.right)}) {
        if (!(most.n > 0))
            continue;
        const double first = std::min(1.0, most.n * length);
        const double few = std::max(first, std::min(9.0, least.n * length));
        squares[Observable::Jm] += first * std::pow(most.j / most.n, 2);
        squares[Observable::N] += few;
        squares[Observable::Jn] += few * std::pow(most.j / most.n, 2);
        squares[Observable::E] += few * std::pow(most.e / most.n, 2);
        squares[Observable::Je] += few * std::pow(most.je / most.n, 2);
    }
    return squares;
}

/// The densities that an accumulator holds, with no control variate added back.
Profile countedProfile(const Measurement& measurement, std::size_t snapshot, Region region, Counted counted) {
    const Plan& plan = *measurement.plan;
    const Grid& grid = plan.snapshots()[snapshot].grid(region);
    Profile profile{measurement.sums.count,
                    plan.snapshots()[snapshot].t,
                    grid,
                    std::vector<PerObservable<Estimate>>(grid.bins),
                    {}};
    // One particle of the slower gas: the smallest step by which a total typically changes.
    const double speed = std::min(1 / (plan.theory().leftCollisionTime() * plan.scenario().left.density()),
                                  1 / (plan.theory().rightCollisionTime() * plan.scenario().right.density()));
    const Densities step{{1, speed, 1, speed, 1, speed, 1, 1, 1}};
    Ray highEdge = plan.theory().rayThrough(grid.edge(0), profile.t);
    for (std::size_t bin = 0; bin < grid.bins; ++bin) {
        const Certainty certainty(plan, grid.bin(bin), profile.t);
        const Ray lowEdge = std::exchange(highEdge, plan.theory().rayThrough(grid.edge(bin + 1), profile.t));
        const Densities expected = scatterOfFirstLines(
            lowEdge, highEdge, grid.binWidth() * static_cast<double>(measurement.sums.count));
        for (const Observable q : observables) {
            const std::size_t cell =
                (snapshot * grid.bins + bin) * observableCount + static_cast<std::size_t>(q);
            const Estimate total =
                meanOf(measurement.sums[counted], cell, measurement.sums.count,
                       certainty.ofTotal(q) ? 0 : std::max(step[q], std::sqrt(expected[q])));
            profile.bins[bin][q] = {total.value / grid.binWidth(), total.error / grid.binWidth()};
        }
    }
    return profile;
}

} // namespace

Profile profileOf(const Measurement& measurement, std::size_t snapshot, Region region) {
    Profile profile = countedProfile(measurement, snapshot, region,
                                     region == Region::Window ? Counted::Window : Counted::Front);
    profile.theory = measurement.plan->theoryOn(snapshot, region);
    if (!measurement.plan->layout().controlVariate)
        return profile;
    const std::vector<Densities>& control = measurement.plan->controlOn(snapshot, region);
    for (std::size_t bin = 0; bin < profile.grid.bins; ++bin) {
        for (const Observable q : observables) {
            // Outside the light cone a pure gas is certain, and the control variate's smearing would only add
            // noise.
            Estimate& estimate = profile.bins[bin][q];
            if (dependsOnSpin(q))
                estimate.value =
                    estimate.error == 0 ? profile.theory[bin][q] : estimate.value + control[bin][q];
        }
    }
    return profile;
}

Profile differenceOf(const Measurement& measurement, std::size_t snapshot) {
    Profile profile = countedProfile(measurement, snapshot, Region::Front, Counted::FrontDifference);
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
    std::vector<double> densities(profile.grid.bins);
    std::ranges::transform(profile.theory, densities.begin(),
                           [](const Densities& exact) { return exact[Observable::N]; });
    const auto median = densities.begin() + std::ssize(densities) / 2;
    std::ranges::nth_element(densities, median);
    agreement.typicalCount = *median * profile.grid.binWidth() * static_cast<double>(profile.samples);
    return agreement;
}

} // namespace frontlab
