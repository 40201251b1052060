#include "core/probes/populations.h"

#include "core/measure/configuration.h"
#include "core/measure/event_size.h"
#include "core/theory/detailed_balance.h"

namespace frontlab {
namespace {

/// A row holds each species' count in the window, then each of those times their total N, and then N.
struct PopulationColumns {
    std::size_t species;

    std::size_t timesTotal(std::size_t which) const { return species + which; }
    std::size_t total() const { return 2 * species; }
};

Needs populationNeeds(const Scenario& scenario, const Layout& layout) {
    const PopulationColumns columns{scenario.species.count()};
    Needs needs{
        .sums = {{"populations", Pooling::SumAndSquare, layout.snapshots.size(), columns.total() + 1}}};
    for (const Snapshot& snapshot : layout.snapshots)
        needs.regions.push_back({snapshot.window.span, snapshot.t});
    return needs;
}

class PopulationRecorder final : public Recorder {
public:
    explicit PopulationRecorder(const Plan& plan) : plan_(plan), columns_{plan.scenario().species.count()} {}

    void begin(Sums& sums, std::size_t /*block*/) override { sums_ = &sums.accumulators.at("populations"); }

    void record(std::size_t snapshot, Configuration& gas) override {
        const Interval window = plan_.snapshots()[snapshot].window.span;
        const Interval disturbed = gas.disturbed();
        const MeanSpins spins =
            gas.meansIn({std::max(window.low, disturbed.low), std::min(window.high, disturbed.high)});
        // The rest of the window holds the two gases as they were.
        const auto countLeftOf = [&](double x) { return static_cast<double>(gas.now().countLeftOf(x)); };
        const double before = countLeftOf(window.low);
        const double all = countLeftOf(std::nextafter(window.high, infinity)) - before;
        const double left =
            disturbed.low > window.low ? std::min(countLeftOf(disturbed.low) - before, all) : 0;
        const double right = all - left - static_cast<double>(spins.lines.size());
        withSpeciesCount(columns_.species, [&](auto species) {
            Populations present{};
            for (std::size_t s = 0; s < species; ++s)
                present[s] = left * plan_.scenario().initial.left().populations[s] +
                             right * plan_.scenario().initial.right().populations[s];
            for (std::size_t i = 0; i < spins.lines.size(); ++i)
                for (std::size_t s = 0; s < species; ++s)
                    present[s] += spins.shares[i * species + s];
            for (std::size_t s = 0; s < species; ++s) {
                sums_->add(snapshot, s, present[s]);
                sums_->add(snapshot, columns_.timesTotal(s), present[s] * all);
            }
        });
        sums_->add(snapshot, columns_.total(), all);
    }

private:
    const Plan& plan_;
    PopulationColumns columns_;
    Accumulator* sums_ = nullptr;
};

void fillPopulations(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    for (const std::size_t snapshot : rows.snapshots())
        addShares(rows.time(plan.snapshots()[snapshot].t), windowPopulations(measurement, snapshot),
                  plan.scenario().species)
            .endRow(measurement, snapshot);
}

/// The populations that the middle of the front tends to, and the c of p₊p₋ = c·p₀². They are nan if the rule
/// has no detailed balance.
void fillBalancedPopulations(const Measurement& measurement, Rows& rows) {
    const Scenario& scenario = measurement.plan->scenario();
    const auto balanced = balanceAtFront(scenario);
    for (std::size_t s = 0; s < scenario.species.count(); ++s)
        rows.add("p_" + scenario.species.name(s), balanced ? (*balanced)[s] : notANumber);
    rows.add("c", balanceFactor(scenario).value_or(notANumber)).endRow();
}

} // namespace

extern const Probe populationsProbe{.name = "populations",
                                    .tables = {{"populations", fillPopulations}},
                                    .needs = populationNeeds,
                                    .recorder = makeRecorder<PopulationRecorder>,
                                    .details = {{"balanced_populations", fillBalancedPopulations}}};

Shares windowPopulations(const Measurement& measurement, std::size_t snapshot) {
    const Accumulator& cells = measurement.sums.accumulators.at("populations");
    const double* sum = &cells.sum[snapshot * cells.columns];
    const double* square = &cells.square[snapshot * cells.columns];
    const PopulationColumns columns{measurement.plan->scenario().species.count()};
    const Snapshot& when = measurement.plan->snapshots()[snapshot];
    const EventSize event(*measurement.plan, when.window.span, when.t);
    const auto samples = static_cast<double>(measurement.sums.countAt(snapshot));
    const double particles = sum[columns.total()];
    Shares shares;
    for (std::size_t species = 0; species < columns.species; ++species) {
        const double share = sum[species] / particles;
        // The error of a ratio is that of the mean of N_μ − share·N.
        const double scatter = square[species] - 2 * share * sum[columns.timesTotal(species)] +
                               share * share * square[columns.total()];
        const double floor = std::pow(event.ofShare(species), 2);
        const double counted = floor > 0 ? std::max(scatter, floor) : 0;
        shares[species] = {share, samples > 1 && particles > 0
                                      ? std::sqrt(counted * samples / (samples - 1)) / particles
                                      : notANumber};
    }
    return shares;
}

Rows& addShares(Rows& row, const Shares& shares, const Species& species) {
    for (std::size_t s = 0; s < species.count(); ++s)
        row.add("p_" + species.name(s), shares[s]);
    return row;
}

} // namespace frontlab
