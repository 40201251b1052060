#include "core/measure/data_table.h"
#include "core/probes/correlations/transfer_laws.h"
#include "core/theory/vertex_correlator.h"

namespace frontlab {
namespace {

/// Frames only feed the map and the time bar.
constexpr std::size_t mostPlacesOfFrame = 81;
constexpr std::size_t mostVertexPlaces = 100'000;

std::size_t binsOfFrame(const Scenario& scenario) {
    return std::min(scenario.bins, mostPlacesOfFrame);
}

/// Each snapshot has a place for the front, and then one for each bin.
std::size_t placesBefore(const Scenario& scenario, std::size_t snapshot) {
    const std::size_t times = std::min(snapshot, scenario.times.size());
    return times * (scenario.bins + 1) + (snapshot - times) * (binsOfFrame(scenario) + 1);
}

/// G is measured at the centres of these bins: the window's, or fewer at a frame.
Grid vertexGrid(const Plan& plan, std::size_t snapshot) {
    const Grid& window = plan.snapshots()[snapshot].window;
    return snapshot < plan.firstFrame() ? window : Grid{window.span, binsOfFrame(plan.scenario())};
}

Grid frontPlaceOf(const Snapshot& when) {
    return {when.front.span, 1};
}

Needs vertexNeeds(const Scenario& scenario, const Layout& layout) {
    const TransferSample sample = transferSampleOf(scenario);
    const std::size_t places = placesBefore(scenario, layout.snapshots.size());
    Needs needs{.sums = TransferLaws::shapes(scenario, places),
                .regions = {{{0, 0}, 0}},
                .ownTimes = {0},
                .histories = sample == TransferSample::OneHistory || sample == TransferSample::Histories,
                .secondsPerSample = static_cast<double>(places) * (isALaw(sample) ? 120e-9 : 30e-9)};
    for (const Snapshot& when : layout.snapshots) {
        const double front = frontPlaceOf(when).centre(0);
        needs.regions.push_back({hull(when.window.span, {front, front}), when.t});
    }
    return needs;
}

class VertexRecorder final : public Recorder {
public:
    explicit VertexRecorder(const Plan& plan) : plan_(plan), laws_(plan.scenario()) {}

    void begin(Sums& sums, std::size_t /*block*/) override { laws_.begin(sums); }
    void recordOwn(std::size_t /*which*/, Configuration& gas) override { laws_.start(gas); }

    void record(std::size_t snapshot, Configuration& gas) override {
        const std::size_t place = placesBefore(plan_.scenario(), snapshot);
        const Snapshot& when = plan_.snapshots()[snapshot];
        laws_.moveTo(gas, hull(when.window.span, when.front.span).low);
        laws_.add(gas, frontPlaceOf(when), place);
        laws_.add(gas, vertexGrid(plan_, snapshot), place + 1);
    }

private:
    const Plan& plan_;
    TransferLaws laws_;
};

/// G = ⟨exp(iφM)⟩ at one place. The run keeps the law of M, so φ may change without a new run.
struct Vertex {
    Estimate real;
    Estimate imaginary;
    Estimate modulus;
};

/// Turns the summed laws of a place into G at the scenario's angle.
class VertexReader {
public:
    explicit VertexReader(const Measurement& measurement)
        : sums_(measurement.sums), scenario_(measurement.plan->scenario()),
          theory_(scenario_, measurement.plan->theory()), sample_(transferSampleOf(scenario_)),
          turn_(phaseOf(theory_.angle() * scenario_.species.step())), event_(eventSize()) {}

    /// At the origin nothing has passed, for certain.
    Vertex at(std::size_t place, bool origin) const {
        const auto [sum, squaredModulus, square] = momentsAt(place);
        // One more particle turns a configuration's value, and so changes it in proportion to its size. Where
        // the spins are averaged exactly, the rare configurations that few particles pass can outweigh all
        // that were seen.
        const double size = sample_ == TransferSample::ParticleCount
                                ? 1
                                : std::sqrt(std::max(0.0, squaredModulus) / static_cast<double>(sums_.count));
        const auto along = [&](std::complex<double> direction) {
            const std::complex<double> back = std::conj(direction);
            const double event =
                std::abs(direction.real()) * event_.real() + std::abs(direction.imag()) * event_.imag();
            return meanOf((sum * back).real(), (squaredModulus + (square * back * back).real()) / 2,
                          sums_.count, origin ? 0 : size * event);
        };
        return {along(1), along({0, 1}), along(std::abs(sum) > 0 ? sum / std::abs(sum) : 1)};
    }

private:
    /// Over the configurations' values g: Σg, Σ|g|² and Σg².
    struct Moments {
        std::complex<double> sum;
        double squaredModulus = 0;
        std::complex<double> square;
    };

    std::complex<double> transformOf(const IntegerLaw& law, int multiple = 1) const {
        const std::complex<double> turn = multiple == 1 ? turn_ : turn_ * turn_;
        std::complex<double> sum;
        for (std::size_t i = law.probabilities.size(); i-- > 0;)
            sum = sum * turn + law.probabilities[i];
        return sum * phaseOf(theory_.angle() * scenario_.species.step() *
                             static_cast<double>(multiple * law.first));
    }

