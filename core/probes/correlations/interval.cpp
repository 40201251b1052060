#include "core/measure/data_table.h"
#include "core/measure/event_size.h"
#include "core/probes/correlations/law_reader.h"
#include "core/theory/interval_statistics.h"

namespace frontlab {
namespace {

LawPlaces intervalPlaces(const Scenario& scenario) {
    return {"interval", sampleOfSpins(scenario)};
}

Needs intervalNeeds(const Scenario& scenario, const Layout& layout) {
    Needs needs = intervalPlaces(scenario).needs(scenario, layout);
    for (const Snapshot& when : layout.snapshots)
        needs.regions.push_back({hull(when.window.span, {0, 0}), when.t});
    return needs;
}

class IntervalRecorder final : public Recorder {
public:
    explicit IntervalRecorder(const Plan& plan)
        : plan_(plan), places_(intervalPlaces(plan.scenario())), laws_(places_) {}

    void begin(Sums& sums, std::size_t /*block*/) override { laws_.begin(sums); }

    void record(std::size_t snapshot, Configuration& gas) override {
        laws_.addFromOrigin(gas, LawPlaces::gridAt(plan_, snapshot),
                            places_.before(plan_.scenario(), snapshot));
    }

private:
    const Plan& plan_;
    LawPlaces places_;
    TransferLaws laws_;
};

void fillInterval(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    const LawPlaces places = intervalPlaces(plan.scenario());
    const LawReader reader(measurement, places);
    for (const std::size_t snapshot : rows.snapshots()) {
        const double t = plan.snapshots()[snapshot].t;
        const Grid grid = LawPlaces::gridAt(plan, snapshot);
        for (std::size_t bin = 0; bin < grid.bins; ++bin) {
            const double x = grid.centre(bin);
            const std::size_t place = places.before(plan.scenario(), snapshot) + bin;
            const bool empty = x == 0 || EventSize(plan, hull({0, 0}, {x, x}), t).ofTotal(Observable::N) == 0;
            MeanPhase phase = reader.phaseAt(place, empty);
            // Right of the origin, the law is that of −M.
            if (x > 0)
                phase.imaginary.value = 0 - phase.imaginary.value;
            const auto exact = reflectiveInterval(plan.scenario(), plan.theory(), std::abs(x), t);
            rows.time(t).add("x", x, dimensions::length);
            rows.add("G_re", phase.real, exact.meanPhase.real());
            rows.add("G_im", phase.imaginary, exact.meanPhase.imag());
            rows.add("variance", reader.varianceAt(place, empty), exact.variance);
            rows.endRow(measurement, snapshot);
        }
    }
}

void fillExactInterval(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    for (const std::size_t snapshot : rows.snapshots()) {
        const Snapshot& when = plan.snapshots()[snapshot];
        for (const double x : evenPlacesOfCurve(when.window.span)) {
            const auto exact = reflectiveInterval(plan.scenario(), plan.theory(), std::abs(x), when.t);
            rows.add("x", x, dimensions::length).add("G_re", exact.meanPhase.real());
            rows.add("G_im", exact.meanPhase.imag()).add("variance", exact.variance).endRow();
        }
    }
}

std::optional<std::string> countableStretch(const Scenario& scenario) {
    if (scenario.spins == SpinKind::CoherentMixed)
        return "is not available for mixed quantum spins. Set model.spins to coherent or classical.";
    return conditions::countableTransfer(scenario);
}

} // namespace

extern const Probe intervalProbe{.name = "interval",
                                 .tables = {{"interval", fillInterval}},
                                 .needs = intervalNeeds,
                                 .recorder = makeRecorder<IntervalRecorder>,
                                 .conditions = {countableStretch, fewEnoughPlaces},
                                 .measured = [](const Scenario&) { return Measured::OnRequest; },
                                 .seesEveryFrame = true,
                                 .details = {{"exact_interval", fillExactInterval}}};

} // namespace frontlab
