#include "core/measure/configuration.h"
#include "core/measure/data_table.h"
#include "core/measure/event_size.h"
#include "core/theory/bin_average.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numbers>

namespace frontlab {
namespace {

/// For the first and the last species, each: the number of particles, and the sum of their x.
using CloudMoments = std::array<double, 4>;

std::array<std::size_t, 2> outerSpecies(const Scenario& scenario) {
    return {0, scenario.species.count() - 1};
}

void addToClouds(CloudMoments& moments, double x, double ofFirst, double ofLast) {
    moments = {moments[0] + ofFirst, moments[1] + x * ofFirst, moments[2] + ofLast, moments[3] + x * ofLast};
}

/// The centres of the two species, and how far the last lies right of the first.
std::vector<double> centresOfClouds(std::span<const double> moments) {
    const double first = moments[1] / moments[0];
    const double last = moments[3] / moments[2];
    return {first, last, last - first};
}

Needs centreNeeds(const Scenario& scenario, const Layout& layout) {
    Needs needs{.sums = {{"centres", Pooling::SumByBlock, layout.snapshots.size(), CloudMoments().size()}}};
    for (const Snapshot& when : layout.snapshots)
        needs.regions.push_back({scenario.initial.preparation().room, when.t});
    return needs;
}

class CentreRecorder final : public Recorder {
public:
    explicit CentreRecorder(const Plan& plan) : species_(plan.scenario().species.count()) {}

    void begin(Sums& sums, std::size_t block) override {
        block_ = sums.blockSums.at("centres").rowOf(block, 0);
    }

    void record(std::size_t snapshot, Configuration& gas) override {
        const auto [lines, shares] = gas.meansIn({-infinity, infinity});
        const auto centres = gas.now().centres();
        CloudMoments moments{};
        for (std::size_t i = 0; i < lines.size(); ++i)
            addToClouds(moments, centres[lines[i]], shares[i * species_], shares[(i + 1) * species_ - 1]);
        for (std::size_t column = 0; column < moments.size(); ++column)
            block_[snapshot * moments.size() + column] += moments[column];
    }

private:
    std::size_t species_;
    double* block_ = nullptr;
};

/// By adaptive quadrature over the exact profiles, to about 10⁻⁴ of the room. A curve needs many, so it is
/// no finer.
std::vector<double> reflectiveCentres(const Plan& plan, double t) {
    const InitialState& initial = plan.scenario().initial;
    const Grid grid{initial.preparation().room, 4};
    const auto species = outerSpecies(plan.scenario());
    // The quadrature takes all observables at once, and the first four stand for the moments.
    const auto momentsAt = [&](double x) {
        const Densities here = plan.theory().at(x, t);
        CloudMoments moments{};
        addToClouds(moments, x / grid.span.width(), here[densityOf(species[0])], here[densityOf(species[1])]);
        Densities all;
        std::ranges::copy(moments, all.all.begin());
        return all;
    };
    CloudMoments totals{};
    for (const Densities& bin : binAverages(
             momentsAt, plan.scenario().species, grid, {initial.walls().begin(), initial.walls().end()},
             sizesOfObservables(initial.countIn(grid.span) / grid.span.width(), 1, 1), 5e-4))
        std::ranges::transform(totals, bin.all, totals.begin(), std::plus());
    std::vector<double> centres = centresOfClouds(totals);
    for (double& centre : centres)
        centre *= grid.span.width();
    return centres;
}

std::vector<Estimate> measuredCentres(const Measurement& measurement, std::size_t snapshot) {
    const Plan& plan = *measurement.plan;
    const Replicas replicas =
        replicasOf(measurement.sums, {"centres"}, snapshot, [](const BlockMeans& means) {
            std::vector<double> values = centresOfClouds(means[0]);
            values.insert(values.end(), {means[0][0], means[0][2]});
            return values;
        });
    // One event puts a spin a quarter of the window from the others.
    const double t = plan.snapshots()[snapshot].t;
    const Interval window = plan.scenario().motion->window(t);
    const EventSize event(plan, window, t);
    const auto floorOf = [&](std::size_t which) {
        const double particles =
            replicas.whole[3 + which] * static_cast<double>(measurement.sums.countAt(snapshot));
        return event.ofShare(outerSpecies(plan.scenario())[which]) * window.width() / 4 / particles;
    };
    return {replicas.estimate(0).withErrorOfAtLeast(floorOf(0)),
            replicas.estimate(1).withErrorOfAtLeast(floorOf(1)),
            replicas.estimate(2).withErrorOfAtLeast(std::max(floorOf(0), floorOf(1)))};
}

void fillCentres(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    const auto [first, last] = outerSpecies(plan.scenario());
    const Species& species = plan.scenario().species;
    const std::array<std::string, 3> names{"centre_" + species.name(first), "centre_" + species.name(last),
                                           "distance"};
    for (const std::size_t snapshot : rows.snapshots()) {
        const std::vector<Estimate> measured = measuredCentres(measurement, snapshot);
        // Plots have `exact_distance` instead.
        const std::vector<double> exact = rows.withDetails()
                                              ? std::vector(names.size(), notANumber)
                                              : reflectiveCentres(plan, plan.snapshots()[snapshot].t);
        rows.time(plan.snapshots()[snapshot].t);
        for (std::size_t i = 0; i < names.size(); ++i)
            rows.add(names[i], measured[i], exact[i], dimensions::length);
        rows.endRow(measurement, snapshot);
    }
}

/// The reflective distance, at times that are close enough to draw it. For `Plan::derived`.
struct ExactDistance {
    explicit ExactDistance(const Plan& plan) {
        constexpr std::size_t stepsInPeriod = 48;
        constexpr std::size_t stepsOtherwise = 120;
        constexpr std::size_t mostSteps = 20'000;
        const double last = plan.scenario().times.back();
        const double period = 2 * std::numbers::pi / plan.scenario().initial.preparation().trapFrequency;
        const bool recurs = period < last;
        const double step = recurs ? period / stepsInPeriod : last / stepsOtherwise;
        for (std::size_t i = 0; i <= mostSteps && step > 0 && step * (static_cast<double>(i) - 0.5) < last;
             ++i) {
            times.push_back(step * static_cast<double>(i));
            distances.push_back(recurs && i >= stepsInPeriod ? distances[i % stepsInPeriod]
                                                             : reflectiveCentres(plan, times.back()).back());
        }
    }

    std::vector<double> times;
    std::vector<double> distances;
};

void fillExactDistance(const Measurement& measurement, Rows& rows) {
    const auto& [times, distances] = measurement.plan->derived<ExactDistance>();
    for (std::size_t i = 0; i < times.size(); ++i)
        rows.time(times[i]).add("distance", distances[i], dimensions::length).endRow();
}

std::optional<std::string> twoFiniteClouds(const Scenario& scenario) {
    if (!scenario.initial.isConfined())
        return "needs a finite cloud. Set model.box or model.trap_frequency.";
    if (scenario.species.count() < 2)
        return "needs two species. Give model.charges a second one.";
    return std::nullopt;
}

} // namespace

extern const Probe centresProbe{.name = "centres",
                                .tables = {{"centres", fillCentres}},
                                .needs = centreNeeds,
                                .recorder = makeRecorder<CentreRecorder>,
                                .conditions = {twoFiniteClouds},
                                .details = {{"exact_distance", fillExactDistance}}};

} // namespace frontlab
