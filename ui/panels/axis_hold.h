#pragma once

#include "ui/plots/plot_grid.h"

namespace frontlab::ui {

/// Keeps axes still while something moves, since rescaling would hide the very change that is being shown.
class AxisHold {
public:
    /// Has no axes yet. It takes each as it comes, and widens it where it must.
    AxisHold() = default;
    /// Holds those that are on screen. With `mayWiden`, they are not yet those of the whole movement.
    AxisHold(PlotGrid& grid, bool mayWiden);

    void apply(Plot& plot);

private:
    struct Held {
        Interval range;
        bool mayWiden = true;
    };

    Interval heldRange(const QString& axis, const std::function<Interval()>& own);

    std::map<QString, Held> held_; ///< By the names of plot and axis, since a range suits one quantity only.
};

} // namespace frontlab::ui
