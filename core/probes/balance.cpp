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

template <Viewpoint From>
void fillMiddle(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    for (const std::size_t snapshot : rows.snapshots())
        addShares(rows.time(plan.snapshots()[snapshot].t), frontPopulations(measurement, snapshot, From),
                  plan.scenario().species)
            .endRow();
}

template <Viewpoint From>
void fillBalance(const Measurement& measurement, Rows& rows) {
    for (const std::size_t snapshot : rows.snapshots()) {
        for (const auto& [place, opposite, zeros] : balanceAcrossFront(measurement, snapshot, From)) {
            rows.add("place", place, From == Viewpoint::Laboratory ? dimensions::length : dimensions::none);
            rows.add("opposite", opposite).add("zeros", zeros).endRow();
        }
    }
}

} // namespace

std::vector<Table> balanceTables(Viewpoint frame) {
    if (frame == Viewpoint::Laboratory)
        return {{"front_middle", fillMiddle<Viewpoint::Laboratory>},
                {"front_balance", fillBalance<Viewpoint::Laboratory>}};
    return {{"interface_middle", fillMiddle<Viewpoint::Interface>},
            {"interface_balance", fillBalance<Viewpoint::Interface>}};
}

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
