#include "core/probes/transfer.h"

#include "core/measure/configuration.h"
#include "core/measure/data_table.h"
#include "core/theory/transfer_law.h"

#include <numbers>
#include <numeric>

namespace frontlab {
namespace {

constexpr std::size_t momentCount = 4;

IntegerLaw seenLaw(const Sums& sums, std::size_t snapshot) {
    IntegerLaw law = sums.counts.at("transfers")[snapshot];
    for (double& weight : law.probabilities)
        weight /= static_cast<double>(sums.countAt(snapshot));
    return law;
}

Needs transferNeeds(const Scenario& scenario, const Layout& layout) {
    Needs needs{.sums = {{"transfers", Pooling::Counts, layout.snapshots.size()}}};
    for (const Snapshot& snapshot : layout.snapshots)
        needs.regions.push_back(
            {{layout.transferRay * snapshot.t, layout.transferRay * snapshot.t}, snapshot.t});
    if (scenario.quantum()) {
        needs.sums.push_back({"transfer_squares", Pooling::Counts, layout.snapshots.size()});
        needs.sums.push_back({"transfer_moments", Pooling::SumByBlock, layout.snapshots.size(), momentCount});
    }
    // Particles that leave their order reach across the junction from the start.
    if (!scenario.motion->keepsOrder()) {
        needs.regions.push_back({{0, 0}, 0});
        needs.ownTimes = {0};
        needs.histories = true;
    }
    return needs;
}

class TransferRecorder final : public Recorder {
public:
    explicit TransferRecorder(const Plan& plan) : ray_(plan.layout().transferRay) {}

    void begin(Sums& sums, std::size_t /*block*/) override { counts_ = &sums.counts.at("transfers"); }

    void recordOwn(std::size_t /*which*/, Configuration& gas) override {
        atFirst_ = gas.chargePast(0).value();
    }

    void record(std::size_t snapshot, Configuration& gas) override {
        if (const auto transferred = gas.chargePast(ray_ * gas.t()))
            (*counts_)[snapshot].add(*transferred - atFirst_, 1);
    }

private:
    double ray_;
    std::int64_t atFirst_ = 0;
    Counts* counts_ = nullptr;
};

/// Pure quantum spins give a whole law in each configuration. Only its scatter between configurations is
/// noise.
class QuantumTransferRecorder final : public Recorder {
public:
    explicit QuantumTransferRecorder(const Plan& plan) : ray_(plan.layout().transferRay) {}

    void begin(Sums& sums, std::size_t block) override {
        weights_ = &sums.counts.at("transfers");
        squares_ = &sums.counts.at("transfer_squares");
        moments_ = sums.blockSums.at("transfer_moments").rowOf(block, 0);
    }