    Moments momentsAt(std::size_t place) const {
        const IntegerLaw& law = sums_.counts.at("vertex")[place];
        if (isALaw(sample_))
            return {transformOf(law), transformOf(sums_.counts.at("vertex_differences")[place]).real(),
                    transformOf(sums_.counts.at("vertex_pair_sums")[place])};
        if (sample_ == TransferSample::OneHistory)
            return {transformOf(law), static_cast<double>(sums_.count), transformOf(law, 2)};
        Moments moments;
        for (std::int64_t passed = law.first; passed < law.end(); ++passed) {
            const std::complex<double> value = theory_.afterPassing(passed);
            moments.sum += law.at(passed) * value;
            moments.squaredModulus += law.at(passed) * std::norm(value);
            moments.square += law.at(passed) * value * value;
        }
        return moments;
    }

    /// The most that one more particle does to the real and to the imaginary part of a configuration's value.
    std::complex<double> eventSize() const {
        std::vector<std::complex<double>> phases;
        if (sample_ == TransferSample::ParticleCount)
            phases = {theory_.afterPassing(1), theory_.afterPassing(-1)};
        for (std::size_t species = 0;
             sample_ != TransferSample::ParticleCount && species < scenario_.species.count(); ++species)
            if (scenario_.initial.holds(species) || scenario_.scattering->transmutes())
                phases.push_back(phaseOf(theory_.angle() * scenario_.species.charge(species)));
        std::complex<double> largest;
        for (const std::complex<double> phase : phases)
            largest = {std::max(largest.real(), 1 - phase.real()),
                       std::max(largest.imag(), std::abs(phase.imag()))};
        return largest;
    }

    const Sums& sums_;
    const Scenario& scenario_;
    VertexTheory theory_;
    TransferSample sample_;
    std::complex<double> turn_; ///< What one step of M does to the phase.
    std::complex<double> event_;
};

std::vector<Vertex> vertexAcross(const Measurement& measurement, std::size_t snapshot) {
    const Plan& plan = *measurement.plan;
    const VertexReader reader(measurement);
    const Grid grid = vertexGrid(plan, snapshot);
    std::vector<Vertex> values(grid.bins);
    for (std::size_t bin = 0; bin < grid.bins; ++bin)
        values[bin] = reader.at(placesBefore(plan.scenario(), snapshot) + 1 + bin,
                                plan.snapshots()[snapshot].t == 0 && grid.centre(bin) == 0);
    return values;
}

Vertex vertexAtFront(const Measurement& measurement, std::size_t snapshot) {
    const Plan& plan = *measurement.plan;
    return VertexReader(measurement)
        .at(placesBefore(plan.scenario(), snapshot), plan.snapshots()[snapshot].t == 0);
}

void fillVertex(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    const VertexTheory theory(plan.scenario(), plan.theory());
    for (const std::size_t snapshot : rows.snapshots()) {
        const Snapshot& when = plan.snapshots()[snapshot];
        const Grid grid = vertexGrid(plan, snapshot);
        const std::vector<Vertex> measured = vertexAcross(measurement, snapshot);
        for (std::size_t bin = 0; bin < measured.size(); ++bin) {
            const std::complex<double> exact = theory.reflective(grid.centre(bin), when.t);
            rows.place(plan.theory(), grid.centre(bin), when.t);
            rows.add("G_re", measured[bin].real, exact.real())
                .add("G_im", measured[bin].imaginary, exact.imag());
            rows.endRow(measurement, snapshot);
        }
    }
}

void endRowOfVertex(Rows& row, const Vertex& vertex) {
    row.add("G_re", vertex.real).add("G_im", vertex.imaginary).add("G_abs", vertex.modulus).endRow();
}

/// Without the theory, which would take too long for all frames.
void fillVertexAcross(const Measurement& measurement, Rows& rows) {
    for (const std::size_t snapshot : rows.snapshots()) {
        const Grid grid = vertexGrid(*measurement.plan, snapshot);
        const std::vector<Vertex> measured = vertexAcross(measurement, snapshot);
        for (std::size_t bin = 0; bin < grid.bins; ++bin)
            endRowOfVertex(rows.add("x", grid.centre(bin), dimensions::length), measured[bin]);
    }
}

void fillVertexAtFront(const Measurement& measurement, Rows& rows) {
    for (const std::size_t snapshot : rows.snapshots())
        endRowOfVertex(rows.time(measurement.plan->snapshots()[snapshot].t),
                       vertexAtFront(measurement, snapshot));
}

std::optional<std::string> fewEnoughPlaces(const Scenario& scenario) {
    if (const std::size_t places = scenario.bins * scenario.times.size(); places > mostVertexPlaces)
        return "would keep a law at each of " + std::to_string(places) + " places, and the limit is " +
               std::to_string(mostVertexPlaces) + ". Lower observe.bins, or give fewer observe.times.";
    return std::nullopt;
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
    .details = {{"vertex_across", fillVertexAcross}, {"vertex_at_front", fillVertexAtFront}}};

} // namespace frontlab
