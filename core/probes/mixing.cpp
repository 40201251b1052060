#include "core/probes/mixing.h"

#include "core/measure/configuration.h"
#include "core/measure/data_table.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace frontlab {
namespace {

enum MixingColumn : std::uint8_t { PassedColumn, DrawnColumn, DriftColumn, MixingColumns };

MixingColumn columnFor(MixingOf which) {
    return which == MixingOf::OwnSpins ? PassedColumn : DrawnColumn;
}

/// The noise of drawn spins grows as a wall gets weaker, and that of a density operator does not. Drawn
/// spins cost next to nothing beside quantum ones, so a weak wall gets more sets of them.
std::size_t setsOfDrawnSpins(const Plan& plan) {
    const Scenario& scenario = plan.scenario();
    if (!scenario.quantum())
        return 0;
    if (scenario.estimator.hasExactMeans() || scenario.spins != SpinKind::CoherentMixed)
        return 1;
    constexpr double mostSets = 4;
    return static_cast<std::size_t>(
        std::clamp(std::pow(scenario.initial.polarizationStep(), -2), 1.0, mostSets));
}

Needs mixingNeeds(const Scenario& /*scenario*/, const Layout& layout) {
    return {.sums = {{"mixing", Pooling::SumAndSquare, layout.snapshots.size(), MixingColumns},
                     {"mixing", Pooling::SumByBlock, layout.snapshots.size(), MixingColumns}},
            .ownTimes = {0},
            .interface = true};
}

class MixingRecorder final : public Recorder {
public:
    explicit MixingRecorder(const Plan& plan) : scenario_(plan.scenario()), drawn_(setsOfDrawnSpins(plan)) {
        for (Drawn& set : drawn_)
            set.spins = classicalSpins(scenario_);
    }

    void begin(Sums& sums, std::size_t block) override {
        cells_ = &sums.accumulators.at("mixing");
        block_ = sums.blockSums.at("mixing").rowOf(block, 0);
    }

    void recordOwn(std::size_t /*which*/, Configuration& gas) override {
        everyLine_.resize(gas.lines().size());
        std::iota(everyLine_.begin(), everyLine_.end(), 0);
        atStart_ = spinOnEachSide(gas.spins(), gas.now());
        std::uint64_t seed = gas.lines().random.seed;
        for (Drawn& set : drawn_) {
            constexpr std::uint64_t farFromAnyTypedSeed = 0x9e3779b97f4a7c15;
            set.lines = gas.lines();
            set.lines.random.seed = seed;
            seed += farFromAnyTypedSeed;
            set.spins->start(set.lines, scenario_.times.back());
            set.spins->advance(0, gas.now(), {});
            set.atStart = spinOnEachSide(*set.spins, gas.now());
        }
    }

    void follow(std::span<const Crossing> crossings) override {
        for (Drawn& set : drawn_)
            set.spins->follow(crossings);
    }

    void record(std::size_t snapshot, Configuration& gas) override {
        const Sides now = spinOnEachSide(gas.spins(), gas.now());
        std::array<double, MixingColumns> row{};
        // Truncation makes and loses spin all over a gas that is out of balance. Counting the crossings at
        // the interface alone leaves that out.
        const double passed = gas.spins().carriedAcrossInterface().value_or(now.passedSince(atStart_));
        row[PassedColumn] = passed;
        row[DriftColumn] =
            std::abs(now.left + passed - atStart_.left) + std::abs(now.right - passed - atStart_.right);
        for (Drawn& set : drawn_) {
            set.spins->advance(gas.t(), gas.now(), {});
            row[DrawnColumn] +=
                spinOnEachSide(*set.spins, gas.now()).passedSince(set.atStart) / drawn_.size();
        }
        for (std::size_t column = 0; column < row.size(); ++column) {
            const double value = row[column] / scenario_.initial.polarizationStep();
            cells_->add(snapshot, column, value);
            block_[snapshot * row.size() + column] += value;
        }
    }

private:
    /// The total spin on each side of the interface. It is right even where the lines' own spins are not,
    /// outside the exact region, since only a crossing at the interface changes it.
    struct Sides {
        double left = 0;
        double right = 0;

        double passedSince(Sides start) const { return ((start.left - left) + (right - start.right)) / 2; }
    };

    struct Drawn {
        Lines lines; ///< The configuration's, with other random numbers for the spins.
        std::unique_ptr<Spins> spins;
        Sides atStart;
    };

    Sides spinOnEachSide(Spins& spins, const Arrangement& now) {
        const std::size_t count = scenario_.species.count();
        shares_.resize(everyLine_.size() * count);
        spins.readMeans(now, everyLine_, shares_);
        std::array<Populations, 2> numbers{};
        for (const std::uint64_t line : everyLine_) {
            Populations& side = numbers[now.leftOfInterface(line) ? 0 : 1];
            for (std::size_t s = 0; s < count; ++s)
                side[s] += shares_[line * count + s];
        }
        return {scenario_.species.meanCharge(numbers[0]), scenario_.species.meanCharge(numbers[1])};
    }

