#include "core/measure/data_table.h"
#include "core/probes/correlations/correlation.h"
#include "core/probes/correlations/current_correlator.h"
#include "core/probes/correlations/kubo.h"
#include "core/probes/correlations/pair_counter.h"
#include "core/probes/correlations/site_correlator.h"
#include "core/theory/time_transform.h"

#include <numbers>

namespace frontlab {
namespace {

constexpr std::size_t responseFrequencies = 41;

/// What the conductivity is made from, at one of its own times. Their steps grow by about 12% each.
template <class T>
struct Relaxation {
    double t = 0;
    GreenKubo<T> current;
    T autocorrelation{}; ///< C_m, averaged over one mean spacing 1/n around x = 0.
};

/// Both are Fourier integrals up to the last time, under the window of `TimeTransform`.
template <class T>
struct Response {
    double frequency = 0;
    T conductivity{}; ///< ∫₀^∞ (K − drude) cos ωt dt
    T local{};        ///< ∫ autocorrelation·exp(iωt) dt
};

/// The reflective gas, treated exactly as the simulation is. For `Plan::derived`.
struct ExactResponse {
    explicit ExactResponse(const Plan& plan);

    std::vector<Relaxation<double>> relaxation;
    std::vector<Response<double>> response;
};

/// Even steps through the first collision, and steps in proportion to the time after it.
std::vector<double> relaxationTimes(const Scenario& scenario, const UniformGas& gas) {
    constexpr double growth = 0.12;
    constexpr double firstStepInFlights = 1.0 / 16;
    constexpr double fewestSteps = 16;
    const double last = scenario.times.back();
    const double whole = std::asinh(growth * last / (firstStepInFlights * gas.flightTime()));
    const double steps = std::max(fewestSteps, std::ceil(whole / growth));
    std::vector<double> times(static_cast<std::size_t>(steps) + 1, last);
    for (std::size_t step = 0; step + 1 < times.size(); ++step)
        times[step] = last * std::sinh(whole * static_cast<double>(step) / steps) / std::sinh(whole);
    return times;
}

/// ω = 0, and then frequencies that are evenly spaced on a log axis.
std::vector<double> frequenciesOfResponse(const Scenario& scenario, const UniformGas& gas) {
    const double lowest = std::numbers::pi / scenario.times.back();
    const double highest = std::max(6 / gas.flightTime(), 8 * lowest);
    std::vector<double> frequencies(responseFrequencies);
    for (std::size_t i = 1; i < frequencies.size(); ++i)
        frequencies[i] =
            lowest * std::pow(highest / lowest, static_cast<double>(i - 1) / (responseFrequencies - 2));
    return frequencies;
}

/// The times and frequencies of a plan, and the transforms from the one to the other.
struct ResponseGrid {
    explicit ResponseGrid(const Plan& plan)
        : sampling(plan.scenario(), CurrentCorrelator::cones),
          times(relaxationTimes(plan.scenario(), sampling.gas())),
          frequencies(frequenciesOfResponse(plan.scenario(), sampling.gas())),
          ofIntegral(times, frequencies, TimeTransform::Given::ItsIntegral),
          ofValues(times, frequencies, TimeTransform::Given::Function),
          site{{-0.5 / sampling.gas().density(), 0.5 / sampling.gas().density()}, 1} {}

    Response<double> responseAt(std::size_t frequency, std::span<const double> integrals,
                                std::span<const double> autocorrelations) const {
        return {frequencies[frequency], ofIntegral.of(integrals, frequency),
                2 * ofValues.of(autocorrelations, frequency)};
    }

    CorrelationSampling sampling;
    std::vector<double> times;
    std::vector<double> frequencies;
    TimeTransform ofIntegral;
    TimeTransform ofValues;
    /// At the point x = 0, C_m grows as 1/t towards t = 0, and its Fourier integral would diverge.
    Grid site;
};

Needs conductivityNeeds(const Scenario& scenario, const Layout& /*layout*/) {
    const CorrelationSampling sampling(scenario, CurrentCorrelator::cones);
    const std::vector<double> times = relaxationTimes(scenario, sampling.gas());
    return sampling.needs({{"current_relaxation", Pooling::SumAndSquare, times.size(), greenKuboColumns},
                           {"autocorrelation", Pooling::SumAndSquare, times.size(), 1},
                           {"conductivity", Pooling::SumAndSquare, responseFrequencies, 2}},
                          times, 100e-9 * static_cast<double>(times.size()));
}

class ConductivityRecorder final : public Recorder {
public:
    explicit ConductivityRecorder(const Plan& plan)
        : grid_(plan.derived<ResponseGrid>()), pairing_(grid_.sampling), correlator_(grid_.sampling),
          site_(grid_.sampling, grid_.site.span), integrals_(grid_.times.size()),
          autocorrelations_(grid_.times.size()) {}

    void begin(Sums& sums, std::size_t /*block*/) override {
        current_ = &sums.accumulators.at("current_relaxation");
        local_ = &sums.accumulators.at("autocorrelation");
        response_ = &sums.accumulators.at("conductivity");
    }

    void recordOwn(std::size_t which, Configuration& gas) override {
        if (which == 0) {
            pairing_.start(gas);
            correlator_.start(pairing_);
            site_.start(pairing_);
        }
        pairing_.moveTo(gas, correlator_.regionAt(gas.t()));
        const CurrentCorrelation current = correlator_.measure(pairing_);
        integrals_[which] = current.integral;
        addGreenKubo(*current_, which, greenKuboOf(current, grid_.sampling.gas(), gas.t()));

        autocorrelations_[which] = site_.measure(pairing_);
        local_->add(which, 0, autocorrelations_[which]);
    }

