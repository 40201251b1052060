#include "core/probes/balance.h"

#include "core/probes/profile.h"

namespace frontlab {
namespace {

/// The jackknife of a function of the populations of every bin, or of every particle.
template <class Function>
Replicas replicasAcrossFront(const Measurement& measurement, std::size_t snapshot, Viewpoint frame,
                             Function function) {
    const Plan& plan = *measurement.plan;
    const bool laboratory = frame == Viewpoint::Laboratory;
    const std::size_t species = plan.scenario().species.count();
    std::vector<Populations> places(laboratory ? plan.snapshots()[snapshot].front.bins : interfaceParticles);
    return replicasOf(measurement.sums, {laboratory ? "front" : "interface"}, snapshot,
                      [&](const BlockMeans& means) {
                          for (std::size_t place = 0; place < places.size(); ++place) {
                              if (laboratory)
                                  places[place] = normalised(frontSpecies(plan, snapshot, means[0], place));
                              else
                                  std::copy_n(&means[0][place * species], species, places[place].begin());
                          }
                          return function(places);
                      });
}

} // namespace

Shares frontPopulations(const Measurement& measurement, std::size_t snapshot, Viewpoint frame) {
    const Replicas replicas =
        replicasAcrossFront(measurement, snapshot, frame, [&](const std::vector<Populations>& places) {
            std::vector<double> middle(measurement.plan->scenario().species.count());
            for (std::size_t s = 0; s < middle.size(); ++s)
                middle[s] = (places[(places.size() - 1) / 2][s] + places[places.size() / 2][s]) / 2;
            return middle;
        });
    Shares shares;
    std::ranges::copy(replicas.estimates(), shares.begin());
    return shares;
}

std::optional<double> balanceFactor(const Scenario& scenario) {
    if (!scenario.species.isSpinOne() || !scenario.scattering->transmutes() ||
        !scenario.scattering->hasSimpleOutcomes())
        return std::nullopt;
    const auto factorAt = [&](double theta) {
        const OutcomeProbabilities outcomes = scenario.scattering->outcomes(theta);
        return outcomes.create / outcomes.annihilate;
    };
    // A user's table may favour creation differently at each θ, and then has no such simple balance.
    const double factor = factorAt(1);
    const auto agrees = [&](double theta) { return std::abs(factorAt(theta) - factor) <= 1e-3 * factor; };
    return std::ranges::all_of(std::array{0.1, 0.3, 2.0, 4.0}, agrees) ? std::optional(factor) : std::nullopt;
}

Populations balancedPopulations(double polarization, double balanceFactor) {
    // The root of (1 − p₀)² − polarization² = 4c·p₀².
    const double unpolarized = 1 - polarization * polarization;
    const double zero = unpolarized / (1 + std::sqrt(1 + (4 * balanceFactor - 1) * unpolarized));
    return {(1 - zero + polarization) / 2, zero, (1 - zero - polarization) / 2};
}

std::optional<Populations> balanceAtFront(const Scenario& scenario) {
    const auto factor = balanceFactor(scenario);
    if (!factor)
        return std::nullopt;
    return balancedPopulations((scenario.left.polarization() + scenario.right.polarization()) / 2, *factor);
}

std::vector<BalancePoint> balanceAcrossFront(const Measurement& measurement, std::size_t snapshot,
                                             Viewpoint frame) {
    const Plan& plan = *measurement.plan;
    if (!plan.scenario().species.isSpinOne())
        return {};
    const double factor = balanceFactor(plan.scenario()).value_or(1);
    const Replicas replicas =
        replicasAcrossFront(measurement, snapshot, frame, [&](const std::vector<Populations>& places) {
            std::vector<double> sides;
            for (const Populations& p : places)
                sides.insert(sides.end(),
                             {p[speciesPlus] * p[speciesMinus], factor * p[speciesZero] * p[speciesZero]});
            return sides;
        });
    std::vector<BalancePoint> points(replicas.whole.size() / 2);
    for (std::size_t place = 0; place < points.size(); ++place)
        points[place] = {frame == Viewpoint::Laboratory ? plan.snapshots()[snapshot].front.centre(place)
                                                        : placeInOrder(place),
                         replicas.estimate(2 * place), replicas.estimate(2 * place + 1)};
    return points;
}

} // namespace frontlab
