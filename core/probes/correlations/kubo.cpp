#include "core/probes/correlations/kubo.h"

#include "core/probes/correlations/correlation.h"
#include "core/probes/correlations/current_correlator.h"

namespace frontlab {
namespace {

Needs kuboNeeds(const Scenario& scenario, const Layout& /*layout*/) {
    return CorrelationSampling(scenario, CurrentCorrelator::cones)
        .needs({{"kubo", Pooling::SumAndSquare, scenario.times.size(), greenKuboColumns}}, {0},
               50e-9 * static_cast<double>(scenario.times.size() + 2));
}

class KuboRecorder final : public Recorder {
public:
    explicit KuboRecorder(const Plan& plan)
        : firstFrame_(plan.firstFrame()), sampling_(plan.scenario(), CurrentCorrelator::cones),
          pairing_(sampling_), correlator_(sampling_) {}

    void begin(Sums& sums, std::size_t /*block*/) override { sums_ = &sums.accumulators.at("kubo"); }

    void recordOwn(std::size_t /*which*/, Configuration& gas) override {
        pairing_.start(gas);
        correlator_.start(pairing_);
    }

    void record(std::size_t snapshot, Configuration& gas) override {
        if (snapshot >= firstFrame_)
            return;
        pairing_.moveTo(gas, correlator_.regionAt(gas.t()));
        addGreenKubo(*sums_, snapshot, greenKuboOf(correlator_.measure(pairing_), sampling_.gas(), gas.t()));
    }

private:
    std::size_t firstFrame_;
    CorrelationSampling sampling_;
    Pairing pairing_;
    CurrentCorrelator correlator_;
    Accumulator* sums_ = nullptr;
};

void fillKubo(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    const auto& theory = plan.derived<ExactCorrelations>();
    const CorrelationSampling sampling(plan.scenario(), CurrentCorrelator::cones);
    for (const std::size_t snapshot : rows.snapshots()) {
        if (snapshot >= plan.firstFrame())
            continue;
        const double t = plan.snapshots()[snapshot].t;
        auto measured = meanGreenKubo(measurement.sums.accumulators.at("kubo"), snapshot,
                                      measurement.sums.count, sampling, t);
        auto exact = greenKuboOf(theory.currentAt(t), theory.gas(), t);
        // Without any spin there is nothing to diffuse.
        if (theory.gas().susceptibility() == 0) {
            measured.diffusion = {};
            exact.diffusion = notANumber;
        }
        addGreenKubo(rows.time(t), measured, exact);
        rows.endRow(measurement, snapshot);
    }
}

} // namespace

extern const Probe kuboProbe{.name = "kubo",
                             .tables = {{"kubo", fillKubo}},
                             .needs = kuboNeeds,
                             .recorder = makeRecorder<KuboRecorder>,
                             .conditions = conditionsOfUniformTable(),
                             .measured = [](const Scenario&) { return Measured::OnRequest; },
                             .seesEveryFrame = true};

GreenKubo<double> greenKuboOf(const CurrentCorrelation& current, const UniformGas& gas, double t) {
    const double integral = current.integral + current.plateau * t;
    return {current.decaying + current.plateau,
            gas.susceptibility() > 0 ? integral / gas.susceptibility() : 0, current.plateau};
}

void addGreenKubo(Accumulator& sums, std::size_t row, const GreenKubo<double>& values) {
    sums.add(row, 0, values.correlator);
    sums.add(row, 1, values.diffusion);
    sums.add(row, 2, values.drude);
}

void addGreenKubo(Rows& row, const GreenKubo<Estimate>& measured, const GreenKubo<double>& exact) {
    constexpr Dimension ofCurrents{.length = 1, .time = -2};
    row.add("K", measured.correlator, exact.correlator, ofCurrents);
    row.add("D", measured.diffusion, exact.diffusion, dimensions::diffusivity);
    row.add("drude", measured.drude, exact.drude, ofCurrents);
}

GreenKubo<Estimate> meanGreenKubo(const Accumulator& sums, std::size_t row, std::uint64_t count,
                                  const CorrelationSampling& sampling, double t) {
    const UniformGas& gas = sampling.gas();
    const double oneSpin = sampling.squareOfOneSpin() * gas.velocityVariance() / sampling.regionAt(0).width();
    const auto event = greenKuboOf({oneSpin, oneSpin * std::min(t, gas.flightTime())}, gas, t);
    return {meanOfContinuous(sums, row, 0, count, event.correlator),
            meanOfContinuous(sums, row, 1, count, event.diffusion), meanOfContinuous(sums, row, 2, count)};
}

Estimate meanOfContinuous(const Accumulator& sums, std::size_t row, std::size_t column, std::uint64_t count,
                          double eventSize) {
    const double rounding = 1e-8 * std::sqrt(sums.square[row * sums.columns + column]);
    return meanOf(sums, row, column, count, std::max(rounding, eventSize));
}

} // namespace frontlab
