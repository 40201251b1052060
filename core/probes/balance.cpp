#include "core/probes/balance.h"

#include "core/measure/event_size.h"
#include "core/probes/interface.h"
#include "core/probes/profile.h"
#include "core/theory/detailed_balance.h"

namespace frontlab {
namespace {

struct BinsOfFront {
    static constexpr const char* sums = "front";
    const Plan& plan;
    std::size_t snapshot;

    std::size_t count() const { return plan.snapshots()[snapshot].front.bins; }
    Rows& addPlace(Rows& row, std::size_t bin) const {
        return row.add("x", plan.snapshots()[snapshot].front.centre(bin), dimensions::length);
    }
    Populations at(std::span<const double> means, std::size_t bin) const {
        return normalised(frontSpecies(plan, snapshot, means, bin));
    }
    double floorOf(const Measurement& measurement, std::size_t bin, std::size_t species) const {
        const Snapshot& when = plan.snapshots()[snapshot];
        return EventSize(plan, when.front.bin(bin), when.t).ofShare(species) /
               particlesSeenAtFront(measurement, snapshot, bin);
    }
};

struct ParticlesAtInterface {
    static constexpr const char* sums = "interface";
    const Plan& plan;
    std::size_t snapshot;

    static std::size_t count() { return interfaceParticles; }
    static Rows& addPlace(Rows& row, std::size_t particle) { return row.add("k", placeInOrder(particle)); }
    Populations at(std::span<const double> means, std::size_t particle) const {
        const std::size_t species = plan.scenario().species.count();
        Populations shares{};
        std::copy_n(&means[particle * species], species, shares.begin());
        return shares;
    }
    double floorOf(const Measurement& measurement, std::size_t particle, std::size_t species) const {
        return EventSize(plan, particle < interfaceReach, plan.snapshots()[snapshot].t).ofShare(species) /
               static_cast<double>(measurement.sums.countAt(snapshot));
    }
};

template <class Places>
void fillMiddle(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    for (const std::size_t snapshot : rows.snapshots()) {
        const Places places{plan, snapshot};
        const auto middle = [&](const BlockMeans& means) {
            const Populations left = places.at(means[0], (places.count() - 1) / 2);
            const Populations right = places.at(means[0], places.count() / 2);
            std::vector<double> both(left.size());
            std::ranges::transform(left, right, both.begin(), [](double a, double b) { return (a + b) / 2; });
            return both;
        };
        const Replicas replicas = replicasOf(measurement.sums, {Places::sums}, snapshot, middle);
        Shares shares;
        for (std::size_t s = 0; s < plan.scenario().species.count(); ++s)
            shares[s] = replicas.estimate(s).withErrorOfAtLeast(
                places.floorOf(measurement, places.count() / 2, s) / 2);
        addShares(rows.time(plan.snapshots()[snapshot].t), shares, plan.scenario().species).endRow();
    }
}

template <class Places>
void fillBalance(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    if (!plan.scenario().species.isSpinOne())
        return;
    const double factor = balanceFactor(plan.scenario()).value_or(1);
    for (const std::size_t snapshot : rows.snapshots()) {
        const Places places{plan, snapshot};
        const Replicas replicas =
            replicasOf(measurement.sums, {Places::sums}, snapshot, [&](const BlockMeans& means) {
                std::vector<double> sides;
                for (std::size_t place = 0; place < places.count(); ++place) {
                    const Populations p = places.at(means[0], place);
                    sides.insert(sides.end(), {p[speciesPlus] * p[speciesMinus],
                                               factor * p[speciesZero] * p[speciesZero]});
                }
                return sides;
            });
        for (std::size_t place = 0; place < places.count(); ++place) {
            places.addPlace(rows, place).add("opposite", replicas.estimate(2 * place));
            rows.add("zeros", replicas.estimate(2 * place + 1)).endRow();
        }
    }
}

} // namespace

std::vector<Table> balanceTablesOfFront() {
    return {{"front_middle", fillMiddle<BinsOfFront>}, {"front_balance", fillBalance<BinsOfFront>}};
}

std::vector<Table> balanceTablesOfInterface() {
    return {{"interface_middle", fillMiddle<ParticlesAtInterface>},
            {"interface_balance", fillBalance<ParticlesAtInterface>}};
}

} // namespace frontlab
