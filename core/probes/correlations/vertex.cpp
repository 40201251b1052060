#include "core/measure/data_table.h"
#include "core/probes/correlations/law_reader.h"

namespace frontlab {
namespace {

/// Each snapshot has a place for the front.
LawPlaces vertexPlaces(const Scenario& scenario) {
    const bool countIsEnough = !scenario.quantum() && scenario.estimator.hasExactMeans() &&
                               scenario.scattering->outcome() == Outcome::AlwaysReflects &&
                               scenario.motion->keepsOrder();
    return {"vertex", countIsEnough ? TransferSample::ParticleCount : sampleOfSpins(scenario), 1};
}

Grid frontPlaceOf(const Snapshot& when) {
    return {when.front.span, 1};
}

Needs vertexNeeds(const Scenario& scenario, const Layout& layout) {
    Needs needs = vertexPlaces(scenario).needs(scenario, layout);
    needs.regions = {{{0, 0}, 0}};
    needs.ownTimes = {0};
    for (const Snapshot& when : layout.snapshots) {
        const double front = frontPlaceOf(when).centre(0);
        needs.regions.push_back({hull(when.window.span, {front, front}), when.t});
    }
    return needs;
}

class VertexRecorder final : public Recorder {
public:
    explicit VertexRecorder(const Plan& plan)
        : plan_(plan), places_(vertexPlaces(plan.scenario())), laws_(places_) {}

    void begin(Sums& sums, std::size_t /*block*/) override { laws_.begin(sums); }
    void recordOwn(std::size_t /*which*/, Configuration& gas) override { laws_.start(gas); }

    void record(std::size_t snapshot, Configuration& gas) override {
        const std::size_t place = places_.before(plan_.scenario(), snapshot);
        const Snapshot& when = plan_.snapshots()[snapshot];
        laws_.moveTo(gas, hull(when.window.span, when.front.span).low);
        laws_.add(gas, frontPlaceOf(when), place);
        laws_.add(gas, LawPlaces::gridAt(plan_, snapshot), place + 1);
    }

private:
    const Plan& plan_;
    LawPlaces places_;
    TransferLaws laws_;
};

std::vector<MeanPhase> vertexAcross(const Measurement& measurement, std::size_t snapshot) {
    const Plan& plan = *measurement.plan;
    const LawPlaces places = vertexPlaces(plan.scenario());
    const LawReader reader(measurement, places);
    const Grid grid = LawPlaces::gridAt(plan, snapshot);
    std::vector<MeanPhase> values(grid.bins);
    for (std::size_t bin = 0; bin < grid.bins; ++bin)
        values[bin] = reader.phaseAt(places.before(plan.scenario(), snapshot) + 1 + bin,
                                     plan.snapshots()[snapshot].t == 0 && grid.centre(bin) == 0);
    return values;
}

void fillVertex(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    const VertexTheory theory(plan.scenario(), plan.theory());
    for (const std::size_t snapshot : rows.snapshots()) {
        const Snapshot& when = plan.snapshots()[snapshot];
        const Grid grid = LawPlaces::gridAt(plan, snapshot);
        const std::vector<MeanPhase> measured = vertexAcross(measurement, snapshot);
        for (std::size_t bin = 0; bin < measured.size(); ++bin) {
            const std::complex<double> exact = theory.reflective(grid.centre(bin), when.t);
            rows.place(plan.theory(), grid.centre(bin), when.t);
            rows.add("G_re", measured[bin].real, exact.real())
                .add("G_im", measured[bin].imaginary, exact.imag());
            rows.endRow(measurement, snapshot);
        }
    }
}

void endRowOfVertex(Rows& row, const MeanPhase& vertex) {
    row.add("G_re", vertex.real).add("G_im", vertex.imaginary).add("G_abs", vertex.modulus).endRow();
}

void endRowOfVertex(Rows& row, std::complex<double> exact) {
    row.add("G_re", exact.real()).add("G_im", exact.imag()).add("G_abs", std::abs(exact)).endRow();
}

/// Without the theory, which would take too long for all frames.
void fillVertexAcross(const Measurement& measurement, Rows& rows) {
    for (const std::size_t snapshot : rows.snapshots()) {
        const Grid grid = LawPlaces::gridAt(*measurement.plan, snapshot);
        const std::vector<MeanPhase> measured = vertexAcross(measurement, snapshot);
        for (std::size_t bin = 0; bin < grid.bins; ++bin)
            endRowOfVertex(rows.add("x", grid.centre(bin), dimensions::length), measured[bin]);
    }
}

void fillVertexAtFront(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    const LawPlaces places = vertexPlaces(plan.scenario());
    const LawReader reader(measurement, places);
    for (const std::size_t snapshot : rows.snapshots()) {
        const double t = plan.snapshots()[snapshot].t;
        endRowOfVertex(rows.time(t), reader.phaseAt(places.before(plan.scenario(), snapshot), t == 0));
    }
}

void fillExactVertexAcross(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    const VertexTheory theory(plan.scenario(), plan.theory());
    for (const std::size_t snapshot : rows.snapshots()) {
        const Snapshot& when = plan.snapshots()[snapshot];
        for (const double x : evenPlacesOfCurve(when.window.span))
            endRowOfVertex(rows.add("x", x, dimensions::length), theory.reflective(x, when.t));
    }
}

void fillExactVertexAtFront(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    const VertexTheory theory(plan.scenario(), plan.theory());
    for (const double t : timesOfCurve(plan, 80))
        endRowOfVertex(rows.time(t), theory.reflective(plan.theory().front().speed * t, t));
}

} // namespace

extern const Probe vertexProbe{
    .name = "vertex",
    .tables = {{"vertex", fillVertex}},
    .needs = vertexNeeds,
    .recorder = makeRecorder<VertexRecorder>,
    .conditions = {conditions::junction, conditions::countableTransfer, fewEnoughPlaces},
    .measured = [](const Scenario&) { return Measured::OnRequest; },
    .seesEveryFrame = true,
    .details = {{"vertex_across", fillVertexAcross},
                {"vertex_at_front", fillVertexAtFront},
                {"exact_vertex_across", fillExactVertexAcross},
                {"exact_vertex_at_front", fillExactVertexAtFront}}};

} // namespace frontlab
