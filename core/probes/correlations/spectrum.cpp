#include "core/measure/data_table.h"
#include "core/probes/correlations/correlation.h"
#include "core/probes/correlations/kubo.h"
#include "core/probes/correlations/mode_correlator.h"
#include "core/scenario/crossing_angles.h"
#include "core/theory/time_transform.h"

#include <numbers>

namespace frontlab {
namespace {

constexpr std::size_t spectrumModes = 24;
constexpr std::size_t spectrumFrequencies = 65;
/// The highest frequency turns by π/4 in a step, which cubics follow to 0.6%.
constexpr std::size_t spectrumSteps = 96;
/// The noise of a product of two Fourier sums hardly falls with their length, so short ones are best.
constexpr double conesOfSpectrum = 0.7;

/// The wavenumbers and frequencies of S(q, ω), as the centres of equal cells.
struct SpectrumAxes {
    Grid wavenumbers;
    Grid frequencies;
};

/// The wavenumber whose mode changes at this rate.
double wavenumberOfRate(const Scenario& scenario, double rate) {
    const UniformGas gas(scenario);
    const double drift = gas.meanVelocity();
    const Interval speeds = scenario.initial.left().momenta.velocities(8);
    const double ballistic = rate / std::max(-speeds.low, speeds.high);
    if (std::abs(gas.meanSpin()) > 1e-9)
        return ballistic;
    // D* = ⟨|v − v̄|⟩/2n, and a spin that passes with probability T keeps its course for 1/(1 − T) crossings.
    const double lag = gas.sumOver({drift, infinity}, [&](double v, double) { return v - drift; });
    const double reflecting = std::max(0.0, 1 - crossingAngles(scenario).meanPassing(*scenario.scattering));
    const double diffusive = gas.density() * std::sqrt(rate * reflecting / (2 * lag));
    return std::max(ballistic, std::min(diffusive, rate / std::abs(drift)));
}

/// The frequencies are as many as the last time resolves. The wavenumbers end where the spectrum fills them.
SpectrumAxes spectrumAxes(const Scenario& scenario) {
    const double highest = std::numbers::pi / 4 * spectrumSteps / scenario.times.back();
    const double reach = highest * spectrumFrequencies / (spectrumFrequencies - 1);
    const double step = wavenumberOfRate(scenario, 0.85 * highest) / spectrumModes;
    return {{{step / 2, step * (spectrumModes + 0.5)}, spectrumModes},
            {{-reach, reach}, spectrumFrequencies}};
}

std::vector<double> centresOf(const Grid& grid) {
    std::vector<double> centres(grid.bins);
    for (std::size_t bin = 0; bin < grid.bins; ++bin)
        centres[bin] = 2 * bin + 1 == grid.bins && grid.span.low == -grid.span.high ? 0 : grid.centre(bin);
    return centres;
}

std::vector<double> spectrumTimes(const Scenario& scenario) {
    std::vector<double> times(spectrumSteps + 1, scenario.times.back());
    for (std::size_t step = 0; step < spectrumSteps; ++step)
        times[step] *= static_cast<double>(step) / spectrumSteps;
    return times;
}

/// The times, wavenumbers and frequencies of a plan.
struct SpectrumGrid {
    explicit SpectrumGrid(const Plan& plan)
        : sampling(plan.scenario(), conesOfSpectrum), axes(spectrumAxes(plan.scenario())),
          times(spectrumTimes(plan.scenario())), wavenumbers(centresOf(axes.wavenumbers)),
          frequencies(centresOf(axes.frequencies)),
          transform(times, frequencies, TimeTransform::Given::Function) {}

    /// `history` is [mode][time].
    void store(std::size_t time, std::span<const std::complex<double>> modes,
               std::vector<std::complex<double>>& history) const {
        history.resize(modes.size() * times.size());
        for (std::size_t mode = 0; mode < modes.size(); ++mode)
            history[mode * times.size() + time] = modes[mode];
    }
    /// Negative times give the complex conjugate.
    double valueAt(std::span<const std::complex<double>> history, std::size_t mode,
                   std::size_t frequency) const {
        return 2 * transform.of(history.subspan(mode * times.size(), times.size()), frequency);
    }

