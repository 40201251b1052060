#include "ui/drawing/slices.h"

#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"

#include <algorithm>
#include <iterator>
#include <set>

namespace frontlab::ui {
namespace {

/// The snapshots of the run's own times, or of some that are evenly spread among them.
std::vector<std::size_t> ownSnapshots(const Run& run) {
    const std::size_t all = run.scenario().times.size();
    const std::size_t count = std::min(all, mostTimes);
    std::vector<std::size_t> snapshots(count);
    for (std::size_t rank = 1; rank < count; ++rank)
        snapshots[rank] = rank * (all - 1) / (count - 1);
    return snapshots;
}

void addSlicesInTime(std::vector<Slice>& slices, const Scene& scene, std::size_t index) {
    const Run& run = scene.runs[index];
    const std::vector<std::size_t> own = ownSnapshots(run);
    // The end of the time bar reaches all times of every run.
    const std::size_t present = scene.time >= scene.lastTime() ? own.back() : scene.snapshotOf(run);
    const double now = run.plan->snapshots()[present].t;
    for (std::size_t rank = 0; rank < own.size(); ++rank) {
        const double t = std::min(run.scenario().times[own[rank]], now);
        // The present takes the marker of the time that it is heading for.
        const Marker marker =
            scene.comparing() ? lookOfRun(scene, index).marker : nthMarker(own.size() - 1 - rank);
        slices.push_back({&run, t < now ? own[rank] : present, {inkOfTime(scene, t), marker}, timeIs(t)});
        if (t >= now)
            return;
    }
}

std::size_t runIndexOf(const Scene& scene, const Slice& slice) {
    return static_cast<std::size_t>(slice.run - scene.runs.data());
}

} // namespace

std::vector<double> distinctTimes(const DataPoints& points) {
    std::vector<double> times;
    std::ranges::unique_copy(points.t, std::back_inserter(times));
    return times;
}

Ink inkOfTime(const Scene& scene, double t) {
    // By their words, so that times which were converted or rounded still meet.
    const auto rounded = [](double time) { return QString::number(time, 'g', 4).toDouble(); };
    std::set<double> scale;
    for (const Run& run : scene.runs)
        for (const std::size_t snapshot : ownSnapshots(run))
            scale.insert(rounded(run.scenario().times[snapshot]));
    for (const OwnSet& set : scene.data)
        if (const std::vector<double> times = distinctTimes(set.profile); times.size() <= mostTimes)
            std::ranges::transform(times, std::inserter(scale, scale.end()), rounded);
    const auto next = scale.lower_bound(rounded(t));
    if (next == scale.end())
        return {Ink::Time, 1};
    // A time between two of the scale drifts towards the colour of the later.
    const double earlier = next == scale.begin() ? 0 : *std::prev(next);
    const double lag = *next > earlier ? 0.7 * (*next - rounded(t)) / (*next - earlier) : 0;
    const auto later = static_cast<double>(std::distance(next, scale.end()) - 1);
    return {Ink::Time, 1 - (later + lag) / std::max(1.0, static_cast<double>(scale.size()) - 1)};
}

QString explainTime(Plot& plot, const Scene& scene, double t) {
    // The key stays the same in any units, and so does what the user has hidden or renamed.
    plot.explain({.text = timeIs(t, scene),
                  .key = timeIs(t),
                  .look = {.ink = inkOfTime(scene, t), .width = 6},
                  .t = t});
    return timeIs(t);
}

std::vector<Slice> slicesOf(const Scene& scene, bool presentOnly) {
    std::vector<Slice> slices;
    for (std::size_t i = 0; i < scene.runs.size(); ++i) {
        if (scene.coloursByTime() && !presentOnly)
            addSlicesInTime(slices, scene, i);
        else
            slices.push_back({&scene.runs[i], scene.snapshotOf(scene.runs[i]), lookOfRun(scene, i), {}});
    }
    return slices;
}

Series& addMeasured(Plot& plot, const Scene& scene, const Slice& slice) {
    const std::size_t entries = plot.legend.size();
    Series& points = addMeasured(plot, scene, runIndexOf(scene, slice));
    points.id.t = slice.t();
    if (slice.look.ink.role != Ink::Time)
        return points;
    points.look = slice.look;
    const QString words = timeIs(slice.t(), scene);
    if (scene.comparing()) {
        for (LegendEntry& entry : std::span(plot.legend).subspan(entries))
            entry.look.ink = {Ink::Muted};
        points.keys << explainTime(plot, scene, slice.t());
        points.name += ", " + plainText(words);
    } else {
        // A run that is alone needs no entry, and its times show their markers.
        plot.legend.resize(entries);
        plot.explain({.text = words, .key = slice.label, .look = slice.look, .line = false, .t = slice.t()});
        points.keys = QStringList{slice.label};
        points.name = plainText(words);
    }
    return points;
}

Series& addTheory(Plot& plot, const Scene& scene, const Slice& slice, const QString& label, Dash dash) {
    Series& line = addTheory(plot, scene, runIndexOf(scene, slice), label, dash);
    line.id.t = slice.t();
    if (slice.look.ink.role == Ink::Time) {
        line.look.ink = slice.look.ink;
        line.keys << slice.label;
        line.name += ", " + plainText(timeIs(slice.t(), scene));
    }
    return line;
}

} // namespace frontlab::ui
