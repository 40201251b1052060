#include "ui/figure/axis_hold.h"

#include "ui/figure/figure_settings.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace frontlab::ui {
namespace {

/// Of x, y and the colours.
std::array<QString, 3> namesOfAxes(const Plot& plot) {
    return {plot.name + " x " + plot.x.caption(), plot.name + " y " + plot.y.caption(),
            plot.name + " colour " + (plot.heatmap ? plot.heatmap->caption() : QString())};
}

/// Axes with nothing on them, or with zeros alone, have a range that means nothing.
bool hasScale(const Plot& plot) {
    const auto hasSize = [](const std::vector<double>& values) {
        return std::ranges::any_of(values, [](double value) { return std::isnormal(value); });
    };
    if (plot.heatmap)
        return hasSize(plot.heatmap->values);
    return plot.message.isEmpty() && std::ranges::any_of(plot.series, [&](const Series& one) {
               return !one.guide && !one.hidden && one.x.size() > 1 && hasSize(one.y);
           });
}

} // namespace

void AxisHold::widen(const QString& axis, Interval range) {
    Interval& held = ranges_.try_emplace(axis, range).first->second;
    held = hull(held, range);
}

void AxisHold::widen(const Plot& given, const Settings& settings) {
    if (given.scrolls)
        return;
    const Plot shown = adjustmentsOf(settings, given.name).appliedTo(given);
    if (!hasScale(shown))
        return;
    const auto [x, y, colours] = namesOfAxes(given);
    widen(x, shown.xRange());
    widen(y, shown.yRange());
    if (shown.heatmap)
        widen(colours, shown.heatmap->scale());
}

void AxisHold::widen(const AxisHold& other) {
    for (const auto& [axis, range] : other.ranges_)
        widen(axis, range);
    spansAllFrames_ = spansAllFrames_ || other.spansAllFrames_;
}

void AxisHold::widenToAllFrames(const Selection& selection, Scene scene, const std::stop_token& stop) {
    const Plan& plan = *scene.main().plan;
    for (const std::size_t snapshot : distinctSnapshots(plan)) {
        if (stop.stop_requested())
            return;
        scene.time = plan.snapshots()[snapshot].t;
        for (const Plot& plot : viewOf(selection, scene).plots)
            widen(plot, *scene.settings);
    }
    spansAllFrames_ = true;
}

void AxisHold::apply(Plot& given) const {
    const auto hold = [this](const QString& axis, std::optional<Interval>& range) {
        if (const auto found = ranges_.find(axis); found != ranges_.end())
            range = found->second;
    };
    const auto [x, y, colours] = namesOfAxes(given);
    hold(x, given.x.range);
    hold(y, given.y.range);
    if (given.heatmap)
        hold(colours, given.heatmap->fixedScale);
}

} // namespace frontlab::ui