    CorrelationSampling sampling;
    SpectrumAxes axes;
    std::vector<double> times;
    std::vector<double> wavenumbers;
    std::vector<double> frequencies;
    TimeTransform transform;
};

Needs spectrumNeeds(const Scenario& scenario, const Layout& /*layout*/) {
    Needs needs = CorrelationSampling(scenario, conesOfSpectrum)
                      .needs({{"spectrum", Pooling::SumAndSquare, spectrumModes, spectrumFrequencies}},
                             spectrumTimes(scenario), 80e-9 * spectrumSteps);
    needs.secondsPerSample += 2e-4;
    return needs;
}

class SpectrumRecorder final : public Recorder {
public:
    explicit SpectrumRecorder(const Plan& plan)
        : grid_(plan.derived<SpectrumGrid>()), region_(grid_.sampling.regionAt(grid_.times.back())),
          drift_(grid_.sampling.gas().meanVelocity()), pairing_(grid_.sampling),
          correlator_(grid_.sampling, grid_.wavenumbers.front(), spectrumModes) {}

    void begin(Sums& sums, std::size_t /*block*/) override { sums_ = &sums.accumulators.at("spectrum"); }

    void recordOwn(std::size_t which, Configuration& gas) override {
        if (which == 0) {
            pairing_.start(gas);
            correlator_.start(pairing_);
        }
        const double behind = drift_ * (grid_.times.back() - gas.t());
        pairing_.moveTo(gas, {region_.low - behind, region_.high - behind});
        grid_.store(which, correlator_.measure(pairing_, region_.width()), history_);
    }

    void end() override {
        for (std::size_t mode = 0; mode < spectrumModes; ++mode)
            for (std::size_t frequency = 0; frequency < spectrumFrequencies; ++frequency)
                sums_->add(mode, frequency, grid_.valueAt(history_, mode, frequency));
    }

private:
    const SpectrumGrid& grid_;
    Interval region_;
    double drift_;
    Pairing pairing_;
    ModeCorrelator correlator_;
    std::vector<std::complex<double>> history_;
    Accumulator* sums_ = nullptr;
};

/// The reflective gas, treated exactly as the simulation is. For `Plan::derived`.
struct ExactSpectrum {
    explicit ExactSpectrum(const Plan& plan);

    std::vector<double> values;
};

ExactSpectrum::ExactSpectrum(const Plan& plan) {
    const auto& grid = plan.derived<SpectrumGrid>();
    std::vector<std::complex<double>> history;
    for (std::size_t time = 0; time < grid.times.size(); ++time)
        grid.store(time,
                   plan.derived<ExactCorrelations>().modesAt(grid.wavenumbers.front(), spectrumModes,
                                                             grid.times[time]),
                   history);
    for (std::size_t mode = 0; mode < spectrumModes; ++mode)
        for (std::size_t frequency = 0; frequency < spectrumFrequencies; ++frequency)
            values.push_back(grid.valueAt(history, mode, frequency));
}

/// S(q, ω) = ∫dx dt C_m exp(iωt − iqx) up to the last time, under the window of `TimeTransform`.
void fillSpectrum(const Measurement& measurement, Rows& rows) {
    const auto& grid = measurement.plan->derived<SpectrumGrid>();
    const auto& exact = measurement.plan->derived<ExactSpectrum>().values;
    const Accumulator& sums = measurement.sums.accumulators.at("spectrum");
    for (std::size_t mode = 0; mode < spectrumModes; ++mode) {
        for (std::size_t frequency = 0; frequency < spectrumFrequencies; ++frequency) {
            rows.add("q", grid.wavenumbers[mode], dimensions::density);
            rows.add("omega", grid.frequencies[frequency], dimensions::rate);
            rows.add("S", meanOfContinuous(sums, mode, frequency, measurement.sums.count),
                     exact[mode * spectrumFrequencies + frequency], {.length = -1, .time = 1});
            rows.endRow();
        }
    }
}

} // namespace

extern const Probe spectrumProbe{.name = "spectrum",
                                 .tables = {{"spectrum", fillSpectrum}},
                                 .needs = spectrumNeeds,
                                 .recorder = makeRecorder<SpectrumRecorder>,
                                 .conditions = conditionsOfFourierTable(),
                                 .measured = [](const Scenario&) { return Measured::OnRequest; },
                                 .seesEveryFrame = true};

} // namespace frontlab
