#include "ui/beads/world_lines.h"

#include "core/probes/truncation.h"
#include "ui/beads/beads.h"
#include "ui/drawing/front_marks.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"

namespace frontlab::ui {
namespace {

constexpr int spinShades = 10; ///< To each side of zero.

void addSegment(Series& series, const Segment& segment) {
    series.add(segment.x0, segment.t0);
    series.add(segment.x1, segment.t1);
}

QString chargeMarkup(double charge) {
    return (charge > 0 ? "+" : "") + numberMarkup(charge);
}

void addFollowed(Plot& plot, const Scene& scene, const ShownGas& shownGas,
                 const std::vector<Segment>& segments) {
    const WorldLineOptions& options = scene.worldLines;
    std::int32_t followed = shownGas.camera.firstOnRight() - 1;
    if (options.followed && !segments.empty()) {
        const auto distance = [&](const PlacedParticle& one) {
            return std::abs(one.x - options.followed->first);
        };
        const PlacedParticle nearest =
            std::ranges::min(shownGas.trajectory->at(options.followed->second), {}, distance);
        followed = options.straight ? nearest.line : nearest.identity;
    }
    const auto addTrail = [&](std::int32_t number, const Look& look, const QString& label) -> Series& {
        std::vector<Segment> own;
        std::ranges::copy_if(segments, std::back_inserter(own), [&](const Segment& one) {
            return (options.straight ? one.line : one.identity) == number;
        });
        std::ranges::sort(own, {}, &Segment::t0);
        Series& trail = addSeries(plot, Mark::Line, look, label);
        for (const Segment& segment : own)
            addSegment(trail, segment);
        return trail;
    };
    addTrail(followed, {.width = 5.5, .opacity = 0.3}, scene.forPrint ? "followed" : "").name = "followed";
    if (const auto partner = shownGas.trajectory->partnerOf(followed))
        addTrail(*partner, {.ink = {Ink::Category, 2}, .width = 5.5, .opacity = 0.35}, "its partner");
}

void addBirths(Plot& plot, const Trajectory& trajectory) {
    Series& births =
        addSeries(plot, Mark::Events, {.marker = Marker::Circle, .filled = true, .size = 7}, "pair born");
    for (const PlacedParticle& particle : trajectory.at(0))
        if (trajectory.partnerOf(particle.line) > particle.line && plot.x.range->contains(particle.x))
            births.add(particle.x, 0);
}

/// Two walls, or a sketch of the potential along the foot of the plot.
void addConfinement(Plot& plot, const Scenario& scenario, Interval times) {
    if (const std::vector<double> walls = wallsOfBox(scenario); !walls.empty()) {
        Series& sides = addSeries(plot, Mark::Segments, {.width = 3.5}, "wall");
        sides.x = {walls[0], walls[0], walls[1], walls[1]};
        sides.y = {times.low, times.high, times.low, times.high};
        return;
    }
    const Grid across{scenario.motion->window(0), 60};
    Series& trap = addSeries(plot, Mark::Line, {.ink = {Ink::Muted}, .width = 2.5, .opacity = 0.7}, "trap");
    for (std::size_t edge = 0; edge <= across.bins; ++edge)
        trap.add(across.edge(edge),
                 times.low + 0.25 * times.width() * std::pow(across.edge(edge) / across.span.high, 2));
}

void addStraightLines(Plot& plot, const std::vector<Segment>& segments) {
    for (const bool left : {true, false}) {
        const Look look = left ? Look{.ink = {Ink::Category, 1}, .width = 0.8}
                               : Look{.ink = {Ink::Category, 3}, .width = 1.5};
        Series& lines = addSeries(plot, Mark::Segments, look, left ? "from the left" : "from the right");
        for (const Segment& segment : segments)
            if ((segment.line < 0) == left)
                addSegment(lines, segment);
    }
}

/// A collision of rods or solitons shifts both lines.
void addJumps(Plot& plot, const std::vector<Segment>& segments) {
    Series& jumps = addSeries(plot, Mark::Segments, {.ink = {Ink::Muted}, .width = 0.6}, "jump");
    for (std::size_t i = 1; i < segments.size(); ++i) {
        if (segments[i].line != segments[i - 1].line)
            continue;
        jumps.add(segments[i - 1].x1, segments[i].t0);
        jumps.add(segments[i].x0, segments[i].t0);
    }
}

void addSpinPaths(Plot& plot, const Scenario& scenario, const std::vector<Segment>& segments) {
    const std::size_t count = scenario.species.count();
    for (std::size_t species = 0; species < count; ++species) {
        if (!scenario.initial.holds(species) && !scenario.scattering->transmutes())
            continue;
        const CarriedSpin spin{.species = static_cast<std::int8_t>(species)};
        Look look{.ink = inkOf(spin, scenario.species), .width = species == 0 ? 0.95 : 1.5};
        if (species > 0 && species + 1 < count) {
            look.dash = nthDash(2 + (species - 1) % 6);
            look.width = species < 7 ? 2.2 : 1.3;
        }
        Series& paths = addSeries(plot, Mark::Segments, look, nameOfSpecies(species, scenario.species));
        paths.name.prepend("spin ");
        for (const Segment& segment : segments)
            if (segment.spin.species == spin.species)
                addSegment(paths, segment);
    }
}

void addShadedPaths(Plot& plot, const Species& species, const std::vector<Segment>& segments) {
    const auto [least, most] = std::ranges::minmax(species.charges());
    for (int shade = spinShades; shade >= -spinShades; --shade) {
        const double level = static_cast<double>(shade) / spinShades;
        const QString value = chargeMarkup(std::lerp(least, most, (level + 1) / 2));
        const QString label = shade == spinShades ? "$⟨μ⟩$ = " + value : value;
        Series& paths =
            addSeries(plot, Mark::Segments, {.ink = {Ink::MeanSpin, level}, .width = 1.6 - 0.5 * level},
                      shade % spinShades == 0 ? label : "");
        paths.name = "mean spin " + value;
        for (const Segment& segment : segments)
            if (std::lround(inkOf(segment.spin, species).level * spinShades) == shade)
                addSegment(paths, segment);
    }
}

void addEvents(Plot& plot, const Scenario& scenario, std::span<const SpinEvent> events) {
    const auto addKind = [&](bool transmutes, const Look& look, const QString& label) {
        Series& marks = addSeries(plot, Mark::Events, look, label);
        for (const SpinEvent& event : events)
            if (event.transmutes == transmutes && plot.x.range->contains(event.x))
                marks.add(event.x, event.t);
    };
    if (scenario.quantum() || scenario.scattering->outcome() == Outcome::AlwaysReflects)
        return;
    addKind(false, {.marker = Marker::Circle, .width = 1.2}, "transmit");
    if (scenario.scattering->transmutes())
        addKind(true, {.ink = {Ink::Spin, 0}, .marker = Marker::Diamond, .width = 1.6},
                scenario.species.isSpinOne() ? "+− ↔ 00" : "change");
}

void addShownGas(Plot& plot, const Scene& scene, const ShownGas& shownGas) {
    const Scenario& scenario = scene.main().scenario();
    const Trajectory& trajectory = *shownGas.trajectory;
    const double now = shownGas.ownTime(scene.time);
    const double from = std::max(0.0, now - shownGas.legibleTime);
    plot.x.range = shownGas.legibleStretch(from);
    plot.y.range = {from, from + shownGas.legibleTime};
    const std::vector<Segment> segments = trajectory.segmentsIn(*plot.x.range, {from, now});
    addFollowed(plot, scene, shownGas, segments);
    if (!scenario.motion->isOfPoints())
        addJumps(plot, segments);
    if (scene.worldLines.straight)
        addStraightLines(plot, segments);
    else if (scenario.quantum())
        addShadedPaths(plot, scenario.species, segments);
    else
        addSpinPaths(plot, scenario, segments);
    if (scenario.initial.pairs() != Pairs::None && from == 0) {
        addBirths(plot, trajectory);
        plot.y.range->low = -0.03 * shownGas.legibleTime; // Or the axis would halve their markers.
    }
    if (scene.worldLines.events)
        addEvents(plot, scenario, trajectory.eventsIn({from, now}));
    addConeAndFront(plot, scene.main(), plot.y.range->high);
    QStringList remarks;
    if (shownGas.slowed())
        remarks << "slow motion";
    if (trajectory.discarded() > tolerableDiscardedWeight)
        remarks << "truncated";
    plot.remark = remarks.join(", ");
    if (segments.empty() && now > 0)
        plot.message = "No particle of this configuration is in sight.";
}

} // namespace

void addConeAndFront(Plot& plot, const Run& run, double until) {
    const Interval edges = run.scenario().motion->cone();
    // World lines that have scrolled on may have left the cone behind.
    const double from = plot.scrolls ? std::max(0.0, plot.y.range->low) : 0;
    if (run.scenario().initial.isConfined())
        return addConfinement(plot, run.scenario(), {from, until});
    const Interval walls = run.scenario().initial.extent();
    const bool inSight = from == 0 || plot.x.range->contains(walls.low + edges.low * from) ||
                         plot.x.range->contains(walls.high + edges.high * from);
    if (run.scenario().band->hasLightCone() && inSight) {
        Series& cone =
            addSeries(plot, Mark::Line, {.dash = Dash::Dotted, .width = 1.1, .opacity = 0.8}, "light cone");
        cone.x = {walls.low + edges.low * until, walls.low, walls.high, walls.high + edges.high * until};
        cone.y = {until, 0, 0, until};
    }
    if (!run.theory().front().exists())
        return;
    Series& ray = addSeries(plot, Mark::Line, {.dash = Dash::Dashed, .width = 1.1}, "$v^{∗}t$");
    ray.x = {0, run.theory().front().speed * until};
    ray.y = {0, until};
}

Plot worldLinePlot(const Scene& scene, const ShownGas* shownGas) {
    Plot plot{.name = "worldlines", .title = "World lines", .x = positionAxis(), .y = timeAxis()};
    plot.scrolls = true;
    if (!shownGas)
        plot.message = "Following one configuration…";
    else if (!shownGas->trajectory)
        plot.message = shownGas->failure;
    else
        addShownGas(plot, scene, *shownGas);
    return plot;
}

} // namespace frontlab::ui
