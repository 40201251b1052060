#include "core/probes/correlations/correlation.h"

#include "core/measure/data_table.h"
#include "core/probes/correlations/pair_counter.h"

#include <boost/math/tools/minima.hpp>

#include <numbers>

namespace frontlab {
namespace {

constexpr double conesOfCorrelation = 2;

/// A frame only feeds the time bar, and takes a part of the targets so that many frames stay cheap.
Interval targetsOfSnapshot(const CorrelationSampling& sampling, const Plan& plan, std::size_t snapshot) {
    const Interval all = sampling.regionAt(plan.snapshots()[snapshot].t);
    if (snapshot < plan.firstFrame())
        return all;
    const double middle = (all.low + all.high) / 2;
    const double reach = sampling.regionAt(plan.scenario().times.back()).width() / 8;
    return {middle - reach, middle + reach};
}

Needs correlationNeeds(const Scenario& scenario, const Layout& layout) {
    const CorrelationSampling sampling(scenario, conesOfCorrelation);
    const double origins = sampling.gas().density() * layout.snapshots.back().window.span.width() / 2;
    const double pairs =
        sampling.averagesSpins() ? 0 : std::min(origins, 24.0 * static_cast<double>(scenario.bins));
    const double visits =
        static_cast<double>(scenario.times.size()) + static_cast<double>(scenario.frames) / 5;
    return sampling.needs({{"correlation", Pooling::SumAndSquare, layout.snapshots.size(), 3 * scenario.bins},
                           {"correlation_peak", Pooling::SumByBlock, scenario.times.size(), scenario.bins}},
                          {0}, visits * (50e-9 + 2e-9 * pairs));
}

class CorrelationRecorder final : public Recorder {
public:
    explicit CorrelationRecorder(const Plan& plan)
        : plan_(plan), sampling_(plan.scenario(), conesOfCorrelation), pairing_(sampling_),
          counter_(sampling_) {}

    void begin(Sums& sums, std::size_t block) override {
        sums_ = &sums.accumulators.at("correlation");
        peak_ = sums.blockSums.at("correlation_peak").rowOf(block, 0);
    }

    void recordOwn(std::size_t /*which*/, Configuration& gas) override {
        pairing_.start(gas);
        counter_.start(pairing_);
    }

