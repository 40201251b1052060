#include "ui/panels/axis_hold.h"

namespace frontlab::ui {

AxisHold::AxisHold(PlotGrid& grid, bool mayWiden) {
    for (const QString& name : grid.names()) {
        const PlotWidget& widget = grid.widget(name);
        const Plot& plot = widget.source();
        held_[name + " x " + plot.x.caption()] = {widget.projection().x, mayWiden};
        held_[name + " y " + plot.y.caption()] = {widget.projection().y, mayWiden};
        if (plot.heatmap)
            held_[name + " colour " + plot.heatmap->caption()] = {plot.heatmap->scale(), mayWiden};
    }
}

Interval AxisHold::heldRange(const QString& axis, const std::function<Interval()>& own) {
    const auto found = held_.find(axis);
    if (found == held_.end())
        return (held_[axis] = {own()}).range;
    Held& held = found->second;
    if (held.mayWiden)
        held.range = hull(held.range, own());
    return held.range;
}

void AxisHold::apply(Plot& plot) {
    if (plot.scrolls)
        return;
    plot.x.range = heldRange(plot.name + " x " + plot.x.caption(), [&] { return plot.xRange(); });
    plot.y.range = heldRange(plot.name + " y " + plot.y.caption(), [&] { return plot.yRange(); });
    if (Heatmap* map = plot.heatmap ? &*plot.heatmap : nullptr)
        map->fixedScale = heldRange(plot.name + " colour " + map->caption(), [&] { return map->scale(); });
}

} // namespace frontlab::ui
