#include "ui/runs/shown_gas.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/frontlab.h"
#include "core/measure/cost.h"

#include <numbers>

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

/// The mean number of lines that can reach the cones of the walls by then.
double linesNearWalls(const Scenario& scenario, double t) {
    const double reach = scenario.initial.isConfined() ? infinity : 2 * scenario.motion->coneSpeed() * t;
    const Interval walls = scenario.initial.extent();
    return scenario.initial.countIn({walls.low - reach, walls.high + reach});
}

/// Roughly, among the lines that can reach the light cone by then.
double crossingsUntil(const Plan& plan, double t) {
    const Scenario& scenario = plan.scenario();
    const Theory& theory = plan.theory();
    if (!scenario.initial.isJunction()) {
        const double lines = linesNearWalls(scenario, t);
        const double collisions =
            t / Tail(scenario.initial.densest().momenta, Toward::Faster).collisionTime();
        // On the endless line, two lines meet once at most.
        return lines * std::min(0.7 * collisions, scenario.initial.isConfined() ? infinity : lines / 4);
    }
    return 1.4 * scenario.motion->coneSpeed() * t * t *
           (scenario.initial.left().density() / theory.front().leftCollisionTime +
            scenario.initial.right().density() / theory.front().rightCollisionTime);
}

double lastTimeShown(const Scenario& scenario) {
    return scenario.times.back() > 0 ? scenario.times.back() : 1;
}

/// Whether world lines can show all walls at all times, and need follow none.
bool isLegibleWhole(const Scenario& scenario) {
    return !scenario.initial.isJunction() &&
           scenario.initial.countIn(scenario.gridAt(scenario.times.back()).span) < 4 * legibleParticles;
}

/// That in which a typical line of a confined gas goes there and back.
double roundTripOf(const Scenario& scenario) {
    const Preparation& held = scenario.initial.preparation();
    return held.trapFrequency > 0 ? 2 * std::numbers::pi / held.trapFrequency
                                  : 4 * held.room.width() / scenario.initial.velocities(1).width();
}

double legibleTimeOf(const Scenario& scenario) {
    // The round trip of a gas that is not confined takes for ever.
    const double legible =
        isLegibleWhole(scenario) ? 3 * roundTripOf(scenario) : timeToHold(scenario, legibleParticles);
    const double last = lastTimeShown(scenario);
    return last < 1.2 * legible ? last : numberIn(roundedText(legible, 2)).value_or(last);
}

double durationOf(const Plan& plan) {
    const Scenario& scenario = plan.scenario();
    const double last = lastTimeShown(scenario);
    const double most = scenario.quantum() ? mostQuantumCrossings : mostDrawnCrossings;
    const bool fewEnough = scenario.initial.isJunction()
                               ? last <= timeToHold(scenario, mostParticlesShown / 2)
                               : linesNearWalls(scenario, last) <= mostParticlesShown;
    if (fewEnough && (!needsCrossings(scenario) || crossingsUntil(plan, last) <= most))
        return last;
    // In slow motion each collision might as well be seen.
    return std::min({last, 4 * legibleTimeOf(scenario), std::sqrt(most / crossingsUntil(plan, 1))});
}

/// How far world lines are shown to each side. A dilute gas of pairs gets room for a few of them.
double legibleReachOf(const Scenario& scenario, double legibleTime) {
    const double flight = scenario.motion->coneSpeed() * legibleTime;
    return scenario.initial.pairs() == Pairs::None ? flight
                                                   : std::max(flight, 5 / scenario.initial.typicalDensity());
}

Interval windowOf(const Plan& plan, double duration, double legibleTime) {
    const Scenario& scenario = plan.scenario();
    const double reach = 1.1 * legibleReachOf(scenario, legibleTime);
    const double front = plan.theory().front().speed * duration;
    // Any other wall could go anywhere in its cone.
    const double flight = scenario.motion->coneSpeed() * duration;
    const Interval path =
        scenario.initial.isJunction() ? hull({front, front}, {0, 0}) : Interval{-flight, flight};
    const double start = watchedWall(scenario.initial);
    const Interval near{start + path.low - reach, start + path.high + reach};
    const bool slowed = duration < lastTimeShown(scenario);
    return slowed ? near : hull(near, scenario.gridAt(scenario.times.back()).span);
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
        shownGas.camera = Camera(*trajectory, scenario.initial, shownGas.legibleTime);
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

Interval ShownGas::legibleStretch(double from) const {
    const Scenario& scenario = order.plan->scenario();
    if ((!slowed() || scenario.initial.isConfined()) && isLegibleWhole(scenario)) {
        const Interval whole = scenario.gridAt(scenario.times.back()).span;
        // Walls must not vanish in the frame of the plot.
        const double margin = scenario.motion->kind() == Motion::Kind::Box ? 0.04 * whole.width() : 0;
        return {whole.low - margin, whole.high + margin};
    }
    const double centre =
        std::lerp(camera.start(), camera.at(from + legibleTime / 2), std::min(1.0, 2 * from / legibleTime));
    const double reach = 1.08 * legibleReachOf(scenario, legibleTime);
    return {centre - reach, centre + reach};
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