    void record(std::size_t snapshot, Configuration& gas) override {
        const IntegerLaw law =
            gas.spins().lawOfTransferPast(gas.now(), gas.now().pointAt(ray_ * gas.t())).value();
        (*weights_)[snapshot].add(law);
        for (std::int64_t spin = law.first; spin < law.end(); ++spin) {
            (*squares_)[snapshot].add(spin, law.at(spin) * law.at(spin));
            double term = law.at(spin);
            for (std::size_t order = 0; order < momentCount; ++order) {
                term *= static_cast<double>(spin);
                moments_[snapshot * momentCount + order] += term;
            }
        }
    }

private:
    double ray_;
    Counts* weights_ = nullptr;
    Counts* squares_ = nullptr;
    double* moments_ = nullptr;
};

std::unique_ptr<Recorder> transferRecorder(const Plan& plan) {
    return plan.scenario().quantum() ? makeRecorder<QuantumTransferRecorder>(plan)
                                     : makeRecorder<TransferRecorder>(plan);
}

/// The errors of the four cumulants and the kurtosis, where each configuration gave one value of the spin.
std::array<double, 5> errorsOfCounts(const IntegerLaw& seen, double samples, double t) {
    const auto [mean, second, third, fourth] = cumulantsOf(seen);
    const double kurtosis = fourth / (second * second);
    // The variance of each statistic is that of its influence function.
    std::array<double, 5> variances{};
    for (std::int64_t spin = seen.first; spin < seen.end(); ++spin) {
        const double d = static_cast<double>(spin) - mean;
        const double onSecond = d * d - second;
        const double onFourth =
            d * d * d * d - fourth - 3 * second * second - 4 * third * d - 6 * second * onSecond;
        const std::array influence{d, onSecond, d * d * d - third - 3 * second * d, onFourth,
                                   onFourth / (second * second) - 2 * kurtosis * onSecond / second};
        for (std::size_t i = 0; i < influence.size(); ++i)
            variances[i] += seen.at(spin) * influence[i] * influence[i];
    }
    // As in a bin, no scatter so far does not mean none.
    const double unseen = t > 0 ? 1 / samples : 0;
    std::array<double, 5> errors{};
    std::ranges::transform(variances, errors.begin(), [&](double variance) {
        return samples > 1 ? std::sqrt(std::max(variance, unseen) / (samples - 1)) : notANumber;
    });
    return errors;
}

bool reflectsClassically(const Scenario& scenario) {
    return !scenario.quantum() && scenario.scattering->outcome() == Outcome::AlwaysReflects;
}

/// As `errorsOfCounts`, where each configuration gave a law, by the jackknife.
std::array<double, 5> errorsOfLaws(const Sums& sums, std::size_t snapshot, double t) {
    const Replicas replicas = replicasOf(sums, {"transfer_moments"}, snapshot, [](const BlockMeans& means) {
        const std::vector<double>& raw = means[0];
        const double mean = raw[0];
        const double second = raw[1] - mean * mean;
        const double third = raw[2] - mean * (3 * second + mean * mean);
        const double fourth =
            raw[3] - 3 * second * second - mean * (4 * third + mean * (6 * second + mean * mean));
        return std::vector{mean, second, third, fourth, fourth / (second * second)};
    });
    std::array<double, 5> errors{};
    // The least event moves a small share of one configuration's law by a step.
    const double unseen = t > 0 ? 1 / (laneCount * static_cast<double>(sums.countAt(snapshot))) : 0;
    for (std::size_t i = 0; i < errors.size(); ++i)
        errors[i] = replicas.estimate(i).withErrorOfAtLeast(unseen).error;
    return errors;
}

void fillTransfer(const Measurement& measurement, Rows& rows) {
    for (const std::size_t snapshot : rows.snapshots()) {
        std::vector<TransferBar> bars = transferOf(measurement, snapshot);
        bars.resize(std::max<std::size_t>(bars.size(), 1));
        for (const TransferBar& bar : bars) {
            rows.time(measurement.plan->snapshots()[snapshot].t).add("spin", bar.spin);
            rows.add("probability", bar.probability, bar.theory);
            if (rows.withDetails())
                rows.add("gaussian", bar.gaussian);
            rows.endRow(measurement, snapshot);
        }
    }
}

void fillCumulants(const Measurement& measurement, Rows& rows) {
    for (const std::size_t snapshot : rows.snapshots()) {
        const double t = measurement.plan->snapshots()[snapshot].t;
        const Cumulants cumulants = measuredCumulants(measurement, snapshot);
        const auto exact = reflectiveCumulants(*measurement.plan, t);
        rows.time(t);
        for (std::size_t order = 0; order < exact.size(); ++order)
            rows.add("c" + std::to_string(order + 1), cumulants.measured[order], exact[order]);
        rows.add("kurtosis", cumulants.excessKurtosis, excessKurtosisOf(exact)).endRow(measurement, snapshot);
    }
}

/// At times of its own, which crowd where the curves bend.
void fillExactCumulants(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    for (const double t : timesOfCurve(plan, 24)) {
        const auto exact = reflectiveCumulants(plan, t);
        rows.time(t);
        for (std::size_t order = 0; order < exact.size(); ++order)
            rows.add("c" + std::to_string(order + 1), exact[order]);
        // The kurtosis diverges at t = 0.
        rows.add("kurtosis", t > plan.scenario().times.back() / 50 ? excessKurtosisOf(exact) : notANumber);
        rows.add("kurtosis_limit", limitOfExcessKurtosis(plan).value_or(notANumber)).endRow();
    }
}

/// Beside spins that keep only their means, the histories that particles out of order need are a second run.
Measured whenTransferIsMeasured(const Scenario& scenario) {
    const bool costly =
        !scenario.motion->keepsOrder() && scenario.estimator.means == Estimator::Means::Linear;
    return costly ? Measured::OnRequest : Measured::ByDefault;
}

} // namespace

extern const Probe transferProbe{.name = "transfer",
                                 .tables = {{"transfer", fillTransfer}, {"cumulants", fillCumulants}},
                                 .needs = transferNeeds,
                                 .recorder = transferRecorder,
                                 .conditions = {conditions::twoSides, conditions::countableTransfer},
                                 .measured = whenTransferIsMeasured,
                                 .details = {{"exact_cumulants", fillExactCumulants}}};

std::vector<TransferBar> transferOf(const Measurement& measurement, std::size_t snapshot) {
    const Plan& plan = *measurement.plan;
    const double t = plan.snapshots()[snapshot].t;
    const auto exact = transferLaw(plan.theory(), plan.layout().transferRay, t);
    const IntegerLaw seen = seenLaw(measurement.sums, snapshot);
    std::vector<std::int64_t> shown;
    if (!seen.probabilities.empty())
        shown = {seen.first, seen.end() - 1};
    for (std::int64_t spin = exact ? exact->first : 0; exact && spin < exact->end(); ++spin)
        if (exact->at(spin) > 1e-12)
            shown.push_back(spin);
    if (shown.empty())
        return {};

    const auto samples = static_cast<double>(measurement.sums.countAt(snapshot));
    const auto cumulants = cumulantsOf(seen);
    const auto [lowest, highest] = std::ranges::minmax(shown);
    // Charges of ±2 that keep their size move in steps of 2, and the normal law has its weight on those.
    std::int64_t stride = 0;
    for (std::int64_t spin = lowest; spin <= highest; ++spin)
        if (seen.at(spin) > 0 || (exact && exact->at(spin) > 0))
            stride = std::gcd(stride, spin - lowest);
    std::vector<TransferBar> bars;
    for (std::int64_t spin = lowest; spin <= highest; ++spin) {
        const double count = seen.at(spin) * samples;
        const double square = plan.scenario().quantum()
                                  ? measurement.sums.counts.at("transfer_squares")[snapshot].at(spin)
                                  : count;
        const double offset = static_cast<double>(spin) - cumulants[0];
        bars.push_back({static_cast<double>(spin) * plan.scenario().species.step(),
                        meanOf(count, square, measurement.sums.countAt(snapshot), t > 0 ? 1 : 0),
                        exact ? exact->at(spin) : notANumber,
                        static_cast<double>(stride) * std::exp(-offset * offset / (2 * cumulants[1])) /
                            std::sqrt(2 * std::numbers::pi * cumulants[1])});
    }
    return bars;
}

Cumulants measuredCumulants(const Measurement& measurement, std::size_t snapshot) {
    const IntegerLaw seen = seenLaw(measurement.sums, snapshot);
    if (seen.probabilities.empty())
        return {};
    const auto [mean, second, third, fourth] = cumulantsOf(seen);
    const double kurtosis = fourth / (second * second);
    const Plan& plan = *measurement.plan;
    const double t = plan.snapshots()[snapshot].t;
    const auto samples = static_cast<double>(measurement.sums.countAt(snapshot));
    auto errors = plan.scenario().quantum() ? errorsOfLaws(measurement.sums, snapshot, t)
                                            : errorsOfCounts(seen, samples, t);
    // A run that has missed the rare transfers has also missed their scatter, which the exact law knows.
    if (const auto exact = reflectsClassically(plan.scenario())
                               ? transferLaw(plan.theory(), plan.layout().transferRay, t)
                               : std::nullopt;
        exact && std::isfinite(excessKurtosisOf(cumulantsOf(*exact))) && samples > 1)
        std::ranges::transform(
            errors, errorsOfCounts(*exact, samples, t), errors.begin(),
            [](double measured, double expected) { return std::max(measured, 0.8 * expected); });
    const auto estimate = [&](double value, std::size_t i) {
        const double unit = i < 4 ? std::pow(plan.scenario().species.step(), i + 1) : 1;
        return Estimate{unit * value, unit * errors[i]};
    };
    return {{estimate(mean, 0), estimate(second, 1), estimate(third, 2), estimate(fourth, 3)},
            estimate(kurtosis, 4)};
}

std::array<double, 4> reflectiveCumulants(const Plan& plan, double t) {
    const auto law = transferLaw(plan.theory(), plan.layout().transferRay, t);
    auto cumulants = law ? cumulantsOf(*law) : std::array{notANumber, notANumber, notANumber, notANumber};
    for (std::size_t order = 0; order < cumulants.size(); ++order)
        cumulants[order] *= std::pow(plan.scenario().species.step(), order + 1);
    if (!plan.scenario().motion->keepsOrder())
        cumulants[0] = plan.theory().meanSpinPast(plan.layout().transferRay * t, t);
    return cumulants;
}

std::optional<double> limitOfExcessKurtosis(const Plan& plan) {
    const InitialState& gas = plan.scenario().initial;
    if (plan.theory().front().balanced && plan.layout().transferRay == 0 && gas.left().polarization() == 0 &&
        gas.left().populations == gas.right().populations)
        return 1.5 * std::numbers::pi - 3;
    return std::nullopt;
}

} // namespace frontlab
