#include "ui/runs/shown_gas.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/frontlab.h"
#include "core/measure/cost.h"

namespace frontlab::ui {
namespace {

constexpr double legibleParticles = 40;
constexpr double mostParticlesShown = 40'000;
constexpr double mostDrawnCrossings = 6e6;
// Quantum spins are costly, and this picture has to follow the hand.
constexpr double mostQuantumCrossings = 1500;
constexpr std::size_t shownGasBond = 24;
constexpr std::int64_t runningMeanBins = 40;

bool needsCrossings(const Scenario& scenario) {
    return scenario.quantum() || scenario.scattering->outcome() != Outcome::AlwaysReflects;
}

/// Roughly, among the lines that can reach the light cone by then.
double crossingsUntil(const Plan& plan, double t) {
    const Scenario& scenario = plan.scenario();
    const Theory& theory = plan.theory();
    return 1.4 * scenario.motion->coneSpeed() * t * t *
           (scenario.initial.left().density() / theory.front().leftCollisionTime +
            scenario.initial.right().density() / theory.front().rightCollisionTime);
}

double lastTimeShown(const Scenario& scenario) {
    return scenario.times.back() > 0 ? scenario.times.back() : 1;
}

double legibleTimeOf(const Scenario& scenario) {
    const double legible = timeToHold(scenario, legibleParticles);
    const double last = lastTimeShown(scenario);
    return last < 1.2 * legible ? last : numberIn(roundedText(legible, 2)).value_or(last);
}

double durationOf(const Plan& plan) {
    const Scenario& scenario = plan.scenario();
    const double last = lastTimeShown(scenario);
    const double most = scenario.quantum() ? mostQuantumCrossings : mostDrawnCrossings;
    if (last <= timeToHold(scenario, mostParticlesShown / 2) &&
        (!needsCrossings(scenario) || crossingsUntil(plan, last) <= most))
        return last;
    // In slow motion each collision might as well be seen.
    return std::min({last, 4 * legibleTimeOf(scenario), std::sqrt(most / crossingsUntil(plan, 1))});
}

Interval windowOf(const Plan& plan, double duration, double legibleTime) {
    const Scenario& scenario = plan.scenario();
    const double reach = 1.1 * scenario.motion->coneSpeed() * legibleTime;
    const double front = plan.theory().front().speed * duration;
    const Interval near{std::min(front, 0.0) - reach, std::max(front, 0.0) + reach};
    const bool slowed = duration < lastTimeShown(scenario);
    return slowed ? near : hull(near, scenario.gridAt(scenario.times.back()).span);
}

std::vector<double> smoothFrontOf(const Trajectory& trajectory, double legibleTime) {
    const auto steps =
        static_cast<std::size_t>(std::clamp(6 * trajectory.duration() / legibleTime, 6.0, 48.0));
    std::vector<double> path;
    for (std::size_t step = 0; step <= steps; ++step)
        path.push_back(trajectory.interfaceAt(trajectory.duration() * static_cast<double>(step) /
                                              static_cast<double>(steps)));
    for (int pass = 0; pass < 8; ++pass) {
        const std::vector<double> rough = path;
        for (std::size_t step = 1; step < steps; ++step)
            path[step] = (rough[step - 1] + 2 * rough[step] + rough[step + 1]) / 4;
    }
    return path;
}

PerObservable<Interval> spansOf(const Result& result) {
    PerObservable<Interval> spans;
    for (const Observable q : observablesOf(result.scenario().species))
        spans[q] = {0, 0};
    // Every sixth frame will do, and spares the theory of the others.
    for (std::size_t snapshot = result.plan->firstFrame() - 1; snapshot < result.plan->snapshots().size();
         snapshot += 6) {
        const DataTable profile = tableAt(result, "profile", {snapshot});
        for (const Observable q : observablesOf(result.scenario().species))
            for (const double value : profile.values(observableName(q, result.scenario().species)))
                spans[q] = hull(spans[q], {value, value});
    }
    return spans;
}

RunningMean runningMeanFor(const ShownGasChoice& order, const std::optional<RunningMean>& earlier,
                           const std::stop_token& stop) {
    const std::uint64_t count = order.configuration + 1;
    Settings settings = order.plan->scenario().settings;
    settings.set("run.estimator", "plain");
    settings.set("observe.bins", std::min(runningMeanBins, settings.get<std::int64_t>("observe.bins")));
    settings.set("run.samples", static_cast<std::int64_t>(count));
    const auto plan = Plan::make(validate(settings), Request::only("profile"));
    const auto alone = [&](std::uint64_t configuration) {
        return std::make_shared<const Result>(
            simulate(Result(plan), {.threads = 1, .shard = {configuration, count}}, stop));
    };
    const auto shown = alone(count - 1);
    if (stop.stop_requested())
        return {};
    const auto first = [&] { return count == 1 ? shown : alone(0); };
    const auto spans = earlier ? earlier->spans : spansOf(*first());
    if (count == 1)
        return {spans, shown, shown};
    Result start = earlier && earlier->mean->sums.count <= count ? *earlier->mean : Result(plan);
    start.plan = plan;
    return {spans, std::make_shared<const Result>(simulate(std::move(start), {}, stop)), shown};
}

ShownGas madeShownGas(const ShownGasChoice& order, const ShownGas* earlier, const std::stop_token& stop) {
    Scenario scenario = order.plan->scenario();
    scenario.truncation.maxBond = std::min(scenario.truncation.maxBond, shownGasBond);
    const double duration = durationOf(*order.plan);
    ShownGas shownGas{.order = order,
                      .pace = duration / lastTimeShown(scenario),
                      .legibleTime = std::min(duration, legibleTimeOf(scenario))};
    try {
        const auto trajectory = std::make_shared<const Trajectory>(
            scenario, order.configuration, windowOf(*order.plan, duration, shownGas.legibleTime), duration,
            stop);
        shownGas.frontPath = smoothFrontOf(*trajectory, shownGas.legibleTime);
        if (order.withRunningMean)
            shownGas.runningMean = runningMeanFor(order, earlier ? earlier->runningMean : std::nullopt, stop);
        shownGas.trajectory = trajectory;
    } catch (const BadInput& fault) {
        shownGas.failure = fault.what();
    }
    return shownGas;
}

} // namespace

bool ShownGasChoice::isQuick() const {
    const Scenario& scenario = plan->scenario();
    const double duration = durationOf(*plan);
    const bool brief = duration < timeToHold(scenario, 2000) && expectedParticles(*plan) < 5000;
    return brief && !withRunningMean && !scenario.quantum() &&
           (!needsCrossings(scenario) || crossingsUntil(*plan, duration) < 1e4);
}

double ShownGas::frontAt(double own) const {
    const auto steps = static_cast<double>(frontPath.size() - 1);
    const double place = std::clamp(own / trajectory->duration(), 0.0, 1.0) * steps;
    const auto step = static_cast<std::size_t>(std::min(place, steps - 1));
    return std::lerp(frontPath[step], frontPath[step + 1], place - static_cast<double>(step));
}

std::shared_ptr<const ShownGas> freshShownGas(const ShownGasChoice& order) {
    return std::make_shared<const ShownGas>(madeShownGas(order, nullptr, {}));
}

std::shared_ptr<const ShownGas> shownGasOf(const ShownGasChoice& order, const std::stop_token& stop) {
    thread_local std::shared_ptr<const ShownGas> last;
    if (last && last->order == order)
        return last;
    const bool samePlan = last && last->order.plan == order.plan;
    auto made = std::make_shared<const ShownGas>(madeShownGas(order, samePlan ? last.get() : nullptr, stop));
    if (!stop.stop_requested())
        last = made;
    return made;
}

} // namespace frontlab::ui