    void record(std::size_t snapshot, Configuration& gas) override {
        const Interval region = targetsOfSnapshot(sampling_, plan_, snapshot);
        pairing_.moveTo(gas, region);
        const auto bins = counter_.count(pairing_, region.width(), plan_.snapshots()[snapshot].window);
        const double carried = sampling_.gas().meanSpin() * sampling_.gas().meanSpin();
        for (std::size_t bin = 0; bin < bins.size(); ++bin) {
            sums_->add(snapshot, 3 * bin, bins[bin].m);
            sums_->add(snapshot, 3 * bin + 1, bins[bin].n);
            sums_->add(snapshot, 3 * bin + 2, bins[bin].e);
            if (snapshot < plan_.firstFrame())
                peak_[snapshot * bins.size() + bin] += bins[bin].m - carried * bins[bin].n;
        }
    }

private:
    const Plan& plan_;
    CorrelationSampling sampling_;
    Pairing pairing_;
    PairCounter counter_;
    Accumulator* sums_ = nullptr;
    double* peak_ = nullptr;
};

void fillCorrelation(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    for (const std::size_t snapshot : rows.snapshots()) {
        const Snapshot& when = plan.snapshots()[snapshot];
        const auto measured = correlationsOf(measurement, snapshot);
        const auto exact = exactCorrelationsOf(plan, snapshot);
        for (std::size_t bin = 0; bin < measured.size(); ++bin) {
            const double x = when.window.centre(bin);
            rows.time(when.t).add("x", x, dimensions::length);
            rows.add("xi", rayCoordinate(x, when.t), dimensions::velocity);
            rows.add("C_m", measured[bin].m, exact[bin].m, {.length = -2});
            rows.add("C_n", measured[bin].n, exact[bin].n, {.length = -2});
            rows.add("C_e", measured[bin].e, exact[bin].e, {.energy = 2, .length = -2});
            if (rows.withDetails())
                rows.add("z", plan.theory().frontCoordinate(x, when.t), {.length = 1, .time = -0.5});
            rows.endRow(measurement, snapshot);
        }
    }
}

/// What diffusion with D* gives for C_m·√t, against the distance z·√t from the moving peak.
void fillDiffusivePeak(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    const auto& theory = plan.derived<ExactCorrelations>();
    const Snapshot& last = plan.snapshots()[plan.firstFrame() - 1];
    const double reach = last.t > 0 ? 0.4 * last.front.span.width() / std::sqrt(last.t) : 0;
    for (const double z : evenPlacesOfCurve({-reach, reach}, 160)) {
        rows.add("z", z, {.length = 1, .time = -0.5})
            .add("C_m", theory.diffusiveAt(z, 1), {.length = -2, .time = 0.5});
        rows.add("drift", theory.gas().meanVelocity(), dimensions::velocity).endRow();
    }
}

/// Frames have no fit.
void fillPeak(const Measurement& measurement, Rows& rows) {
    for (const std::size_t snapshot : rows.snapshots())
        if (snapshot < measurement.plan->firstFrame())
            rows.time(measurement.plan->snapshots()[snapshot].t)
                .add("D_fit", diffusionOfPeak(measurement, snapshot), dimensions::diffusivity)
                .endRow();
}

/// Least squares over the logarithm of the width, between the limits that the bins set.
double fittedPeakWidth(const std::vector<double>& heights, const Grid& grid, double centre, double weight) {
    const auto misfit = [&](double logWidth) {
        const auto below = [&](std::size_t edge) {
            return std::erf((grid.edge(edge) - centre) / (std::numbers::sqrt2 * std::exp(logWidth))) / 2;
        };
        double squares = 0;
        double before = below(0);
        for (std::size_t bin = 0; bin < grid.bins; ++bin) {
            const double after = below(bin + 1);
            squares += std::pow(heights[bin] * grid.binWidth() / weight - (after - before), 2);
            before = after;
        }
        return squares;
    };
    const Interval allowed{std::log(grid.binWidth() / 2), std::log(grid.span.width() / 2)};
    const double best = boost::math::tools::brent_find_minima(misfit, allowed.low, allowed.high, 24).first;
    return best > allowed.low + 1e-3 && best < allowed.high - 1e-3 ? std::exp(best) : notANumber;
}

} // namespace

extern const Probe correlationProbe{.name = "correlation",
                                    .tables = {{"correlation", fillCorrelation}},
                                    .needs = correlationNeeds,
                                    .recorder = makeRecorder<CorrelationRecorder>,
                                    .conditions = conditionsOfUniformTable(),
                                    .measured = [](const Scenario&) { return Measured::OnRequest; },
                                    .seesEveryFrame = true,
                                    .details = {{"peak", fillPeak}, {"diffusive_peak", fillDiffusivePeak}}};

std::vector<Correlators<Estimate>> correlationsOf(const Measurement& measurement, std::size_t snapshot) {
    const Plan& plan = *measurement.plan;
    const CorrelationSampling sampling(plan.scenario(), conesOfCorrelation);
    const Snapshot& when = plan.snapshots()[snapshot];
    const double length = targetsOfSnapshot(sampling, plan, snapshot).width();
    std::vector<Correlators<Estimate>> bins(when.window.bins);
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
        const Correlators<double> event = eventSizes(sampling, length, when.window.bin(bin), when.t);
        const auto mean = [&](std::size_t column, double size) {
            return meanOf(measurement.sums.accumulators.at("correlation"), snapshot, 3 * bin + column,
                          measurement.sums.count, size);
        };
        bins[bin] = {mean(0, event.m), mean(1, event.n), mean(2, event.e)};
    }
    return bins;
}

std::vector<Correlators<double>> exactCorrelationsOf(const Plan& plan, std::size_t snapshot) {
    const auto& theory = plan.derived<ExactCorrelations>();
    const Snapshot& when = plan.snapshots()[snapshot];
    std::vector<Correlators<double>> bins(when.window.bins);
    for (std::size_t bin = 0; bin < bins.size(); ++bin)
        bins[bin] = theory.averageOver(when.window.bin(bin), when.t);
    return bins;
}

Estimate diffusionOfPeak(const Measurement& measurement, std::size_t snapshot) {
    const Snapshot& when = measurement.plan->snapshots()[snapshot];
    const UniformGas& gas = measurement.plan->derived<ExactCorrelations>().gas();
    const double centre = gas.meanVelocity() * when.t;
    if (when.t == 0 || gas.spinVariance() == 0 || measurement.sums.count == 0 ||
        !when.window.span.contains(centre))
        return {};
    return replicasOf(measurement.sums, {"correlation_peak"}, snapshot,
                      [&](const BlockMeans& means) {
                          const double width = fittedPeakWidth(means.front(), when.window, centre,
                                                               gas.density() * gas.spinVariance());
                          return std::vector{width * width / (2 * when.t)};
                      })
        .estimate(0);
}

} // namespace frontlab