    void end() override {
        for (std::size_t frequency = 0; frequency < responseFrequencies; ++frequency) {
            const Response<double> response = grid_.responseAt(frequency, integrals_, autocorrelations_);
            response_->add(frequency, 0, response.conductivity);
            response_->add(frequency, 1, response.local);
        }
    }

private:
    const ResponseGrid& grid_;
    Pairing pairing_;
    CurrentCorrelator correlator_;
    SiteCorrelator site_;
    std::vector<double> integrals_;
    std::vector<double> autocorrelations_;
    Accumulator* current_ = nullptr;
    Accumulator* local_ = nullptr;
    Accumulator* response_ = nullptr;
};

ExactResponse::ExactResponse(const Plan& plan) {
    const auto& grid = plan.derived<ResponseGrid>();
    const auto& theory = plan.derived<ExactCorrelations>();
    std::vector<double> integrals;
    std::vector<double> autocorrelations;
    for (const double t : grid.times) {
        const CurrentCorrelation current = theory.currentAt(t);
        integrals.push_back(current.integral);
        autocorrelations.push_back(theory.averageOver(grid.site.span, t).m);
        relaxation.push_back({t, greenKuboOf(current, theory.gas(), t), autocorrelations.back()});
    }
    for (std::size_t frequency = 0; frequency < responseFrequencies; ++frequency)
        response.push_back(grid.responseAt(frequency, integrals, autocorrelations));
}

std::vector<Relaxation<Estimate>> relaxationOf(const Measurement& measurement) {
    const auto& grid = measurement.plan->derived<ResponseGrid>();
    const Sums& sums = measurement.sums;
    std::vector<Relaxation<Estimate>> series;
    for (const double t : grid.times) {
        const double event =
            eventSizes(grid.sampling, grid.sampling.regionAt(t).width(), grid.site.span, t).m;
        series.push_back(
            {t,
             meanGreenKubo(sums.accumulators.at("current_relaxation"), series.size(), sums.count,
                           grid.sampling, t),
             meanOf(sums.accumulators.at("autocorrelation"), series.size(), 0, sums.count, event)});
    }
    return series;
}

std::vector<Response<Estimate>> responseOf(const Measurement& measurement) {
    const auto& grid = measurement.plan->derived<ResponseGrid>();
    const UniformGas& gas = grid.sampling.gas();
    // What one more collision, or one more particle that leaves its site, does in a unit of time.
    const double length = grid.sampling.regionAt(0).width();
    const double turning = grid.sampling.outcome() == Outcome::AlwaysTransmits
                               ? 0
                               : grid.sampling.squareOfOneSpin() * gas.velocityVariance() / length;
    const double leaving = eventSizes(grid.sampling, length, grid.site.span, 0).m;
    const Accumulator& sums = measurement.sums.accumulators.at("conductivity");
    std::vector<Response<Estimate>> series;
    for (const double frequency : grid.frequencies) {
        const double duration = std::min({grid.times.back(), gas.flightTime(), 1 / frequency});
        series.push_back({frequency,
                          meanOf(sums, series.size(), 0, measurement.sums.count, turning * duration),
                          meanOf(sums, series.size(), 1, measurement.sums.count, leaving * duration)});
    }
    return series;
}

void fillConductivity(const Measurement& measurement, Rows& rows) {
    const auto& exact = measurement.plan->derived<ExactResponse>().response;
    const auto& theory = measurement.plan->derived<ExactCorrelations>();
    const auto measured = responseOf(measurement);
    for (std::size_t i = 0; i < measured.size(); ++i) {
        rows.add("omega", measured[i].frequency, dimensions::rate);
        rows.add("sigma", measured[i].conductivity, exact[i].conductivity, dimensions::velocity);
        rows.add("S_local", measured[i].local, exact[i].local, {.length = -2, .time = 1});
        if (rows.withDetails())
            rows.add("S_local_diffusive",
                     theory.gas().diffusesInPlace() ? theory.diffusiveLocalSpectrum(measured[i].frequency)
                                                    : notANumber,
                     {.length = -2, .time = 1});
        rows.endRow();
    }
}

void fillRelaxation(const Measurement& measurement, Rows& rows) {
    const auto& exact = measurement.plan->derived<ExactResponse>().relaxation;
    const auto& theory = measurement.plan->derived<ExactCorrelations>();
    const auto measured = relaxationOf(measurement);
    for (std::size_t i = 0; i < measured.size(); ++i) {
        addGreenKubo(rows.time(measured[i].t), measured[i].current, exact[i].current);
        rows.add("C_local", measured[i].autocorrelation, exact[i].autocorrelation, {.length = -2});
        rows.add("C_local_diffusive",
                 theory.gas().diffusesInPlace() ? theory.diffusiveAt(0, measured[i].t) : notANumber,
                 {.length = -2});
        rows.add("D_star", measurement.plan->theory().front().diffusion, dimensions::diffusivity).endRow();
    }
}

} // namespace

extern const Probe conductivityProbe{.name = "conductivity",
                                     .tables = {{"conductivity", fillConductivity}},
                                     .needs = conductivityNeeds,
                                     .recorder = makeRecorder<ConductivityRecorder>,
                                     .conditions = conditionsOfFourierTable(),
                                     .measured = [](const Scenario&) { return Measured::OnRequest; },
                                     .seesEveryFrame = true,
                                     .details = {{"relaxation", fillRelaxation}}};

} // namespace frontlab
