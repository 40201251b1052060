#include "ui/drawing/slices.h"

#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"

namespace frontlab::ui {
namespace {

constexpr std::size_t mostTimes = 5;

std::size_t runIndexOf(const Scene& scene, const Slice& slice) {
    return static_cast<std::size_t>(slice.run - scene.runs.data());
}

} // namespace

std::vector<Slice> slicesOf(const Scene& scene, bool presentOnly) {
    std::vector<Slice> slices;
    if (scene.comparing() || presentOnly) {
        for (std::size_t i = 0; i < scene.runs.size(); ++i)
            slices.push_back({&scene.runs[i], scene.snapshotOf(scene.runs[i]), lookOfRun(scene, i),
                              scene.comparing() ? scene.runs[i].label : "simulation"});
        return slices;
    }
    const Run& run = scene.main();
    const std::size_t present = scene.snapshotOf(run);
    const double now = run.plan->snapshots()[present].t;
    const std::vector<double>& times = run.scenario().times;
    const std::size_t count = std::min(times.size(), mostTimes);
    const double steps = std::max(1.0, count - 1.0);
    double earlier = 0;
    for (std::size_t rank = 0; rank < count; ++rank) {
        const std::size_t snapshot = count == 1 ? 0 : rank * (times.size() - 1) / (count - 1);
        const double level = count == 1 ? 1 : rank / steps;
        // The present takes the marker of the time that it is heading for, and drifts towards its colour.
        if (times[snapshot] >= now) {
            const double lag =
                times[snapshot] > earlier ? (times[snapshot] - now) / (times[snapshot] - earlier) : 0;
            slices.push_back({&run,
                              present,
                              {{Ink::Time, level - 0.7 * lag / steps}, nthMarker(count - 1 - rank)},
                              timeIs(now)});
            break;
        }
        slices.push_back(
            {&run, snapshot, {{Ink::Time, level}, nthMarker(count - 1 - rank)}, timeIs(times[snapshot])});
        earlier = times[snapshot];
    }
    return slices;
}

Series& addMeasured(Plot& plot, const Scene& scene, const Slice& slice) {
    if (slice.look.ink.role != Ink::Time) {
        Series& points = addMeasured(plot, scene, runIndexOf(scene, slice));
        points.t = slice.t();
        return points;
    }
    // The key stays the same in any units, and so does what the user has hidden or renamed.
    const QString words = timeIs(slice.t(), scene);
    plot.explain({words, slice.label, slice.look, false});
    Series& points = addSeries(plot, Mark::Points, slice.look, slice.label);
    points.name = plainText(words);
    points.t = slice.t();
    return points;
}

Series& addTheory(Plot& plot, const Scene& scene, const Slice& slice, const QString& label, Dash dash) {
    Series& line = addTheory(plot, scene, runIndexOf(scene, slice), label, dash);
    line.t = slice.t();
    if (slice.look.ink.role == Ink::Time) {
        line.look.ink = slice.look.ink;
        line.keys << slice.label;
        line.name += ", " + plainText(timeIs(slice.t(), scene));
    }
    return line;
}

} // namespace frontlab::ui
