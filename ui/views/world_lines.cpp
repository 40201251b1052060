#include "ui/views/world_lines.h"

#include "core/model/bad_input.h"
#include "core/model/text.h"
#include "core/probes/coherence.h"
#include "core/spins/world_lines.h"
#include "ui/plots/math_text.h"
#include "ui/views/sketching.h"
#include "ui/views/symbols.h"

namespace frontlab::ui {
namespace {

constexpr double legibleParticles = 40;
// Coherent spins are costly, and this picture has to follow the hand.
constexpr double coherentParticles = 24;
constexpr std::size_t coherentBond = 24;
constexpr int spinShades = 10; ///< To each side of zero.

/// Remembers the last configuration, which every frame of the time bar and every new batch of samples asks
/// for again.
const WorldLines& recordFor(const Run& run, std::uint64_t configuration) {
    thread_local std::weak_ptr<const Plan> plan;
    thread_local std::uint64_t number = 0;
    thread_local WorldLines record;
    if (plan.lock() != run.plan || number != configuration) {
        Scenario scenario = run.scenario();
        scenario.truncation.maxBond = std::min(scenario.truncation.maxBond, coherentBond);
        const double legible =
            timeToHold(scenario, scenario.quantum() ? coherentParticles : legibleParticles);
        const double last = scenario.times.back() > 0 ? scenario.times.back() : 1;
        const double duration = last < 1.2 * legible ? last : numberIn(roundedText(legible, 2)).value();
        const double reach = 1.08 * scenario.coneSpeed() * duration;
        record = worldLines(scenario, configuration, {-reach, reach}, duration);
        plan = run.plan;
        number = configuration;
    }
    return record;
}

double placeOn(const Segment& segment, double t) {
    return segment.t1 > segment.t0
               ? std::lerp(segment.x0, segment.x1, (t - segment.t0) / (segment.t1 - segment.t0))
               : segment.x0;
}

void addUpTo(Series& series, const Segment& segment, double now) {
    if (segment.t0 >= now)
        return;
    series.add(segment.x0, segment.t0);
    series.add(placeOn(segment, std::min(now, segment.t1)), std::min(now, segment.t1));
}

std::int32_t followedIn(const WorldLines& record, const WorldLineOptions& options) {
    std::int32_t nearest = -1;
    double least = infinity;
    for (const Segment& segment : record.segments) {
        if (!options.followed || options.followed->second < segment.t0 ||
            options.followed->second > segment.t1)
            continue;
        const double distance =
            std::abs(placeOn(segment, options.followed->second) - options.followed->first);
        if (distance < least) {
            least = distance;
            nearest = options.straight ? segment.line : segment.particle;
        }
    }
    return nearest;
}

void addStraightLines(Plot& plot, const WorldLines& record, double now) {
    for (const bool left : {true, false}) {
        Series& lines = addSeries(plot, Mark::Segments,
                                  {.ink = {Ink::Category, left ? 1.0 : 3.0}, .width = left ? 0.8 : 1.5},
                                  left ? "from the left" : "from the right");
        for (const Segment& segment : record.segments)
            if ((segment.line < 0) == left)
                addUpTo(lines, segment, now);
    }
}

void addSpinPaths(Plot& plot, const WorldLines& record, double now) {
    constexpr PerSpecies<double> widths{0.95, 2.2, 1.5};
    for (std::size_t species = 0; species < 3; ++species) {
        const auto carries = [&](const Segment& segment) {
            return segment.spin == Species().charge(species);
        };
        if (std::ranges::none_of(record.segments, carries))
            continue;
        const Look look{.ink = lookOfSpecies(species).ink,
                        .dash = species == speciesZero ? Dash::Dotted : Dash::Solid,
                        .width = widths[species]};
        Series& paths =
            addSeries(plot, Mark::Segments, look, species == speciesZero ? "0" : signOf(species) + "1");
        paths.name.prepend("spin ");
        for (const Segment& segment : record.segments)
            if (carries(segment))
                addUpTo(paths, segment, now);
    }
}

void addShadedPaths(Plot& plot, const WorldLines& record, double now) {
    for (int shade = spinShades; shade >= -spinShades; --shade) {
        const double spin = static_cast<double>(shade) / spinShades;
        const QString value = (shade > 0 ? "+" : "") + numberMarkup(spin);
        const QString label = shade == spinShades ? "$⟨μ⟩$ = +1" : shade % spinShades == 0 ? value : "";
        Series& paths =
            addSeries(plot, Mark::Segments, {.ink = {Ink::MeanSpin, spin}, .width = 1.6 - 0.5 * spin}, label);
        paths.name = "mean spin " + value;
        for (const Segment& segment : record.segments)
            if (std::lround(segment.spin * spinShades) == shade)
                addUpTo(paths, segment, now);
    }
}

void addEvents(Plot& plot, const WorldLines& record, double now) {
    for (const bool passing : {true, false}) {
        const auto counts = [&](const SpinEvent& event) {
            return (event.kind == SpinEvent::Kind::Transmission) == passing;
        };
        if (std::ranges::none_of(record.events, counts))
            continue;
        const Look look{.ink = passing ? Ink{} : Ink{Ink::Spin, 0},
                        .marker = passing ? Marker::Circle : Marker::Diamond,
                        .width = passing ? 1.2 : 1.6};
        Series& marks = addSeries(plot, Mark::Events, look, passing ? "transmit" : "+− ↔ 00");
        for (const SpinEvent& event : record.events)
            if (counts(event) && event.t <= now)
                marks.add(event.x, event.t);
    }
}

} // namespace

void addConeAndFront(Plot& plot, const Run& run, double until) {
    if (run.scenario().dispersion.relativistic) {
        Series& cone =
            addSeries(plot, Mark::Line, {.dash = Dash::Dotted, .width = 1.1, .opacity = 0.8}, "light cone");
        cone.x = {-until, 0, until};
        cone.y = {until, 0, until};
    }
    Series& ray = addSeries(plot, Mark::Line, {.dash = Dash::Dashed, .width = 1.1}, "$v^{∗}t$");
    ray.x = {0, run.theory().front().speed * until};
    ray.y = {0, until};
}

Plot worldLinePlot(const Scene& scene) {
    const WorldLineOptions& options = scene.worldLines;
    Plot plot{.name = "worldlines", .title = "World lines", .x = {positionLabel}, .y = {timeLabel}};
    try {
        const WorldLines& record = recordFor(scene.main(), options.configuration);
        plot.x.range = record.window;
        plot.y.range = {0, record.duration};
        const std::int32_t followed = followedIn(record, options);
        Series& trail =
            addSeries(plot, Mark::Line, {.width = 5.5, .opacity = 0.3}, scene.forPrint ? "followed" : "");
        trail.name = "followed";
        for (const Segment& segment : record.segments)
            if ((options.straight ? segment.line : segment.particle) == followed)
                addUpTo(trail, segment, scene.time);
        if (options.straight)
            addStraightLines(plot, record, scene.time);
        else if (scene.main().scenario().quantum())
            addShadedPaths(plot, record, scene.time);
        else
            addSpinPaths(plot, record, scene.time);
        if (options.events)
            addEvents(plot, record, scene.time);
        addConeAndFront(plot, scene.main(), record.duration);
        if (record.discarded > tolerableDiscardedWeight)
            plot.remark = "truncated";
        if (record.segments.empty())
            plot.message = "No particle of this configuration is in sight.";
    } catch (const BadInput& fault) {
        plot.message = fault.what();
    }
    return plot;
}

} // namespace frontlab::ui