    const Scenario& scenario_;
    std::vector<Drawn> drawn_;
    std::vector<std::uint64_t> everyLine_;
    std::vector<double> shares_;
    Sides atStart_;
    Accumulator* cells_ = nullptr;
    double* block_ = nullptr;
};

/// The least by which one event changes a configuration's passed spin, in units of the wall's height.
double leastPassage(const Plan& plan, std::size_t snapshot, MixingOf which) {
    const Scenario& scenario = plan.scenario();
    if (plan.snapshots()[snapshot].t == 0 || scenario.scattering->outcome() == Outcome::AlwaysReflects)
        return 0;
    const bool classical = which == MixingOf::DrawnTwin || !scenario.quantum();
    const double share = classical && scenario.estimator.isPlain() ? 1 : 1.0 / laneCount;
    if (classical ? scenario.estimator.hasExactMeans() : scenario.spins == SpinKind::CoherentMixed)
        return share;
    // A drawn spin passes whole, however weak the wall is.
    const auto [lowest, highest] = std::ranges::minmax(scenario.species.charges());
    return share * (highest - lowest) / std::abs(scenario.initial.polarizationStep());
}

void fillMixing(const Measurement& measurement, Rows& rows) {
    const std::vector<std::size_t>& snapshots = rows.snapshots();
    const std::vector<Mixing> own = mixingOf(measurement, snapshots);
    const std::vector<Mixing> drawn = measurement.plan->scenario().quantum()
                                          ? mixingOf(measurement, snapshots, MixingOf::DrawnTwin)
                                          : std::vector<Mixing>();
    for (std::size_t row = 0; row < own.size(); ++row) {
        rows.time(own[row].t).add("passed", own[row].passed);
        rows.add("exponent", own[row].exponent);
        if (!drawn.empty())
            rows.add("drawn", drawn[row].passed).add("drawn_exponent", drawn[row].exponent);
        if (rows.withDetails())
            rows.add("since", own[row].since, dimensions::time);
        rows.endRow(measurement, snapshots[row]);
    }
}

std::optional<std::string> partnersCanBePolarized(const Scenario& scenario) {
    if (!haveOppositeSpins(scenario.initial.pairs()))
        return std::nullopt;
    return "counts the net spin that crosses the interface, and pairs of opposite spins have none. Set "
           "initial.pairs to independent or none.";
}

} // namespace

extern const Probe mixingProbe{.name = "mixing",
                               .tables = {{"mixing", fillMixing}},
                               .needs = mixingNeeds,
                               .recorder = makeRecorder<MixingRecorder>,
                               .conditions = {partnersCanBePolarized, conditions::spinWall},
                               .measured =
                                   [](const Scenario& scenario) {
                                       return scenario.quantum() ? Measured::ByDefault : Measured::OnRequest;
                                   },
                               .seesEveryFrame = true};

Estimate passedSpin(const Plan& plan, const Sums& sums, std::size_t snapshot, MixingOf which) {
    return meanOf(sums.accumulators.at("mixing"), snapshot, columnFor(which), sums.count,
                  leastPassage(plan, snapshot, which));
}

double driftOfTotalSpin(const Sums& sums, std::size_t snapshot) {
    return std::abs(meanOf(sums.accumulators.at("mixing"), snapshot, DriftColumn, sums.count, 0).value);
}

std::vector<Mixing> mixingOf(const Measurement& measurement, std::span<const std::size_t> snapshots,
                             MixingOf which) {
    const Plan& plan = *measurement.plan;
    std::vector<Mixing> rows;
    std::vector<std::size_t> earlier;
    for (const std::size_t snapshot : snapshots) {
        Mixing row{plan.snapshots()[snapshot].t, passedSpin(plan, measurement.sums, snapshot, which), {}};
        earlier.push_back(snapshot);
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const double t = rows[i].t;
            if (t > 0 && (t <= row.t / 2 * (1 + 1e-12) || (std::isnan(row.since) && t < row.t))) {
                row.since = t;
                earlier.back() = snapshots[i];
            }
        }
        rows.push_back(row);
    }
    const auto exponents = [&](const BlockMeans& means) {
        const auto passed = [&](std::size_t snapshot) {
            const double mean = means[0][snapshot * MixingColumns + columnFor(which)];
            return mean > 0 ? mean : notANumber;
        };
        std::vector<double> values(rows.size());
        for (std::size_t i = 0; i < rows.size(); ++i)
            values[i] =
                std::log(passed(snapshots[i]) / passed(earlier[i])) / std::log(rows[i].t / rows[i].since);
        return values;
    };
    const Replicas replicas = replicasOf(measurement.sums, {"mixing"}, std::nullopt, exponents);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const double total = rows[i].passed.value * static_cast<double>(measurement.sums.count);
        rows[i].exponent = replicas.estimate(i).withErrorOfAtLeast(
            leastPassage(plan, snapshots[i], which) / total / std::log(rows[i].t / rows[i].since));
    }
    return rows;
}

} // namespace frontlab
