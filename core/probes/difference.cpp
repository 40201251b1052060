#include "core/probes/difference.h"

#include "core/measure/histogram.h"

namespace frontlab {
namespace {

Needs differenceNeeds(const Scenario& scenario, const Layout& layout) {
    const std::size_t rows = layout.snapshots.size();
    const Grid& grid = layout.snapshots.front().front;
    const std::size_t species = scenario.species.count();
    return {
        .sums = {{"front_difference", Pooling::SumAndSquare, rows, histogramCells(grid, scenario.species)},
                 {"front_difference", Pooling::SumByBlock, rows, grid.bins * species},
                 {"interface_difference", Pooling::SumAndSquare, rows, interfaceParticles * species}},
        .interface = true,
        .classicalTwin = true};
}

class DifferenceRecorder final : public Recorder {
public:
    explicit DifferenceRecorder(const Plan& plan) : plan_(plan), histogram_(plan.scenario().species) {}

    void begin(Sums& sums, std::size_t block) override {
        sums_ = &sums;
        block_ = block;
    }

    void record(std::size_t snapshot, Configuration& gas) override {
        const auto around = lessClassical(gas.meansOn(gas.now().aroundInterface()), gas).shares;
        Accumulator& interface = sums_->accumulators.at("interface_difference");
        for (std::size_t cell = 0; cell < around.size(); ++cell)
            interface.add(snapshot, cell, around[cell]);
        const Grid& grid = plan_.snapshots()[snapshot].front;
        histogram_.add(lessClassical(gas.meansIn(grid.span), gas), gas, grid, {0, grid.bins},
                       sums_->accumulators.at("front_difference"), snapshot,
                       sums_->blockSums.at("front_difference").rowOf(block_, snapshot));
    }

private:
    MeanSpins lessClassical(MeanSpins quantum, const Configuration& gas) {
        shares_.resize(quantum.shares.size());
        gas.classicalTwin().readMeans(gas.now(), quantum.lines, shares_);
        std::ranges::transform(quantum.shares, shares_, shares_.begin(), std::minus());
        return {quantum.lines, shares_};
    }

    const Plan& plan_;
    Histogram histogram_;
    std::vector<double> shares_;
    Sums* sums_ = nullptr;
    std::size_t block_ = 0;
};

void fillDifference(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    for (const std::size_t snapshot : rows.snapshots()) {
        const Profile profile = differenceOf(measurement, snapshot);
        for (std::size_t bin = 0; bin < profile.grid.bins; ++bin) {
            rows.place(plan.theory(), profile.grid.centre(bin), profile.t);
            for (const Observable q : observablesOf(plan.scenario().species))
                if (dependsOnSpin(q))
                    rows.add(observableName(q, plan.scenario().species), profile.bins[bin][q],
                             dimensionOf(q));
            rows.endRow(measurement, snapshot);
        }
    }
}

void fillInterfaceDifference(const Measurement& measurement, Rows& rows) {
    for (const std::size_t snapshot : rows.snapshots())
        for (const auto& [k, shares] : interfaceDifference(measurement, snapshot))
            addShares(rows.add("k", k), shares, measurement.plan->scenario().species).endRow();
}

/// The classical spins' own m and densities of the species, on the front's grid.
void fillClassicalFront(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    const Species& species = plan.scenario().species;
    std::vector<Observable> known{Observable::M};
    for (std::size_t s = 0; s < species.count(); ++s)
        known.push_back(densityOf(s));
    for (const std::size_t snapshot : rows.snapshots()) {
        const Grid& grid = plan.snapshots()[snapshot].front;
        const Replicas replicas = replicasOf(
            measurement.sums, {"front", "front_difference"}, snapshot, [&](const BlockMeans& means) {
                std::vector<double> values;
                for (std::size_t bin = 0; bin < grid.bins; ++bin) {
                    const Densities carried =
                        carriedBy(0, 0, classicalFrontSpecies(plan, snapshot, means, bin), species);
                    for (const Observable q : known)
                        values.push_back(carried[q]);
                }
                return values;
            });
        for (std::size_t bin = 0; bin < grid.bins; ++bin) {
            rows.add("x", grid.centre(bin), dimensions::length);
            for (std::size_t i = 0; i < known.size(); ++i)
                rows.add(observableName(known[i], species), replicas.estimate(bin * known.size() + i),
                         dimensions::density);
            rows.endRow();
        }
    }
}

} // namespace

extern const Probe differenceProbe{
    .name = "difference",
    .tables = {{"difference", fillDifference}},
    .needs = differenceNeeds,
    .recorder = makeRecorder<DifferenceRecorder>,
    .conditions = {conditions::quantumSpins, conditions::junction},
    .alongside = {"front"},
    .seesEveryFrame = true,
    .details = {{"interface_difference", fillInterfaceDifference}, {"classical_front", fillClassicalFront}}};

Profile differenceOf(const Measurement& measurement, std::size_t snapshot) {
    Profile profile = countedProfile(measurement, snapshot, Region::Front, "front_difference");
    for (auto& bin : profile.bins)
        for (const Observable q : {Observable::N, Observable::Jn, Observable::E, Observable::Je})
            bin[q] = {0, 0};
    return profile;
}

std::vector<InterfaceParticle> interfaceDifference(const Measurement& measurement, std::size_t snapshot) {
    return interfacePopulations(measurement, snapshot, "interface_difference");
}

Populations classicalFrontSpecies(const Plan& plan, std::size_t snapshot, const BlockMeans& means,
                                  std::size_t bin) {
    Populations densities = frontSpecies(plan, snapshot, means[0], bin);
    const std::size_t species = plan.scenario().species.count();
    for (std::size_t s = 0; s < species; ++s)
        densities[s] -= means[1][bin * species + s] / plan.snapshots()[snapshot].front.binWidth();
    return densities;
}

} // namespace frontlab
