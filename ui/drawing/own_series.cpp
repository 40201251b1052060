#include "ui/drawing/own_series.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "ui/drawing/own_comparison.h"
#include "ui/drawing/slices.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/adjustments.h"
#include "ui/plots/math_text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace frontlab::ui {
namespace {

bool belongsOn(const Plot& plot, const OwnData& data) {
    if (data.isProfile())
        return plot.profile && plot.profile->quantity == data.quantity;
    return data.plot == plot.name.toStdString() &&
           (data.quantity.empty() || QString::fromStdString(data.quantity) == quantityOf(plot.y.label));
}

/// A profile has the same marker in every plot.
Look lookOfData(const OwnSet& set, const Plot& plot, const Scene& scene) {
    constexpr std::array markers{Marker::Dot,     Marker::Square,       Marker::Triangle,
                                 Marker::Diamond, Marker::DownTriangle, Marker::Hourglass};
    const auto earlier = std::span(scene.data.data(), &set);
    const auto rank = static_cast<std::size_t>(
        std::ranges::count_if(earlier, [&](const OwnSet& other) { return belongsOn(plot, other.data); }));
    if (set.data.isProfile())
        return {.marker = markers.at(rank % markers.size()), .filled = true};
    return {.marker = rank == 0 ? Marker::Dot : nthMarker(4 + rank)};
}

std::vector<OwnSeries> seriesByTime(const DataPoints& points, const OwnSeries& empty) {
    const auto& [x, y, error, t] = points;
    std::vector<OwnSeries> all;
    for (std::size_t i = 0; i < x.size(); ++i) {
        if (i == 0 || (!t.empty() && t[i] != t[i - 1]))
            all.emplace_back(empty).points.id.t = t.empty() ? std::nullopt : std::optional(t[i]);
        all.back().points.add(x[i], y[i]);
        if (!error.empty())
            all.back().points.error.push_back(error[i]);
    }
    return all;
}

/// Keeps the time nearest to the present, and those that the plot shows. With `passed`, it also keeps all
/// that the time bar has passed.
void keepTimesShown(std::vector<OwnSeries>& all, const Plot& plot, const Scene& scene, bool passed) {
    const auto timeOf = [](const OwnSeries& one) { return one.points.id.t.value_or(0); };
    const double now = scene.timeDrawn();
    const double nearest = timeOf(*std::ranges::min_element(
        all, {}, [&](const OwnSeries& one) { return std::abs(timeOf(one) - now); }));
    std::erase_if(all, [&](const OwnSeries& one) {
        const double t = timeOf(one);
        const bool behind = passed && (t < now || now >= scene.lastTime());
        return t != nearest && !behind && std::ranges::none_of(plot.series, [&](const Series& other) {
                   return !other.id.isOwn() && other.id.t && isSameTime(*other.id.t, t);
               });
    });
}

/// Moves a profile to the plot's coordinate, and gives it the colours of its times.
void placeProfile(std::vector<OwnSeries>& shown, Plot& plot, const Scene& scene, const ProfileAxes& axes) {
    // A scaled coordinate has no place for t = 0.
    std::erase_if(shown, [&](const OwnSeries& own) { return own.points.id.t <= 0.0 && axes.column != "x"; });
    for (auto& [points, resolution, inPixels] : shown) {
        const double t = points.id.t.value_or(0);
        for (double& x : points.x)
            x = axes.along(x, t);
        resolution = axes.along(resolution, t) - axes.along(0, t);
        if (axes.byTime) {
            points.look.ink = inkOfTime(scene, t);
            points.keys << explainTime(plot, scene, t);
        }
    }
}

std::vector<OwnSeries> seriesOfSet(const OwnSet& set, Plot& plot, const Scene& scene) {
    const OwnData& data = set.data;
    const QString id = QString::fromStdString("data." + data.name);
    const Series empty{.name = plainText(QString::fromStdString(data.label)),
                       .mark = Mark::Points,
                       .look = lookOfData(set, plot, scene),
                       .keys = {id},
                       .id = {SeriesId::Data, id}};
    const std::optional<ProfileAxes> axes = data.isProfile() ? plot.profile : std::nullopt;
    std::vector<OwnSeries> shown = seriesByTime(
        axes ? set.profile : data.naturalPointsOn(plot.x.dimension, plot.y.dimension, *scene.settings),
        {empty, axes ? data.naturalResolution(*scene.settings) : 0, axes && data.shots > 0});
    if (shown.size() > 1) {
        keepTimesShown(shown, plot, scene, axes && axes->byTime && shown.size() <= mostTimes);
        for (OwnSeries& own : shown)
            own.points.name += " (" + plainText(timeIs(own.points.id.t.value_or(0), scene)) + ")";
    }
    if (axes)
        placeProfile(shown, plot, scene, *axes);
    if (!shown.empty())
        plot.explain({QString::fromStdString(data.label), id, empty.look, false});
    return shown;
}

void addOneSet(Plot& plot, const Scene& scene, const OwnSet& set) {
    std::vector<OwnSeries> shown = seriesOfSet(set, plot, scene);
    if (shown.empty())
        return;
    const QString label = QString::fromStdString(set.data.label);
    const QString against = QString::fromStdString(set.data.against);
    const Interval range = plot.x.range.value_or(Interval{-infinity, infinity});
    const bool inRange = std::ranges::any_of(shown, [&](const OwnSeries& own) {
        return std::ranges::any_of(own.points.x, [&](double x) { return range.contains(x); });
    });
    const QString verdict =
        !inRange || against == againstNothing || plot.heatmap ? "" : compareOwn(plot, scene, shown, against);
    const bool diagnosed = !scene.forPrint || scene.residuals;
    if (!inRange) {
        const QString lost = label + " lies outside this range of " + plot.x.label;
        scene.forPrint ? plot.notes.append(plainText(lost) + u'.') : plot.addRemark(lost);
    } else if (diagnosed && !verdict.isEmpty()) {
        plot.addRemark(label + ": " + verdict);
    } else if (const Series& last = shown.back().points;
               last.look.ink.role != Ink::Time && last.id.t && !isSameTime(*last.id.t, scene.timeDrawn())) {
        plot.addRemark(label + " at " + timeIs(*last.id.t, scene));
    }
    if (const std::size_t gaps = set.data.gaps; gaps > 0 && !scene.forPrint)
        plot.addRemark(gaps == 1 ? "1 row with no value is left out"
                                 : QString("%1 rows with no value are left out").arg(gaps));
    if (scene.residuals && !plot.residuals.empty())
        plot.residualLabel = plot.residualsInErrors ? "$δ/σ$" : "$δ$";
    for (OwnSeries& own : shown)
        plot.series.push_back(std::move(own.points));
}

} // namespace

