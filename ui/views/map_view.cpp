#include "ui/beads/world_lines.h"
#include "ui/drawing/columns.h"
#include "ui/drawing/symbols.h"
#include "ui/views/catalogue.h"

#include <QDeadlineTimer>

#include <cmath>
#include <deque>

namespace frontlab::ui {
namespace {

/// The values of the frames, row by row. They are kept until there are new samples, since every step of the
/// time bar asks for them again. The theory of many walls is slow, so in a hurry each call adds only some
/// rows.
const std::vector<double>& valuesOfFrames(const Run& run, Observable q, bool hurried) {
    struct Kept {
        std::weak_ptr<const Result> source;
        std::weak_ptr<const Plan> plan;
        Observable observable;
        std::vector<double> values{};
        std::size_t rows = 0;
    };
    // Quantum spins have a second result, at half the bond.
    thread_local std::deque<Kept> kept;
    std::size_t rowsWithTheory = 0;
    for (const Kept& one : kept)
        rowsWithTheory = std::max(rowsWithTheory, one.plan.lock() == run.plan ? one.rows : 0);
    auto own = std::ranges::find_if(
        kept, [&](const Kept& one) { return one.source.lock() == run.result && one.observable == q; });
    if (own == kept.end()) {
        if (kept.size() == 2)
            kept.pop_front();
        own = kept.insert(kept.end(), {run.result, run.plan, q});
    }
    const std::vector<std::size_t> frames = framesOf(run);
    QDeadlineTimer deadline(QDeadlineTimer::Forever);
    for (; own->rows < frames.size() && !deadline.hasExpired(); ++own->rows) {
        if (hurried && own->rows == rowsWithTheory)
            deadline.setRemainingTime(150);
        std::ranges::copy(measuredTable(run, "profile", {frames[own->rows]}).values(columnOf(q, run)),
                          std::back_inserter(own->values));
    }
    return own->values;
}

void explainBlankMap(View& view, const Scene& scene) {
    const Scenario& scenario = scene.main().scenario();
    const Observable q = scene.observable;
    Plot& plot = view.plots.front();
    plot.message = nameOf(q, scenario) + " is zero everywhere";
    if ((q != Observable::M && q != Observable::Jm) || !scenario.initial.isJunction() ||
        std::ranges::any_of(scenario.initial.gases(),
                            [](const Gas& gas) { return gas.polarization() != 0; })) {
        plot.message += " in these samples.";
        return;
    }
    plot.message += ", because neither gas is polarized.";
    view.advice = {
        plot.message, "Polarize the gases", {{"left.polarization", 1.0}, {"right.polarization", -1.0}}};
}

} // namespace

View mapView(const Scene& scene) {
    const Run& run = scene.main();
    const Observable q = scene.observable;
    const double last = scene.lastTime();
    const std::size_t frames = framesOf(run).size();
    if (last == 0)
        return {.advice = {"The map needs times after t = 0. Give a later time."}};
    if (frames < 2)
        return {.advice = {"The map needs frames, and this run has none.",
                           "Run with 60 frames",
                           {{"observe.frames", std::int64_t{60}}}}};
    const Grid across = run.scenario().gridAt(last);
    const Axis colours = axisOf(q, run.scenario());
    Heatmap map{
        .x = across,
        .y = timesOfFrames(run),
        .values = run.result ? valuesOfFrames(run, q, scene.hurried && !run.scenario().initial.isJunction())
                             : std::vector<double>(),
        .label = colours.label,
        .diverging = q == Observable::M || q == Observable::Jm || q == Observable::Jn || q == Observable::Je,
        .dimension = colours.dimension};
    const bool unfinished = !map.values.empty() && map.values.size() < across.bins * frames;
    map.values.resize(across.bins * frames, notANumber);
    const double negligible = 1e-12 * run.scenario().initial.densest().density();
    const bool blank =
        std::ranges::all_of(map.values, [&](double value) { return std::abs(value) <= negligible; });
    if (blank)
        std::ranges::fill(map.values, 0);
    // The colours keep their meaning while the time bar moves.
    map.fixedScale = map.scale();
    for (std::size_t frame = 0; frame < frames; ++frame)
        if (map.y.edge(frame) > scene.time)
            std::fill_n(&map.values[frame * across.bins], across.bins, notANumber);
    View view{{{.name = "map",
                .title = nameOf(q, run.scenario()),
                .remark = run.plan->layout().controlVariate && dependsOnSpin(q)
                              ? "reflective theory + simulated difference"
                              : "simulation",
                .x = positionAxis(across.span),
                .y = timeAxis(Interval{0, last}),
                .heatmap = std::move(map)}}};
    view.unfinished = unfinished;
    addConeAndFront(view.plots.front(), run, last);
    if (blank)
        explainBlankMap(view, scene);
    return view;
}

} // namespace frontlab::ui
