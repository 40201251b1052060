#include "core/bands/lattice.h"
#include "core/base/in_use.h"
#include "core/io/laboratory_tables.h"
#include "core/io/result_file.h"
#include "core/io/text_file.h"
#include "core/measure/configuration.h"
#include "core/probes/profile.h"
#include "tests/support/physics.h"

#include <QRegularExpression>

namespace frontlab::examples {

Needs occupancyNeeds(const Scenario& /*scenario*/, const Layout& layout) {
    Needs needs{.sums = {{"occupancy", Pooling::SumAndSquare, layout.snapshots.size(), 1}}};
    for (const Snapshot& snapshot : layout.snapshots)
        needs.regions.push_back({snapshot.window.span, snapshot.t});
    return needs;
}

class OccupancyRecorder final : public Recorder {
public:
    explicit OccupancyRecorder(const Plan& plan) : plan_(plan) {}

    void begin(Sums& sums, std::size_t /*block*/) override { cells_ = &sums.accumulators.at("occupancy"); }

    void record(std::size_t snapshot, Configuration& gas) override {
        const auto lines = gas.linesIn(plan_.snapshots()[snapshot].window.span);
        cells_->add(snapshot, 0, static_cast<double>(lines.size()));
    }

private:
    const Plan& plan_;
    Accumulator* cells_ = nullptr;
};

void fillOccupancy(const Measurement& measurement, Rows& rows) {
    for (const std::size_t snapshot : rows.snapshots()) {
        rows.time(measurement.plan->snapshots()[snapshot].t);
        rows.add("N", meanOf(measurement, "occupancy", snapshot, 0, 1));
        rows.endRow(measurement, snapshot);
    }
}

extern const Probe occupancyProbe{.name = "occupancy",
                                  .tables = {{"occupancy", fillOccupancy}},
                                  .needs = occupancyNeeds,
                                  .recorder = makeRecorder<OccupancyRecorder>};

/// Slow pairs reflect and fast ones pass: T = tanh²θ.
class SoftSMatrix final : public SMatrix {
public:
    void outcomesAt(std::span<const double> thetas, OutcomeProbabilities* outcomes) const override {
        for (const double theta : thetas)
            *outcomes++ = {.transmit = std::pow(std::tanh(theta), 2)};
    }
};

extern constinit const Rule softRule{
    .name = "soft",
    .label = "Soft",
    .summary = "Slow pairs reflect, and fast ones pass.",
    .make = [](const Settings&, const Species&) -> std::shared_ptr<const SMatrix> {
        return std::make_shared<SoftSMatrix>();
    },
};

class Gapped final : public Lattice {
public:
    double energy(double p) const override { return 3 - 2 * std::cos(p); }
    double speedLimit() const override { return 2; }
};

extern constinit const BandKind gappedBand{
    .name = "gapped",
    .label = "Gapped lattice",
    .summary = "ε = 3 − 2 cos p.",
    .units = unitsOfLattice,
    .make = [](const Settings&) -> std::shared_ptr<const Band> { return sharedWhileInUse<Gapped>(); },
};

} // namespace frontlab::examples

namespace frontlab::test {

class WorkedExamplesTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { addBand(examples::gappedBand); }

    void theManualShowsThisCode() {
        const auto textOf = [](const std::string& file) {
            return QString::fromStdString(readText(FRONTLAB_SOURCE_DIR + file)).simplified();
        };
        const QString code = textOf("/tests/core/worked_examples_test.cpp");
        int shown = 0;
        for (const auto& block :
             QRegularExpression("```cpp (.*?) ```").globalMatch(textOf("/docs/architecture.md"))) {
            QVERIFY2(code.contains(block.captured(1)), qPrintable(block.captured(1)));
            ++shown;
        }
        QCOMPARE(shown, 3);
    }

    void theProbeWorksThroughTheRealList() {
        addProbe(examples::occupancyProbe);
        const Scenario scenario = scenarioWith(
            "both.beta=1 observe.times=50 observe.window=0,100 observe.frames=2 run.frame_stride=4 "
            "run.samples=3000 units.gap=8.6meV units.velocity=11nm/ps");
        const Scratch scratch;
        saveResult(simulate(scenario), scratch.path("run.h5"));
        const Result result = loadResult(scratch.path("run.h5"));
        QVERIFY(result.sums.hasThinnedFrames());

        const DataTable frames = tableAt(result, "occupancy", result.plan->chronology());
        QCOMPARE(frames.rows(), 4U);
        Pulls pulls;
        for (std::size_t row = 0; row < frames.rows(); ++row)
            pulls.add(frames.estimate(row, "N"), 100 * scenario.initial.left().density());
        VERIFY_PULLS(pulls, 4);

        const DataTable natural = tableOf(result, "occupancy");
        const DataTable laboratory = inLaboratoryUnits(natural, unitsOf(scenario.settings).value());
        VERIFY_NEAR(laboratory.at(0, "t [ps]"), 50 * hbarInMeVPs / 8.6, 1e-12);
        QCOMPARE(laboratory.at(0, "N"), natural.at(0, "N"));
    }

    /// A gap only lowers the weight, by exp(−β).
    void theBandWorksThroughTheRealList() {
        const QString gas =
            "model.scattering=o3 model.statistics=fermi both.beta=1 observe.times=20 run.samples=50 ";
        const auto profileOn = [&](const QString& band) {
            return tableOf(simulateFor(scenarioWith(gas + band), "profile"), "profile");
        };
        const DataTable gapped = profileOn("model.dispersion=gapped");
        const DataTable hopping = profileOn("model.dispersion=hopping both.weight=0.36787944117144233");
        for (std::size_t row = 0; row < gapped.rows(); ++row) {
            VERIFY_NEAR(gapped.at(row, "m"), hopping.at(row, "m"), 1e-9);
            VERIFY_NEAR(gapped.at(row, "e_theory"), hopping.at(row, "e_theory") + hopping.at(row, "n_theory"),
                        1e-9);
        }
    }

    /// Sine-Gordon kinks at ξ = 2 pass with tanh²(θ/2).
    void theRuleLetsSpinThrough() {
        const auto kinks = scenarioWith("model.scattering=sine-gordon model.coupling=2").scattering;
        Scenario scenario = scenarioWith("model.scattering=constant observe.times=50 run.samples=100");
        scenario.scattering = examples::softRule.make(scenario.settings, scenario.species);
        VERIFY_NEAR(scenario.scattering->outcomes(0.7).transmit, kinks->outcomes(1.4).transmit, 1e-12);
        const Result result = simulate(Result(Plan::make(scenario, Request::only("mixing"))));
        const DataTable table = tableOf(result, "mixing");
        QVERIFY(table.at(0, "passed") > mostSigmas * table.at(0, "passed_err"));
    }
};

FRONTLAB_SUITE(worked_examples, WorkedExamplesTest)

} // namespace frontlab::test

#include "worked_examples_test.moc"