std::vector<OwnSet> ownSetsOf(const Scene& scene) {
    static KeptReadings kept;
    const Settings& settings = *scene.settings;
    std::vector<OwnSet> sets;
    for (const std::string& name : ownDataNames(settings)) {
        OwnSet& set = sets.emplace_back();
        set.data.plot = lowerCase(trimmed(settings.find<std::string>(dataKey(name, "plot")).value_or("")));
        try {
            set.data = ownDataNamed(settings, name, &kept);
            if (set.data.isProfile())
                set.profile = set.data.naturalPoints(settings);
            set.profile.t.resize(set.profile.x.size(), scene.lastTime());
        } catch (const BadInput& fault) {
            set.fault = fault.what();
            set.awaitsDataset =
                !settings.isSet(dataKey(name, "dataset")) && kept.of(settings, name)->datasets.size() > 1;
        }
    }
    return sets;
}

void addOwnData(Plot& plot, const Scene& scene) {
    for (const OwnSet& set : scene.data) {
        if (set.awaitsDataset && !scene.forPrint && plot.profile) {
            plot.addRemark("no dataset is chosen yet");
            continue;
        }
        try {
            if (!set.fault.isEmpty() &&
                (set.data.isProfile() ? plot.profile.has_value() : belongsOn(plot, set.data)))
                throw BadInput(set.fault.toStdString());
            if (belongsOn(plot, set.data))
                addOneSet(plot, scene, set);
        } catch (const BadInput& fault) {
            // A message across the plot must not reach a paper.
            if (scene.forPrint)
                throw;
            plot.message = QString("Your data cannot be drawn. ") + fault.what();
        }
    }
}

} // namespace frontlab::ui
