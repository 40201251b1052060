#include "core/probes/coherence.h"

#include "core/measure/configuration.h"
#include "core/measure/data_table.h"

#include <cmath>

namespace frontlab {
namespace {

enum CoherenceColumn : std::uint8_t { EntropyColumn, DiscardedColumn, BondColumn, CoherenceColumns };

/// The interface parts no pair until spins pass, so a gas of pairs is also cut at x = 0.
bool isCutAtOrigin(const Scenario& scenario) {
    return scenario.initial.pairs() != Pairs::None;
}

Needs coherenceNeeds(const Scenario& scenario, const Layout& layout) {
    Needs needs{.sums = {{"coherence", Pooling::SumAndSquare, layout.snapshots.size(), CoherenceColumns},
                         {"worst_discarded", Pooling::Maximum, layout.snapshots.size()}},
                .interface = true};
    if (isCutAtOrigin(scenario)) {
        needs.sums.push_back({"entropy_origin", Pooling::SumAndSquare, layout.snapshots.size()});
        for (const Snapshot& when : layout.snapshots)
            needs.regions.push_back({{0, 0}, when.t});
    }
    return needs;
}

class CoherenceRecorder final : public Recorder {
public:
    explicit CoherenceRecorder(const Plan& plan) : cutAtOrigin_(isCutAtOrigin(plan.scenario())) {}

    void begin(Sums& sums, std::size_t /*block*/) override { sums_ = &sums; }

    void record(std::size_t snapshot, Configuration& gas) override {
        const Entanglement state = gas.spins().entanglement();
        Accumulator& cells = sums_->accumulators.at("coherence");
        cells.add(snapshot, EntropyColumn, state.entropy);
        cells.add(snapshot, DiscardedColumn, state.discarded);
        cells.add(snapshot, BondColumn, static_cast<double>(state.bond));
        double& worst = sums_->maxima.at("worst_discarded").values[snapshot];
        worst = std::max(worst, state.discarded);
        if (cutAtOrigin_)
            sums_->accumulators.at("entropy_origin")
                .add(snapshot, 0, gas.spins().entropyBelow(gas.now(), gas.now().pointAt(0)));
    }

private:
    bool cutAtOrigin_;
    Sums* sums_ = nullptr;
};

void addDiscardedWeight(const Measurement& measurement, std::size_t snapshot, Rows& row) {
    row.add("discarded_weight", coherenceOf(measurement, snapshot).discarded.value);
}

void fillCoherence(const Measurement& measurement, Rows& rows) {
    for (const std::size_t snapshot : rows.snapshots()) {
        const double t = measurement.plan->snapshots()[snapshot].t;
        const Coherence state = coherenceOf(measurement, snapshot);
        rows.time(t).add("entropy", state.entropy).add("bond", state.bond);
        rows.add("discarded_weight_max", state.worstDiscarded);
        addDiscardedWeight(measurement, snapshot, rows);
        if (isCutAtOrigin(measurement.plan->scenario()))
            rows.add("entropy_origin", meanOf(measurement, "entropy_origin", snapshot, 0, t > 0 ? 1 : 0));
        if (rows.withDetails())
            rows.add("discarded", state.discarded);
        rows.endRow();
    }
}

/// Reflecting partners stay neighbours, so x = 0 parts one pair if its crossing number is odd, and else none.
double reflectiveEntropyAtOrigin(const Theory& theory, double t) {
    const auto law = theory.particlesPast(0, t);
    if (!law)
        return notANumber;
    double entropy = 0;
    for (std::int64_t s = law->first; theory.hasOppositePartners() && s < law->end(); ++s)
        for (const double share : s > 0 ? theory.leftSpins() : theory.rightSpins())
            entropy -= s % 2 == 0 || share == 0 ? 0 : law->at(s) * share * std::log(share);
    return entropy;
}

void fillExactEntropy(const Measurement& measurement, Rows& rows) {
    for (const double t : timesOfCurve(*measurement.plan))
        rows.time(t).add("entropy_origin", reflectiveEntropyAtOrigin(measurement.plan->theory(), t)).endRow();
}

} // namespace

extern const Probe coherenceProbe{.name = "coherence",
                                  .tables = {{"coherence", fillCoherence, "entropy_origin"}},
                                  .needs = coherenceNeeds,
                                  .recorder = makeRecorder<CoherenceRecorder>,
                                  .conditions = {conditions::quantumSpins},
                                  .measured = [](const Scenario&) { return Measured::Always; },
                                  .annotate = addDiscardedWeight,
                                  .seesEveryFrame = true,
                                  .details = {{"exact_entropy", fillExactEntropy}}};

Coherence coherenceOf(const Measurement& measurement, std::size_t snapshot) {
    const Sums& sums = measurement.sums;
    const Accumulator& cells = sums.accumulators.at("coherence");
    const double anyScatter = measurement.plan->snapshots()[snapshot].t > 0 ? 1 : 0;
    return {meanOf(cells, snapshot, EntropyColumn, sums.count, anyScatter),
            meanOf(cells, snapshot, DiscardedColumn, sums.count, 1e-150),
            sums.maxima.at("worst_discarded").values[snapshot],
            meanOf(cells, snapshot, BondColumn, sums.count, 0).value};
}

} // namespace frontlab
