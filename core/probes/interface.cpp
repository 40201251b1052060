#include "core/probes/interface.h"

#include "core/measure/configuration.h"
#include "core/measure/event_size.h"
#include "core/probes/balance.h"

namespace frontlab {
namespace {

Needs interfaceNeeds(const Scenario& scenario, const Layout& layout) {
    const std::size_t cells = interfaceParticles * scenario.species.count();
    return {.sums = {{"interface", Pooling::SumAndSquare, layout.snapshots.size(), cells},
                     {"interface", Pooling::SumByBlock, layout.snapshots.size(), cells}},
            .interface = true};
}

class InterfaceRecorder final : public Recorder {
public:
    explicit InterfaceRecorder(const Plan& /*plan*/) {}

    void begin(Sums& sums, std::size_t block) override {
        sums_ = &sums.accumulators.at("interface");
        block_ = sums.blockSums.at("interface").rowOf(block, 0);
    }

    void record(std::size_t snapshot, Configuration& gas) override {
        const auto shares = gas.meansOn(gas.now().aroundInterface()).shares;
        for (std::size_t cell = 0; cell < shares.size(); ++cell) {
            sums_->add(snapshot, cell, shares[cell]);
            block_[snapshot * shares.size() + cell] += shares[cell];
        }
    }

private:
    Accumulator* sums_ = nullptr;
    double* block_ = nullptr;
};

void fillInterface(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    for (const std::size_t snapshot : rows.snapshots())
        for (const auto& [k, shares] : interfacePopulations(measurement, snapshot))
            addShares(rows.time(plan.snapshots()[snapshot].t).add("k", k), shares, plan.scenario().species)
                .endRow(measurement, snapshot);
}

} // namespace

extern const Probe interfaceProbe{.name = "interface",
                                  .tables = {{"interface", fillInterface}},
                                  .needs = interfaceNeeds,
                                  .recorder = makeRecorder<InterfaceRecorder>,
                                  .conditions = {conditions::junction},
                                  .details = balanceTablesOfInterface()};

std::vector<InterfaceParticle> interfacePopulations(const Measurement& measurement, std::size_t snapshot,
                                                    const std::string& sums) {
    const Plan& plan = *measurement.plan;
    const std::size_t count = plan.scenario().species.count();
    std::vector<InterfaceParticle> particles(interfaceParticles);
    for (std::size_t particle = 0; particle < interfaceParticles; ++particle) {
        const EventSize event(plan, particle < interfaceReach, plan.snapshots()[snapshot].t);
        particles[particle].k = placeInOrder(particle);
        for (std::size_t species = 0; species < count; ++species)
            particles[particle].shares[species] =
                meanOf(measurement.sums.accumulators.at(sums), snapshot, particle * count + species,
                       measurement.sums.countAt(snapshot), event.ofShare(species));
    }
    return particles;
}

} // namespace frontlab
